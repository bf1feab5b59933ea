package dev.rehearse.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tests of one file.
 *
 * @param problems every fault in the file, those of its tests included
 */
public record Suite(Path file, List<TestCase> tests, List<Problem> problems) {
    public Suite {
        tests = List.copyOf(tests);
        problems = List.copyOf(problems);
    }

    public Stream<Step> steps() {
        return tests.stream().flatMap(test -> test.steps().stream());
    }

    public Suite withTests(List<TestCase> others) {
        return new Suite(file, others, problems);
    }
}
