package dev.rehearse.result;

import dev.rehearse.text.Location;
import java.util.List;
import java.util.Optional;

/**
 * How one test ended.
 *
 * @param message what is to be said of the test as a whole, such as why it did not run; often empty
 * @param attempts how often it ran; more than once only under {@code --retries}
 */
public record TestResult(
        String id,
        Location location,
        Status status,
        long durationMs,
        String message,
        int attempts,
        List<StepResult> steps) {
    /** Whether it passed only on a retry. */
    public boolean isFlaky() {
        return attempts > 1 && status.passed();
    }

    public Optional<StepResult> firstFailure() {
        return steps.stream().filter(step -> step.status() == Status.FAIL).findFirst();
    }
}
