package dev.rehearse.image;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.List;

/** Decides which differences between two pixels count. */
public final class Sensitivity {
    public static final List<String> NAMES = List.of("exact", "strict", "normal", "relaxed", "loose");
    public static final Sensitivity NORMAL = named("normal");

    private enum Smoothing {
        COUNTS,
        /** Passed over by the published rule, to the letter. */
        PUBLISHED,
        /** Passed over also on thin lines, but never when a new hue appears. */
        EXPLAINED
    }

    private final double onEdges;
    private final double onFlats;
    private final Smoothing smoothing;

    private Sensitivity(double onEdges, double onFlats, Smoothing smoothing) {
        this.onEdges = Colours.allowedBy(onEdges);
        this.onFlats = Colours.allowedBy(onFlats);
        this.smoothing = smoothing;
    }

    /** A threshold of 0.01 lets grey move by 2 levels of 255, one of 0.05 by 13, and one of 0.2 by 52. */
    public static Sensitivity named(String name) {
        return switch (name) {
            case "exact" -> new Sensitivity(0, 0, Smoothing.COUNTS);
            case "strict" -> new Sensitivity(0.01, 0, Smoothing.EXPLAINED);
            case "normal" -> new Sensitivity(0.05, 0.01, Smoothing.EXPLAINED);
            case "relaxed" -> new Sensitivity(0.1, 0.1, Smoothing.EXPLAINED);
            case "loose" -> threshold(0.2);
            default ->
                throw new InputException(
                        "There is no sensitivity " + Words.quote(name) + ". " + Words.didYouMean(name, NAMES));
        };
    }

    /** Counts what pixelmatch counts at the same threshold, from 0 to 1. */
    public static Sensitivity threshold(double threshold) {
        return new Sensitivity(threshold, threshold, Smoothing.PUBLISHED);
    }

    boolean counts(Neighbourhood around, int x, int y) {
        double distance = around.distance(x, y);
        if (distance <= onEdges) {
            return distance > onFlats && around.isFlat(x, y);
        }
        return switch (smoothing) {
            case COUNTS -> true;
            case PUBLISHED -> !around.isAntiAliased(x, y);
            case EXPLAINED ->
                around.isFlat(x, y)
                        || !((around.isAntiAliased(x, y) && around.isBlend(x, y)) || around.isShiftedInk(x, y));
        };
    }

    /** Whether a change in the stored text fails a picture by itself. */
    boolean noticesWords() {
        return smoothing != Smoothing.PUBLISHED;
    }

    /** How far apart two colours may be, with no regard to their neighbours. */
    double allowedDistance() {
        return onEdges;
    }
}
