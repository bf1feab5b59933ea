package dev.rehearse.testing;

import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Suite;
import dev.rehearse.result.RunResult;
import java.util.List;
import java.util.stream.Collectors;

/** A run's verdicts in a form that tests compare at a glance. */
public final class Verdicts {
    private Verdicts() {}

    /** Each test as its id and its status, such as {@code sign-in PASS}. */
    public static List<String> ofTests(RunResult result) {
        return result.tests().stream()
                .map(test -> test.id() + " " + test.status())
                .toList();
    }

    /** One letter a step: P, W, F or S. */
    public static String ofSteps(RunResult result) {
        return result.steps().stream()
                .map(step -> step.status().name().substring(0, 1))
                .collect(Collectors.joining());
    }

    /** Each problem as its severity, its line and its message. */
    public static List<String> problems(Plan plan) {
        return plan.problems().stream()
                .map(problem -> problem.severity() + " " + problem.location().line() + ": " + problem.message())
                .toList();
    }

    /** Every step of a plan in the native format. */
    public static List<String> steps(Plan plan) {
        return plan.suites().stream()
                .flatMap(Suite::steps)
                .map(step -> YamlWriter.entries(StepWriter.written(step)))
                .toList();
    }
}
