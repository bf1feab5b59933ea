package dev.rehearse.result;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A picture that is new, or differs from its baseline.
 *
 * @param baseline the picture in the project, which approval replaces
 * @param actual what was captured, in the output folder
 * @param expected a copy of the baseline as it was, in the output folder; null if there was none
 * @param diff the highlighted difference, in the output folder; null if there was no baseline
 * @param summary what changed, in words
 */
public record PictureChange(
        Kind kind,
        Path baseline,
        Path actual,
        @Nullable Path expected,
        @Nullable Path diff,
        String summary) {
    public enum Kind {
        /** There was no baseline, and the run created it. */
        NEW,
        /** There is no baseline, and a frozen run left it so. */
        MISSING,
        /** It differs, and the baseline is as it was. */
        CHANGED,
        /** It differed, and the run was told to replace the baseline. */
        UPDATED
    }

    /** As it is once the run itself has made it the baseline. */
    public PictureChange written() {
        return new PictureChange(
                kind == Kind.MISSING ? Kind.NEW : Kind.UPDATED, baseline, actual, expected, diff, summary);
    }

    PictureChange map(UnaryOperator<String> change, UnaryOperator<Path> move) {
        return new PictureChange(
                kind,
                baseline,
                move.apply(actual),
                expected == null ? null : move.apply(expected),
                diff == null ? null : move.apply(diff),
                change.apply(summary));
    }

    public boolean awaitsApproval() {
        return kind == Kind.MISSING || kind == Kind.CHANGED;
    }
}
