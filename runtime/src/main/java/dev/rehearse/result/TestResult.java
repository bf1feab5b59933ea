package dev.rehearse.result;

import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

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
    /** The ids under which hooks that run once are listed among the tests. */
    public static final String BEFORE_ALL = "before all";

    public static final String AFTER_ALL = "after all";

    boolean isHook() {
        return id.equals(BEFORE_ALL) || id.equals(AFTER_ALL);
    }

    /** Whether it passed only on a retry. */
    public boolean isFlaky() {
        return attempts > 1 && status.passed();
    }

    /** With every text changed, as to hide secrets. */
    public TestResult mapText(UnaryOperator<String> change) {
        return map(change, UnaryOperator.identity());
    }

    /** With its evidence in other places. */
    public TestResult mapFiles(UnaryOperator<Path> move) {
        return map(UnaryOperator.identity(), move);
    }

    private TestResult map(UnaryOperator<String> change, UnaryOperator<Path> move) {
        return new TestResult(
                id,
                location,
                status,
                durationMs,
                change.apply(message),
                attempts,
                steps.stream().map(step -> step.map(change, move)).toList());
    }

    public TestResult withVerdict(Status other, String why) {
        return new TestResult(id, location, other, durationMs, why, attempts, steps);
    }

    /** Whether it ran to its end, and nothing but stale pictures and renamed controls failed in it. */
    public boolean reachedItsEnd() {
        return status.passed()
                || (status == Status.FAIL
                        && message.isEmpty()
                        && firstFailure().isPresent()
                        && steps.stream().noneMatch(StepResult::isBroken));
    }

    public Optional<StepResult> firstFailure() {
        return steps.stream().filter(step -> step.status() == Status.FAIL).findFirst();
    }
}
