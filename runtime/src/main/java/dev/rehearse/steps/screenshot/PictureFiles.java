package dev.rehearse.steps.screenshot;

import dev.rehearse.image.Baseline;
import dev.rehearse.image.Baseline.Allowance;
import dev.rehearse.image.Baseline.Capture;
import dev.rehearse.image.Difference;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Keeps the evidence of a picture that is new or changed: what was captured, what was expected, and the difference. */
public final class PictureFiles {
    private PictureFiles() {}

    /**
     * Empty if the picture matches. Nothing in the project is touched yet.
     *
     * @param baseline the picture's place in the project
     */
    public static Optional<PictureChange> save(
            StepContext step, Path baseline, CaptureLoop.Outcome outcome, Allowance allowance) throws IOException {
        Capture capture = outcome.capture();
        Baseline.Verdict verdict = outcome.verdict();
        if (capture == null || (verdict != null && verdict.matches())) {
            return Optional.empty();
        }
        String stem = FileNames.stem(baseline);
        String extension = "." + FileNames.extension(baseline);
        Path actual = step.evidence(stem + ".actual" + extension);
        AtomicFile.write(actual, capture.withNotes());
        Baseline approved = outcome.baseline();
        if (approved == null || verdict == null) {
            return Optional.of(new PictureChange(PictureChange.Kind.MISSING, baseline, actual, null, null, ""));
        }
        Path expected = step.evidence(stem + ".expected" + extension);
        AtomicFile.write(expected, approved.bytes());
        Path diff = step.evidence(stem + ".diff.png");
        Difference difference =
                Objects.requireNonNullElseGet(verdict.difference(), () -> approved.difference(capture, allowance));
        AtomicFile.write(
                diff, out -> difference.writeHighlighted(out, approved.causes(capture, allowance, difference)));
        return Optional.of(
                new PictureChange(PictureChange.Kind.CHANGED, baseline, actual, expected, diff, verdict.summary()));
    }

    /**
     * Puts a picture into the project if it may go there, and lists it with the step.
     *
     * @param replace whether a changed baseline gives way
     * @return whether it still waits for approval
     */
    public static boolean settle(StepContext step, PictureChange change, boolean replace) throws IOException {
        boolean isNew = change.kind() == PictureChange.Kind.MISSING;
        if (step.options().is(RunOptions.Flag.FROZEN) || !(isNew || replace)) {
            step.picture(change);
            return true;
        }
        AtomicFile.copy(change.actual(), step.output(change.baseline().toString()));
        step.picture(change.written());
        return false;
    }
}
