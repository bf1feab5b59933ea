package dev.rehearse.plan;

import java.util.List;
import java.util.function.Predicate;

/** Everything that a run would do, whatever formats it was read from. */
public record Plan(List<Suite> suites) {
    public Plan {
        suites = List.copyOf(suites);
    }

    public static Plan of(TestCase test) {
        return new Plan(List.of(new Suite(test.location().file(), List.of(test), List.of())));
    }

    public List<TestCase> tests() {
        return suites.stream().flatMap(suite -> suite.tests().stream()).toList();
    }

    public List<Problem> problems() {
        return suites.stream().flatMap(suite -> suite.problems().stream()).toList();
    }

    /** The plan with only some tests, and all its problems. */
    public Plan select(Predicate<TestCase> wanted) {
        return new Plan(suites.stream()
                .map(suite ->
                        suite.withTests(suite.tests().stream().filter(wanted).toList()))
                .toList());
    }
}
