package dev.rehearse.plan;

import java.util.List;
import java.util.stream.Stream;

/** Steps around tests. The "each" steps run in their test's own browser context. */
public record Hooks(List<Step> beforeAll, List<Step> beforeEach, List<Step> afterEach, List<Step> afterAll) {
    public static final Hooks NONE = new Hooks(List.of(), List.of(), List.of(), List.of());

    /** The steps of one list, and then of another. */
    public static List<Step> join(List<Step> first, List<Step> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** These hooks around what the tests want done once a run. */
    public Hooks around(List<TestCase> tests) {
        Hooks all = this;
        for (Hooks own :
                tests.stream().map(test -> test.series().ofRun()).distinct().toList()) {
            all = new Hooks(
                    join(all.beforeAll, own.beforeAll), beforeEach, afterEach, join(own.afterAll, all.afterAll));
        }
        return all;
    }

    public Stream<Step> steps() {
        return Stream.of(beforeAll, beforeEach, afterEach, afterAll).flatMap(List::stream);
    }
}
