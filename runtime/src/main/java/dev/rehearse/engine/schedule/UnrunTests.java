package dev.rehearse.engine.schedule;

import dev.rehearse.engine.Run;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import java.util.List;
import java.util.Optional;

/** The results of tests that do not run at all. */
final class UnrunTests {
    static final String NOT_SET_UP = "Not run, because “before all” failed.";

    private UnrunTests() {}

    static TestResult result(TestCase test, Status status, String reason) {
        List<StepResult> steps = test.steps().stream()
                .map(step -> StepResult.unrun(step, Status.SKIPPED, ""))
                .toList();
        return new TestResult(test.id(), test.location(), status, 0, reason, 1, steps);
    }

    static List<TestResult> skipAll(Run run, List<TestCase> tests, String reason) {
        return tests.stream()
                .map(test -> run.announce(result(test, Status.SKIPPED, reason)))
                .toList();
    }

    /** The result of a test that cannot run. One with a fault in its text fails, since a step would be missing. */
    static Optional<TestResult> ifUnrunnable(TestCase test) {
        return test.problems().stream()
                .filter(Problem::isError)
                .findFirst()
                .map(problem -> result(
                        test,
                        Status.FAIL,
                        "Not run, because of the problem in line "
                                + problem.location().line() + "."))
                .or(() -> Optional.of(test.skipReason())
                        .filter(reason -> !reason.isEmpty())
                        .map(reason -> result(test, Status.SKIPPED, reason)));
    }

    static boolean canRun(TestCase test) {
        return ifUnrunnable(test).isEmpty();
    }
}
