package dev.rehearse.report;

import dev.rehearse.plan.Problem;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.List;

/** One thing that a reader of a report must know, at the line that it is about. */
record Finding(Location location, boolean isError, String message, boolean isStale) {
    static Finding of(Problem problem) {
        return new Finding(problem.location(), problem.isError(), problem.message(), false);
    }

    /** What is to be said of a test and its steps, in order. */
    static List<Finding> of(TestResult test) {
        List<Finding> findings = new ArrayList<>();
        if (!test.message().isEmpty()) {
            findings.add(new Finding(test.location(), test.status() == Status.FAIL, test.message(), false));
        }
        for (StepResult step : test.steps()) {
            boolean worthSaying = step.status() == Status.SKIPPED
                    ? !step.message().equals(test.message())
                    : step.status() != Status.PASS;
            if (worthSaying && !step.message().isEmpty()) {
                Proposal proposal = step.proposal();
                findings.add(new Finding(
                        step.location(),
                        step.status() == Status.FAIL,
                        step.message() + (proposal == null ? "" : "\n" + proposal.describe()),
                        step.stale() != null));
            }
        }
        return findings;
    }
}
