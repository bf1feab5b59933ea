package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.Location;
import java.util.List;

/**
 * Steps that run in order, in one browser context.
 *
 * @param browser settings that override the project's for this test
 * @param problems faults in its text. With an error among them it fails unrun, since a step would be missing.
 * @param flow its conditions, and its routes to other tests
 * @param skipReason why it cannot run here, such as on another platform; empty if it can
 */
public record TestCase(
        String id,
        String description,
        Location location,
        List<Step> steps,
        Value.Table browser,
        List<Problem> problems,
        Series series,
        Flow flow,
        String skipReason) {
    public TestCase {
        steps = List.copyOf(steps);
        problems = List.copyOf(problems);
    }

    /** A test that stands alone and always runs. */
    public TestCase(
            String id,
            String description,
            Location location,
            List<Step> steps,
            Value.Table browser,
            List<Problem> problems) {
        this(id, description, location, steps, browser, problems, Series.NONE, Flow.NONE, "");
    }

    public static TestCase of(String id, Location location, List<Step> steps) {
        return new TestCase(id, "", location, steps, Value.Table.EMPTY, List.of());
    }

    public TestCase withSteps(List<Step> others) {
        return new TestCase(id, description, location, others, browser, problems, series, flow, skipReason);
    }

    public TestCase withSeries(Series other) {
        return new TestCase(id, description, location, steps, browser, problems, other, flow, skipReason);
    }
}
