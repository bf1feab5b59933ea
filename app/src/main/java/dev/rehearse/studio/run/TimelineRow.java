package dev.rehearse.studio.run;

import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.StepResult;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One row of the timeline: a test, a step, or something that the run had to say.
 *
 * @param mark follows the step's text through edits
 * @param ended null for a test, and for a step that has not ended
 */
public record TimelineRow(
        String title,
        Mark.Kind kind,
        boolean heading,
        String message,
        Location place,
        @Nullable Mark mark,
        RunEvent.@Nullable StepFinished ended) {

    public Optional<StepResult> result() {
        return Optional.ofNullable(ended).map(RunEvent.StepFinished::result);
    }

    public Optional<Proposal> proposal() {
        return result().map(StepResult::proposal);
    }

    /** Whether the app refused the step, and the step's text can be made to say that it should. */
    public boolean mayExpectError() {
        return mark != null
                && ended != null
                && !ended.step().foreign()
                && ended.result().mayExpectError();
    }

    /** The element that the step named when it ran. */
    public Optional<Target> target() {
        return Optional.ofNullable(ended)
                .map(RunEvent.StepFinished::step)
                .filter(step -> step.spec().hasTarget())
                .flatMap(step -> step.fields().optionalTarget());
    }

    /** The page after the step. */
    Optional<Path> picture() {
        return Optional.ofNullable(ended)
                .map(RunEvent.StepFinished::snapshot)
                .or(() -> result().map(result -> result.artifacts().get("screenshot")));
    }

    /** The step as it now stands in its file, unless it has been deleted. */
    public Optional<Step> stepIn(Analysis analysis) {
        return mark == null || mark.isGone() ? Optional.empty() : analysis.stepAt(mark.start());
    }
}
