package dev.rehearse.report;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import java.util.Collections;
import java.util.List;

/** How many tests or steps ended which way. One that passed with a warning counts as passed. */
public record Tally(int passed, int failed, int skipped) {
    public static Tally ofTests(RunResult result) {
        return of(result.tests().stream().map(TestResult::status).toList());
    }

    public static Tally ofSteps(RunResult result) {
        return of(result.steps().stream().map(StepResult::status).toList());
    }

    static Tally of(List<Status> statuses) {
        int failed = Collections.frequency(statuses, Status.FAIL);
        int skipped = Collections.frequency(statuses, Status.SKIPPED);
        return new Tally(statuses.size() - failed - skipped, failed, skipped);
    }

    /** Such as: 3 passed, 1 failed. */
    public String inWords() {
        return passed + " passed" + (failed > 0 ? ", " + failed + " failed" : "")
                + (skipped > 0 ? ", " + skipped + " skipped" : "");
    }
}
