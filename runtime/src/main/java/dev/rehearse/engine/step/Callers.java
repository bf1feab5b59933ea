package dev.rehearse.engine.step;

import dev.rehearse.plan.Step;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;

/** The steps on whose behalf other steps are running, the innermost first. */
final class Callers {
    private final Deque<Step> steps = new ArrayDeque<>();

    /** @param stepsRun how many steps the test has run so far */
    void runFor(Step caller, int stepsRun, Runnable work) {
        if (steps.stream().anyMatch(other -> other.location().equals(caller.location()))) {
            throw new StepFailure("This step ends up running itself. Remove one “run” from the circle.");
        }
        if (steps.size() >= Limits.RUN_DEPTH || stepsRun > Limits.STEPS_RUN) {
            throw new StepFailure("Tests run each other more than " + Limits.RUN_DEPTH + " deep, or for more than "
                    + Limits.STEPS_RUN + " steps. Flatten them.");
        }
        steps.push(caller);
        try {
            work.run();
        } finally {
            steps.pop();
        }
    }

    /** A step, and those that it runs for. */
    Stream<Step> around(Step step) {
        return Stream.concat(Stream.of(step), steps.stream());
    }
}
