package dev.rehearse.engine.schedule;

import dev.rehearse.engine.Run;
import dev.rehearse.engine.step.StepLoop;
import dev.rehearse.engine.step.TestOutcome;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Decides which test of a {@link Series} runs next. */
public final class TestLoop {
    private TestLoop() {}

    /**
     * The result of every test, in order, and of each further turn that a route gave one.
     *
     * @param obstacle why none of them can run; empty if they can
     */
    public static List<TestResult> run(
            Run run, List<TestCase> tests, String obstacle, Function<TestCase, TestOutcome> attempt) {
        List<TestResult> results = new ArrayList<>();
        Consumer<TestResult> record = result -> results.add(run.announce(result));
        String reason = obstacle;
        int jumps = 0;
        int reached = 0;
        for (int at = 0; at < tests.size(); ) {
            reason = run.whyOver().orElse(reason);
            int next = tests.size();
            if (reason.isEmpty()) {
                TestCase test = tests.get(at);
                run.emit(new RunEvent.TestStarted(test));
                TestOutcome outcome = UnrunTests.ifUnrunnable(test)
                        .map(result -> new TestOutcome(result, Route.CONTINUE))
                        .orElseGet(() -> attempt.apply(test));
                record.accept(outcome.result());
                reached = Math.max(reached, at + 1);
                next = next(run, tests, at, outcome.route());
                reason = next == at + 1 ? "" : passedOver(test);
                if (next <= at && ++jumps > StepLoop.MOST_JUMPS) {
                    record.accept(UnrunTests.result(test, Status.FAIL, StepLoop.ENDLESS));
                    next = tests.size();
                }
            }
            for (; reached < next; reached++) {
                record.accept(UnrunTests.result(tests.get(reached), Status.SKIPPED, reason));
            }
            reason = "";
            at = next;
        }
        return results;
    }

    /** A test that the run's selection left out ends the series, as if it were the last. */
    private static int next(Run run, List<TestCase> tests, int at, Route route) {
        if (route.kind() == Route.Kind.STOP_RUN) {
            run.endEarly(passedOver(tests.get(at)));
        }
        return switch (route.kind()) {
            case STOP_RUN, STOP_SERIES -> tests.size();
            case GO_TO_TEST ->
                IntStream.range(0, tests.size())
                        .filter(index -> tests.get(index).id().equals(route.target()))
                        .findFirst()
                        .orElse(tests.size());
            default -> at + 1;
        };
    }

    private static String passedOver(TestCase test) {
        return "Not run, because of how " + Words.quote(test.id()) + " ended.";
    }
}
