package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a step ended, and what is to come next.
 *
 * @param outputs what conditions and an enclosing step may read
 * @param snapshot the page afterwards, if the run keeps a timeline
 * @param usedBrowser whether it asked for a browser, though its action may need none
 * @param failedInside whether a step that it ran has failed, and so has the evidence
 */
record StepOutcome(
        StepResult result,
        Route route,
        Value.Table outputs,
        @Nullable Path snapshot,
        boolean usedBrowser,
        boolean failedInside) {
    /** Of a step whose action was not carried out. */
    static StepOutcome unrun(Step step, Status status, String reason) {
        return new StepOutcome(
                StepResult.unrun(step, status, reason), Route.CONTINUE, Value.Table.EMPTY, null, false, false);
    }
}
