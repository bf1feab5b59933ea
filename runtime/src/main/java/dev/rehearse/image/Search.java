package dev.rehearse.image;

import dev.rehearse.text.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Finds a small picture inside a larger one, at its own size. Its translucent pixels match anything. */
public final class Search {
    /** The share of the pixels that stand out from the background which may differ, for smoothed edges. */
    private static final double MISSES = 0.05;

    /** Each pixel to find costs ten times what it does in a picture. */
    private static final int MOST_PIXELS = 4_000_000;

    private record Sample(int x, int y, int colour) {}

    private final Picture wanted;
    private final double allowed;
    private final List<Sample> samples;
    private final int missesAllowed;

    public Search(Picture wanted, Sensitivity sensitivity) {
        if ((long) wanted.width() * wanted.height() > MOST_PIXELS) {
            throw new InputException("The picture to find is " + wanted.size() + " pixels, and the limit is "
                    + MOST_PIXELS / 1_000_000 + " million. Cut out the part that matters.");
        }
        this.wanted = wanted;
        allowed = sensitivity.allowedDistance();
        List<Sample> opaque = new ArrayList<>();
        Map<Integer, Integer> uses = new HashMap<>();
        for (int y = 0; y < wanted.height(); y++) {
            for (int x = 0; x < wanted.width(); x++) {
                if (wanted.pixel(x, y) >>> 24 == 0xff) {
                    opaque.add(new Sample(x, y, wanted.pixel(x, y)));
                    uses.merge(wanted.pixel(x, y), 1, Integer::sum);
                }
            }
        }
        if (opaque.isEmpty()) {
            throw new InputException("The picture to find has no opaque pixel, so it would match anywhere.");
        }
        int background =
                Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey();
        // Rare colours first, and scattered, so that a wrong place is given up after a few pixels.
        Collections.shuffle(opaque, new Random(1));
        opaque.sort(Comparator.comparing(sample -> matches(sample.colour, background)));
        samples = opaque;
        long standingOut = opaque.stream()
                .filter(sample -> !matches(sample.colour, background))
                .count();
        missesAllowed = allowed == 0 ? 0 : (int) (standingOut * MISSES);
    }

    /** The first place, in reading order. */
    public Optional<Box> in(Picture screen) {
        for (int y = 0; y + wanted.height() <= screen.height(); y++) {
            for (int x = 0; x + wanted.width() <= screen.width(); x++) {
                if (isAt(screen, x, y)) {
                    return Optional.of(wanted.bounds().moved(x, y));
                }
            }
        }
        return Optional.empty();
    }

    private boolean isAt(Picture screen, int x, int y) {
        int misses = 0;
        for (int seen = 0; seen < samples.size(); seen++) {
            Sample sample = samples.get(seen);
            if (!matches(sample.colour, screen.pixel(x + sample.x, y + sample.y))
                    && (++misses > missesAllowed || misses > 5 + seen / 4)) {
                return false;
            }
        }
        return true;
    }

    private boolean matches(int first, int second) {
        return first == second || Colours.distance(first, second, 0) <= allowed;
    }
}
