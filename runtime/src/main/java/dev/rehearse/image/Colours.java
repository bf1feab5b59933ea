package dev.rehearse.image;

/** How far apart two colours look, in the YIQ measure of Kotsarenko and Ramos (2010). */
final class Colours {
    /** The greatest distance between two colours. */
    private static final double FARTHEST = 35215;

    private static final double GOLDEN_RATIO = 1.618033988749895;

    private Colours() {}

    /** The distance that a threshold from 0 to 1 allows. */
    static double allowedBy(double threshold) {
        return FARTHEST * threshold * threshold;
    }

    /** @param place the pixel's number in its picture, which chooses the backdrop behind translucent colours */
    static double distance(int first, int second, long place) {
        double red = gap(first, second, 16, place);
        double green = gap(first, second, 8, place);
        double blue = gap(first, second, 0, place);
        double y = luma(red, green, blue);
        double i = red * 0.59597799 - green * 0.27417610 - blue * 0.32180189;
        double q = red * 0.21147017 - green * 0.52261711 + blue * 0.31114694;
        return 0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q;
    }

    /** Positive if the first is the brighter. */
    static double brightnessGap(int first, int second, long place) {
        return first == second
                ? 0
                : luma(gap(first, second, 16, place), gap(first, second, 8, place), gap(first, second, 0, place));
    }

    static int channel(int colour, int shift) {
        return (colour >>> shift) & 0xff;
    }

    private static double luma(double red, double green, double blue) {
        return red * 0.29889531 + green * 0.58662247 + blue * 0.11448223;
    }

    /** Translucent colours are laid over an irregular pattern, since a plain backdrop would hide its own colour. */
    private static double gap(int first, int second, int shift, long place) {
        if ((first & second) >>> 24 == 0xff) {
            return channel(first, shift) - channel(second, shift);
        }
        double period = shift == 16 ? 1 : shift == 8 ? GOLDEN_RATIO : GOLDEN_RATIO + 1;
        int backdrop = (long) (4 * place / period) % 2 == 0 ? 48 : 207;
        int firstAlpha = first >>> 24;
        int secondAlpha = second >>> 24;
        return (channel(first, shift) * firstAlpha
                        - channel(second, shift) * secondAlpha
                        - backdrop * (firstAlpha - secondAlpha))
                / 255.0;
    }
}
