package dev.rehearse.engine.step;

import dev.rehearse.engine.Run;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Variables;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The results of one attempt's steps so far. Listeners hear of each, and of each change to one. */
final class StepResults {
    private final Run run;
    private final TestCase test;
    private final Variables variables;
    private final List<StepResult> results = new ArrayList<>();

    StepResults(Run run, TestCase test, Variables variables) {
        this.run = run;
        this.test = test;
        this.variables = variables;
    }

    /** A view, which later results are added to. */
    List<StepResult> all() {
        return Collections.unmodifiableList(results);
    }

    boolean any(Predicate<StepResult> condition) {
        return results.stream().anyMatch(condition);
    }

    void add(Step step, StepResult result, @Nullable Path snapshot) {
        results.add(result);
        announce(step, result, snapshot);
    }

    /** Adds what turned out later to a step's result, and tells whether that is a failure. */
    boolean amend(Step step, StepResult addition) {
        if (addition.isPlainPass()) {
            return false;
        }
        int index = results.stream().map(StepResult::location).toList().lastIndexOf(step.location());
        if (index >= 0) {
            results.set(index, results.get(index).plus(addition));
            announce(step, results.get(index), null);
        } else if (addition.status() != Status.PASS) {
            add(step, addition, null);
        }
        return addition.isBroken();
    }

    private void announce(Step step, StepResult result, @Nullable Path snapshot) {
        Map<String, String> set = variables.setBySteps();
        set.replaceAll((name, value) -> run.secrets().hide(value));
        run.emit(new RunEvent.StepFinished(test, step, result.mapText(run.secrets()::hide), set, snapshot));
    }

    /** Whether a step of the test itself ran, and not only those of its hooks. */
    boolean includeOwnStep() {
        Set<Location> own = test.steps().stream().map(Step::location).collect(Collectors.toSet());
        return any(result -> result.status() != Status.SKIPPED
                && (own.isEmpty()
                        ? result.location().file().equals(test.location().file())
                        : own.contains(result.location())));
    }
}
