package dev.rehearse.engine.step;

import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Words;
import java.util.List;

/** Decides which step runs next. */
public final class StepLoop {
    /** How often routes may jump, among steps or among tests, before that counts as a loop without an end. */
    public static final int MOST_JUMPS = 1000;

    public static final String ENDLESS = "Routes have jumped " + MOST_JUMPS + " times. Give the loop an end with “if”.";

    private StepLoop() {}

    /** Runs steps in order or as their routes say; by default a failure skips the rest. Tells whether none was more than stale. */
    public static boolean run(TestRun test, List<Step> steps) {
        test.run().learnSecrets(steps.stream(), test.environment().variables());
        boolean failed = false;
        int jumps = 0;
        int reached = 0;
        for (int at = 0; at < steps.size(); ) {
            Step step = steps.get(at);
            StepOutcome outcome = test.execute(
                    step,
                    steps.stream()
                            .skip(at + 1L)
                            .filter(later -> !later.isDisabled())
                            .findFirst()
                            .orElse(null));
            Route route =
                    test.run().control().isStopped() ? Route.CONTINUE : test.isHalted() ? Route.STOP : outcome.route();
            failed |= test.isHalted() || outcome.result().isBroken();
            reached = Math.max(reached, ++at);
            if (route.kind() == Route.Kind.GO_TO_STEP) {
                at = steps.stream().map(other -> other.flow().id()).toList().indexOf(route.target());
                if (at < 0 || ++jumps > MOST_JUMPS) {
                    test.fail(
                            step,
                            at < 0 ? "No step here has the stepId " + Words.quote(route.target()) + "." : ENDLESS);
                    failed = true;
                    at = steps.size();
                }
            } else if (route.kind() != Route.Kind.CONTINUE) {
                test.leave(route);
                at = steps.size();
            }
            for (; reached < at; reached++) {
                test.skip(steps.get(reached));
            }
        }
        return !failed;
    }
}
