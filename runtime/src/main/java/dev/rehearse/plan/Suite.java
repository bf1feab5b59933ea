package dev.rehearse.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tests of one file.
 *
 * @param problems every fault in the file, those of its tests included
 * @param routines tests that run only when a {@code run} step names them
 */
public record Suite(Path file, List<TestCase> tests, List<Problem> problems, List<TestCase> routines) {
    public Suite {
        tests = List.copyOf(tests);
        problems = List.copyOf(problems);
        routines = List.copyOf(routines);
    }

    public Suite(Path file, List<TestCase> tests, List<Problem> problems) {
        this(file, tests, problems, List.of());
    }

    /** The steps of its tests. */
    public Stream<Step> steps() {
        return tests.stream().flatMap(test -> test.steps().stream());
    }

    /** Every step that is written in it, once: those of its hooks and routines too. */
    public Stream<Step> allSteps() {
        Stream<Step> hooks = tests.stream()
                .map(test -> test.series().hooks())
                .distinct()
                .flatMap(Hooks::steps)
                .distinct();
        return Stream.of(steps(), hooks, routines.stream().flatMap(routine -> routine.steps().stream()))
                .flatMap(steps -> steps)
                .filter(step -> step.location().file().equals(file));
    }

    public Suite withTests(List<TestCase> others) {
        return new Suite(file, others, problems, routines);
    }
}
