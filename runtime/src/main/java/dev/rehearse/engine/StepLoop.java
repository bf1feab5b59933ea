package dev.rehearse.engine;

import dev.rehearse.plan.Step;
import dev.rehearse.result.Status;
import java.util.List;

/** Decides which step runs next. */
final class StepLoop {
    private StepLoop() {}

    /** Runs steps in order; after a failure the rest are skipped. Tells whether none failed. */
    static boolean run(TestRun test, List<Step> steps) {
        boolean failed = false;
        for (Step step : steps) {
            if (failed) {
                test.skip(step, "");
            } else {
                failed = test.execute(step).status() == Status.FAIL;
            }
        }
        return !failed;
    }
}
