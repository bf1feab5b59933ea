package dev.rehearse.image;

import dev.rehearse.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pixels in which two pictures differ. Where their sizes differ, what only one of them covers has changed. */
public final class Difference {
    private static final int SAMPLES = 2000;

    private final Picture before;
    private final Picture after;
    private final Box bounds;
    /** Null for a row without a change. */
    private final @Nullable BitSet[] changed;

    private final long count;

    private Difference(Picture before, Picture after, Sensitivity sensitivity, List<Box> ignored) {
        this.before = before;
        this.after = after;
        bounds = before.bounds().union(after.bounds());
        changed = new BitSet[bounds.height()];
        Neighbourhood around = new Neighbourhood(before, after);
        count = IntStream.range(0, bounds.height())
                .parallel()
                .mapToLong(y -> {
                    BitSet row = compareRow(y, around, sensitivity, ignored);
                    changed[y] = row.isEmpty() ? null : row;
                    return row.cardinality();
                })
                .sum();
    }

    /** @param ignored areas in which nothing counts */
    public static Difference between(Picture before, Picture after, Sensitivity sensitivity, List<Box> ignored) {
        Box both = before.bounds().union(after.bounds());
        Picture.checkSize("The area of the two pictures together", both.width(), both.height());
        return new Difference(before, after, sensitivity, ignored);
    }

    private BitSet compareRow(int y, Neighbourhood around, Sensitivity sensitivity, List<Box> ignored) {
        BitSet row = new BitSet(0);
        int[] first = y < before.height() ? before.row(y) : new int[0];
        int[] second = y < after.height() ? after.row(y) : new int[0];
        int shared = Math.min(first.length, second.length);
        int x = 0;
        while (x < shared) {
            int same = Arrays.mismatch(first, x, shared, second, x, shared);
            if (same < 0) {
                break;
            }
            for (x += same; x < shared && first[x] != second[x]; x++) {
                if (sensitivity.counts(around, x, y)) {
                    row.set(x);
                }
            }
        }
        for (Box box : ignored) {
            Box part = box.overlap(new Box(0, y, shared, 1));
            if (!part.isEmpty()) {
                row.clear(part.x(), part.right());
            }
        }
        row.set(shared, Math.max(first.length, second.length));
        return row;
    }

    public long count() {
        return count;
    }

    /** The share of all pixels that changed, from 0 to 1. */
    public double share() {
        return count / ((double) bounds.width() * bounds.height());
    }

    public boolean sizeChanged() {
        return !before.bounds().equals(after.bounds());
    }

    /** In words: both sizes if they differ, else how many pixels changed. */
    public String describe() {
        if (sizeChanged()) {
            return "The size was " + before.size() + " and is now " + after.size() + ".";
        }
        String percent = share() < 0.0001 ? "under 0.01%" : String.format(Locale.ROOT, "%.2f%%", 100 * share());
        return Words.count(count, "pixel") + " changed (" + percent + ").";
    }

    /** Boxes around the changes, in reading order. */
    public List<Box> regions() {
        return Regions.of(bounds, y -> changed[y]);
    }

    /** Writes a PNG of the newer picture, faded, with the changed pixels in red. */
    public void writeHighlighted(OutputStream out) throws IOException {
        writeHighlighted(out, List.of());
    }

    /** @param causes for its {@link DifferenceNotes} */
    public void writeHighlighted(OutputStream out, List<String> causes) throws IOException {
        Highlight.write(out, bounds, after, y -> changed[y], new DifferenceNotes(causes, regions()));
    }

    /** The change of colour that most of the changed pixels share, in words; empty if no one change stands out. */
    Optional<String> commonestShift() {
        Map<List<Integer>, Integer> counts = new HashMap<>();
        int sampled = 0;
        int stride = (int) Math.max(1, Math.sqrt(count / (double) SAMPLES));
        for (int y = 0; y < Math.min(before.height(), after.height()); y += stride) {
            BitSet row = changed[y];
            for (int x = row == null ? -1 : row.nextSetBit(0);
                    row != null && x >= 0 && x < Math.min(before.width(), after.width());
                    x = row.nextSetBit(x + stride)) {
                counts.merge(List.of(before.pixel(x, y) & 0xffffff, after.pixel(x, y) & 0xffffff), 1, Integer::sum);
                sampled++;
            }
        }
        int least = sampled / 3;
        return counts.entrySet().stream()
                .filter(shift -> shift.getValue() > least)
                .max(Map.Entry.comparingByValue())
                .map(shift -> String.format(
                        Locale.ROOT,
                        "The colour #%06x is now #%06x.",
                        shift.getKey().get(0),
                        shift.getKey().get(1)));
    }
}
