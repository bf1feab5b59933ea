package dev.rehearse.refresh;

import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a test stopped, for a reason that only the writer can mend, such as a control that is gone.
 *
 * @param test the first test that stopped there
 */
public record Obstacle(Location place, String message, TestResult test) {
    /** Each place once, however many tests lead through it. */
    static List<Obstacle> in(List<TestResult> tests) {
        Map<String, Obstacle> byPlace = new LinkedHashMap<>();
        tests.stream()
                .filter(test -> test.status() == Status.FAIL && !test.reachedItsEnd())
                .map(test -> test.steps().stream()
                        .filter(StepResult::isBroken)
                        .findFirst()
                        .map(step -> new Obstacle(
                                step.location(),
                                step.message()
                                        + (step.proposal() == null
                                                ? ""
                                                : " " + step.proposal().describe()),
                                test))
                        .orElseGet(() -> new Obstacle(test.location(), test.message(), test)))
                .forEach(
                        obstacle -> byPlace.putIfAbsent(obstacle.place.file() + ":" + obstacle.place.line(), obstacle));
        return List.copyOf(byPlace.values());
    }
}
