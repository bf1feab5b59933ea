package dev.rehearse.plan;

import java.util.List;
import java.util.stream.Stream;

/** Steps around tests. The "each" steps run in their test's own browser context. */
public record Hooks(List<Step> beforeAll, List<Step> beforeEach, List<Step> afterEach, List<Step> afterAll) {
    public static final Hooks NONE = new Hooks(List.of(), List.of(), List.of(), List.of());

    public Stream<Step> steps() {
        return Stream.of(beforeAll, beforeEach, afterEach, afterAll).flatMap(List::stream);
    }
}
