package dev.rehearse.image;

/** Judges a pixel that differs between two pictures by the pixels around it, within the area that both cover. */
final class Neighbourhood {
    private static final int[] CHANNELS = {16, 8, 0};
    /** Smoothing moves no more than this share of an edge's contrast. A changed letter moves nearly all of it. */
    private static final double MOST_SHIFTED = 0.4;

    private final Picture before;
    private final Picture after;
    private final int width;
    private final int height;

    Neighbourhood(Picture before, Picture after) {
        this.before = before;
        this.after = after;
        width = Math.min(before.width(), after.width());
        height = Math.min(before.height(), after.height());
    }

    double distance(int x, int y) {
        return Colours.distance(before.pixel(x, y), after.pixel(x, y), (long) y * width + x);
    }

    /** Whether it lies, in either picture, on a slope between two plain areas (Vyšniauskas, 2009). */
    boolean isAntiAliased(int x, int y) {
        return isOnSlope(before, x, y) || isOnSlope(after, x, y);
    }

    private boolean isOnSlope(Picture picture, int x, int y) {
        int centre = picture.pixel(x, y);
        int level = isOnBorder(x, y) ? 1 : 0;
        double least = 0;
        double most = 0;
        int brightX = 0;
        int brightY = 0;
        int darkX = 0;
        int darkY = 0;
        for (int nx = Math.max(0, x - 1); nx <= Math.min(width - 1, x + 1); nx++) {
            for (int ny = Math.max(0, y - 1); ny <= Math.min(height - 1, y + 1); ny++) {
                if (nx == x && ny == y) {
                    continue;
                }
                double gap = Colours.brightnessGap(centre, picture.pixel(nx, ny), (long) y * width + x);
                if (gap == 0 && ++level > 2) {
                    return false;
                }
                if (gap < least) {
                    least = gap;
                    brightX = nx;
                    brightY = ny;
                } else if (gap > most) {
                    most = gap;
                    darkX = nx;
                    darkY = ny;
                }
            }
        }
        return least != 0 && most != 0 && (isPlainInBoth(brightX, brightY) || isPlainInBoth(darkX, darkY));
    }

    private boolean isPlainInBoth(int x, int y) {
        return equalNeighbours(before, x, y) > 2 && equalNeighbours(after, x, y) > 2;
    }

    /** Whether it lies inside an area of one colour in both pictures, where no smoothing happens. */
    boolean isFlat(int x, int y) {
        return equalNeighbours(before, x, y) == 8 && equalNeighbours(after, x, y) == 8;
    }

    /** The picture's border counts as one. */
    private int equalNeighbours(Picture picture, int x, int y) {
        int centre = picture.pixel(x, y);
        int equal = isOnBorder(x, y) ? 0 : -1;
        for (int ny = Math.max(0, y - 1); ny <= Math.min(height - 1, y + 1); ny++) {
            int[] row = picture.row(ny);
            for (int nx = Math.max(0, x - 1); nx <= Math.min(width - 1, x + 1); nx++) {
                equal += row[nx] == centre ? 1 : 0;
            }
        }
        return equal;
    }

    private boolean isOnBorder(int x, int y) {
        return x == 0 || y == 0 || x == width - 1 || y == height - 1;
    }

    /**
     * Whether an edge that moved by up to half a pixel explains the change: each picture's colour here is then a blend
     * of what the other has around it. A new hue is not, and neither is the tail that makes a full stop a comma.
     */
    boolean isBlend(int x, int y) {
        for (int shift : CHANNELS) {
            Spread was = spread(before, x, y, shift);
            Spread now = spread(after, x, y, shift);
            if (!was.holds(Colours.channel(after.pixel(x, y), shift))
                    || !now.holds(Colours.channel(before.pixel(x, y), shift))
                    || Math.abs(changeAt(x, y, shift)) > Math.max(was.size(), now.size()) / 2 + Spread.SLACK) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a little ink only moved between neighbours, as when a thin line is drawn a fraction of a pixel away.
     * Gains and losses then cancel; when a colour changes, they all point the same way.
     */
    boolean isShiftedInk(int x, int y) {
        for (int shift : CHANNELS) {
            int change = Math.abs(changeAt(x, y, shift));
            int contrast = Math.max(
                    spread(before, x, y, shift).size(),
                    spread(after, x, y, shift).size());
            int net = 0;
            int gross = 0;
            for (int ny = Math.max(0, y - 2); ny <= Math.min(height - 1, y + 2); ny++) {
                for (int nx = Math.max(0, x - 2); nx <= Math.min(width - 1, x + 2); nx++) {
                    net += changeAt(nx, ny, shift);
                    gross += Math.abs(changeAt(nx, ny, shift));
                }
            }
            if (change > Spread.SLACK && (change > MOST_SHIFTED * contrast || Math.abs(net) > 0.6 * gross)) {
                return false;
            }
        }
        return true;
    }

    private int changeAt(int x, int y, int shift) {
        return Colours.channel(after.pixel(x, y), shift) - Colours.channel(before.pixel(x, y), shift);
    }

    private Spread spread(Picture picture, int x, int y, int shift) {
        int least = 0xff;
        int most = 0;
        for (int ny = Math.max(0, y - 2); ny <= Math.min(height - 1, y + 2); ny++) {
            for (int nx = Math.max(0, x - 2); nx <= Math.min(width - 1, x + 2); nx++) {
                int level = Colours.channel(picture.pixel(nx, ny), shift);
                least = Math.min(least, level);
                most = Math.max(most, level);
            }
        }
        return new Spread(least, most);
    }

    private record Spread(int least, int most) {
        static final int SLACK = 8;

        int size() {
            return most - least;
        }

        boolean holds(int level) {
            return level >= least - SLACK && level <= most + SLACK;
        }
    }
}
