package dev.rehearse.result;

import dev.rehearse.plan.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * How a run, or a check, ended.
 *
 * @param root the project's folder, against which reports name files
 * @param out the folder that holds the evidence and the reports
 * @param interrupted whether it was stopped before its end
 * @param shard such as {@code 1/3}, if it ran one part of the tests; otherwise empty
 * @param testSet a digest of all the tests that the shard is a part of; empty if that is not known
 */
public record RunResult(
        Path root,
        Path out,
        List<Problem> problems,
        List<TestResult> tests,
        long durationMs,
        boolean interrupted,
        String shard,
        String testSet) {
    public RunResult(
            Path root,
            Path out,
            List<Problem> problems,
            List<TestResult> tests,
            long durationMs,
            boolean interrupted,
            String shard) {
        this(root, out, problems, tests, durationMs, interrupted, shard, "");
    }

    public RunResult(
            Path root, Path out, List<Problem> problems, List<TestResult> tests, long durationMs, boolean interrupted) {
        this(root, out, problems, tests, durationMs, interrupted, "");
    }

    public RunResult withTestSet(String digest) {
        return new RunResult(root, out, problems, tests, durationMs, interrupted, shard, digest);
    }

    /** An interrupted run fails, and one whose tests were all skipped is {@link Status#SKIPPED}, which is no pass. */
    public Status status() {
        if (interrupted || problems.stream().anyMatch(Problem::isError)) {
            return Status.FAIL;
        }
        Status ofTests =
                tests.isEmpty() ? Status.PASS : Status.of(tests.stream().map(TestResult::status));
        if (ofTests.passed()
                && !tests.isEmpty()
                && tests.stream().noneMatch(test -> test.status().passed() && !test.isHook())) {
            return Status.SKIPPED;
        }
        return ofTests == Status.PASS && !problems.isEmpty() ? Status.WARNING : ofTests;
    }

    public int exitCode() {
        return switch (status()) {
            case PASS, WARNING -> 0;
            case FAIL -> 1;
            case SKIPPED -> 2;
        };
    }

    public List<StepResult> steps() {
        return tests.stream().flatMap(test -> test.steps().stream()).toList();
    }

    public List<PictureChange> pictures() {
        return steps().stream().flatMap(step -> step.pictures().stream()).toList();
    }
}
