package dev.rehearse.engine;

import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One attempt at a test: runs its steps on a scene, and collects their results. */
final class TestRun {
    private final Run run;
    private final Scene scene;
    private final TestCase test;
    private final Runnable idle;
    private final List<StepResult> results = new ArrayList<>();
    private final Deque<Step> callers = new ArrayDeque<>();
    private final long startNanos = System.nanoTime();
    private @Nullable Path folder;
    private boolean cutShort;

    /** @param idle how to spend a moment while the run is paused */
    TestRun(Run run, Scene scene, TestCase test, Runnable idle) {
        this.run = run;
        this.scene = scene;
        this.test = test;
        this.idle = idle;
    }

    /** The result of a test that does not run at all. */
    static TestResult unrun(TestCase test, Status status, String reason) {
        List<StepResult> steps =
                test.steps().stream().map(step -> StepResult.skipped(step, "")).toList();
        return new TestResult(test.id(), test.location(), status, 0, reason, 1, steps);
    }

    /** The failure of a test with a fault in its text, which must not run since a step would be missing. */
    static Optional<TestResult> unreadable(TestCase test) {
        return test.problems().stream()
                .filter(Problem::isError)
                .findFirst()
                .map(problem -> unrun(
                        test,
                        Status.FAIL,
                        "Not run, because of the problem in line "
                                + problem.location().line() + "."));
    }

    Run run() {
        return run;
    }

    Scene scene() {
        return scene;
    }

    /** Runs the test's steps after those of a hook, and tells whether none failed. */
    boolean runAfter(List<Step> hook) {
        if (StepLoop.run(this, hook)) {
            return StepLoop.run(this, test.steps());
        }
        test.steps().forEach(step -> skip(step, ""));
        return false;
    }

    /** Runs one step, unless it is disabled or the run was stopped, and records its result. */
    StepRun execute(Step step) {
        if (!step.isDisabled()) {
            run.control().awaitTurn(step, () -> run.emit(new RunEvent.RunPaused(test, step)), idle);
        }
        StepRun attempt = new StepRun(this, step);
        if (step.isDisabled() || run.control().isStopped()) {
            attempt.skip(step.isDisabled() ? "The step is disabled." : "");
        } else {
            run.emit(new RunEvent.StepStarted(test, step));
            attempt.perform();
        }
        record(step, attempt.toResult(), attempt.snapshot());
        return attempt;
    }

    void skip(Step step, String reason) {
        record(step, StepResult.skipped(step, reason), null);
    }

    private void record(Step step, StepResult result, @Nullable Path snapshot) {
        cutShort |= result.status() == Status.SKIPPED && run.control().isStopped();
        results.add(result);
        announce(step, result, snapshot);
    }

    private void announce(Step step, StepResult result, @Nullable Path snapshot) {
        Map<String, String> variables = scene.variables().setBySteps();
        variables.replaceAll((name, value) -> run.secrets().hide(value));
        run.emit(new RunEvent.StepFinished(test, step, result.mapText(run.secrets()::hide), variables, snapshot));
    }

    /** Runs steps on behalf of another, and gives the first failure among them. */
    Optional<StepResult> runNested(Step caller, List<Step> steps) {
        if (callers.stream().anyMatch(other -> other.location().equals(caller.location()))) {
            throw new StepFailure("This step ends up running itself. Remove one “run” from the circle.");
        }
        if (callers.size() >= Limits.RUN_DEPTH || results.size() > Limits.STEPS_RUN) {
            throw new StepFailure("Tests run each other more than " + Limits.RUN_DEPTH + " deep, or for more than "
                    + Limits.STEPS_RUN + " steps. Flatten them.");
        }
        int first = results.size();
        callers.push(caller);
        try {
            return StepLoop.run(this, steps)
                    ? Optional.empty()
                    : results.stream()
                            .skip(first)
                            .filter(result -> result.status() == Status.FAIL)
                            .findFirst();
        } finally {
            callers.pop();
        }
    }

    /** Whether the steps being run belong to an optional step, so that their failure is only a warning. */
    boolean isInOptionalStep() {
        return callers.stream().anyMatch(caller -> caller.fields().flag("optional"));
    }

    /** Lets what steps have started finish, and adds its outcome to the step that started it. */
    void finishResources() {
        boolean failed = results.stream().anyMatch(result -> result.status() == Status.FAIL);
        for (Map.Entry<TestResource, Step> kept : List.copyOf(scene.resources().entrySet())) {
            if (run.control().isStopped()) {
                cutShort = true;
                return;
            }
            Step starter = kept.getValue();
            StepRun ending = new StepRun(this, starter);
            ending.finish(kept.getKey(), failed);
            StepResult addition = ending.toResult();
            int index = results.stream().map(StepResult::location).toList().lastIndexOf(starter.location());
            if (index >= 0) {
                results.set(index, results.get(index).plus(addition));
                announce(starter, results.get(index), null);
            } else if (addition.status() != Status.PASS) {
                record(starter, addition, null);
            }
        }
    }

    Path evidence(String fileName) throws IOException {
        if (folder == null) {
            folder = run.files().newFolder(test.id());
        }
        return run.files().unused(folder, fileName);
    }

    TestResult result(int attempt) {
        Status status = Status.of(results.stream().map(StepResult::status));
        boolean ranOwnStep = results.stream()
                .anyMatch(result -> result.status() != Status.SKIPPED
                        && result.location().file().equals(test.location().file()));
        String message = "";
        if (status != Status.FAIL && (cutShort || !ranOwnStep)) {
            status = Status.SKIPPED;
            message = cutShort ? "The run was stopped." : "It has no step to run.";
        }
        long duration = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        return new TestResult(test.id(), test.location(), status, duration, message, attempt, List.copyOf(results))
                .mapText(run.secrets()::hide);
    }
}
