package dev.rehearse;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * How a run ended. Lists cannot be changed, paths are absolute, lines count from 1, and secrets are hidden.
 *
 * @param tests in the order of their files, with any "before all" or "after all" hook that did not simply pass
 * @param problems faults in the text of documents
 * @param output the folder with {@code report.html}, {@code junit.xml}, {@code results.json} and the evidence
 */
public record Results(Status status, List<Test> tests, List<Problem> problems, Path output) {
    /** How a step, a test or a run ended. */
    public enum Status {
        PASS,
        WARNING,
        FAIL,
        SKIPPED
    }

    /**
     * One test.
     *
     * @param message what is to be said of it as a whole, such as why it did not run; often empty
     */
    public record Test(
            String id,
            Path file,
            int line,
            Status status,
            java.time.Duration duration,
            String message,
            List<Step> steps) {
        static Test of(TestResult test) {
            return new Test(
                    test.id(),
                    test.location().file(),
                    test.location().line(),
                    Status.valueOf(test.status().name()),
                    java.time.Duration.ofMillis(test.durationMs()),
                    test.message(),
                    test.steps().stream().map(Step::of).toList());
        }
    }

    /**
     * One step.
     *
     * @param message why it failed, warned or was skipped; often empty for a pass
     * @param artifacts its evidence by kind, such as {@code screenshot} and {@code html}
     */
    public record Step(String action, Path file, int line, Status status, String message, Map<String, Path> artifacts) {
        static Step of(StepResult step) {
            return new Step(
                    step.action(),
                    step.location().file(),
                    step.location().line(),
                    Status.valueOf(step.status().name()),
                    step.message(),
                    Map.copyOf(step.artifacts()));
        }
    }

    /**
     * A fault in a document.
     *
     * @param isError false for a warning, which fails nothing
     */
    public record Problem(Path file, int line, String message, boolean isError) {
        static Problem of(dev.rehearse.plan.Problem problem) {
            return new Problem(
                    problem.location().file(), problem.location().line(), problem.message(), problem.isError());
        }
    }

    static Results of(RunResult run) {
        return new Results(
                Status.valueOf(run.status().name()),
                run.tests().stream().map(Test::of).toList(),
                run.problems().stream().map(Problem::of).toList(),
                run.out());
    }

    /** Whether tests ran and none failed. A run in which all were skipped has not passed. */
    public boolean passed() {
        return status == Status.PASS || status == Status.WARNING;
    }
}
