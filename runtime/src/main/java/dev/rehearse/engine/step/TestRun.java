package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One attempt at a test: runs its steps on a scene, and collects their results. */
public final class TestRun {
    private final Run run;
    private final TestEnvironment scene;
    private final TestCase test;
    private final Runnable idle;
    private final List<StepResult> results = new ArrayList<>();
    private final Deque<Step> callers = new ArrayDeque<>();
    private final long startNanos = System.nanoTime();
    private @Nullable Path folder;
    private boolean cutShort;
    private final Routing routing;
    private Route exit = Route.CONTINUE;
    private String unmet = "";

    /** Why its own condition cannot be worked out; empty if it can. */
    private String fault = "";

    private @Nullable Step lastAction;

    /** @param idle how to spend a moment while the run is paused */
    public TestRun(Run run, TestEnvironment scene, TestCase test, Runnable idle) {
        this.run = run;
        this.scene = scene;
        this.test = test;
        this.idle = idle;
        routing = new Routing(scene.variables());
    }

    /** The result of a test that does not run at all. */
    public static TestResult unrun(TestCase test, Status status, String reason) {
        List<StepResult> steps = test.steps().stream()
                .map(step -> StepResult.unrun(step, Status.SKIPPED, ""))
                .toList();
        return new TestResult(test.id(), test.location(), status, 0, reason, 1, steps);
    }

    /** The result of a test that cannot run: one with a fault in its text fails, since a step would be missing. */
    public static Optional<TestResult> unreadable(TestCase test) {
        return test.problems().stream()
                .filter(Problem::isError)
                .findFirst()
                .map(problem -> unrun(
                        test,
                        Status.FAIL,
                        "Not run, because of the problem in line "
                                + problem.location().line() + "."))
                .or(() -> Optional.of(test.skipReason())
                        .filter(reason -> !reason.isEmpty())
                        .map(reason -> unrun(test, Status.SKIPPED, reason)));
    }

    Run run() {
        return run;
    }

    TestEnvironment scene() {
        return scene;
    }

    String id() {
        return test.id();
    }

    Routing routing() {
        return routing;
    }

    /** Runs the test's steps after those of a hook, unless its conditions forbid, and tells whether none failed. */
    public boolean runAfter(List<Step> hook) {
        try {
            unmet = routing.unmet(test.flow()).orElse("");
        } catch (InputException e) {
            fault = e.reason();
            unmet = fault;
        }
        scene.noteRun(test);
        if (!unmet.isEmpty() || !StepLoop.run(this, hook)) {
            test.steps().forEach(this::skip);
        } else if (StepLoop.run(this, test.steps())
                && lastAction != null
                && !run.control().isStopped()) {
            amend(lastAction, StepRun::awaitAftermath);
        }
        return !hasFailed();
    }

    boolean hasFailed() {
        return !fault.isEmpty() || results.stream().anyMatch(result -> result.status() == Status.FAIL);
    }

    /** Notes a step that begins, so that what the last action of all leads to is not missed. */
    void noteBegun(Step step) {
        if (!step.spec().is(ActionSpec.Trait.OBSERVES)) {
            lastAction = step;
        }
    }

    /** Runs a hook that follows the test, if the test ran. */
    public void tidyUp(List<Step> hook) {
        StepLoop.run(this, unmet.isEmpty() ? hook : List.of());
    }

    /** Runs one step, as often as its routes ask, unless it is disabled or the run was stopped. Records its result. */
    Ending<StepResult> execute(Step step) {
        if (!step.isDisabled()) {
            run.control().awaitTurn(step, () -> run.emit(new RunEvent.RunPaused(test, step)), idle);
        }
        if (step.isDisabled() || run.control().isStopped()) {
            StepResult skipped =
                    StepResult.unrun(step, Status.SKIPPED, step.isDisabled() ? "The step is disabled." : "");
            record(step, skipped, null);
            return new Ending<>(skipped, Route.CONTINUE);
        }
        run.emit(new RunEvent.StepStarted(test, step));
        for (int retries = 0; ; retries++) {
            StepRun attempt = new StepRun(this, step);
            if (retries > 0) {
                attempt.log("This is attempt " + (retries + 1) + ".");
            }
            attempt.perform();
            Route route = attempt.route(retries);
            if (route.kind() != Route.Kind.RETRY || run.control().isStopped()) {
                StepResult result = attempt.toResult();
                record(step, result, attempt.snapshot());
                return new Ending<>(result, route);
            }
            new Deadline(route.retry().pauseMs(retries)).await(run.control()::isStopped);
        }
    }

    /** Notes the route by which a step ended the test. One that leads further than the test counts most. */
    void leave(Route route) {
        exit = route.kind() == Route.Kind.STOP_TEST ? exit : route;
    }

    /** Records a failure of a step's route. */
    void fail(Step step, String message) {
        record(step, StepResult.unrun(step, Status.FAIL, message), null);
    }

    /** The result, with the route that a step took out of the test, or else the test's own. */
    public Ending<TestResult> ending(int attempt) {
        TestResult result = result(attempt);
        if (exit.kind() != Route.Kind.CONTINUE) {
            return new Ending<>(result, exit);
        }
        try {
            return new Ending<>(
                    result,
                    routing.choose(test.flow(), result.status(), Value.Table.EMPTY, Integer.MAX_VALUE)
                            .orElse(exit));
        } catch (InputException e) {
            return new Ending<>(result.withVerdict(Status.FAIL, e.reason()), exit);
        }
    }

    void skip(Step step) {
        record(step, StepResult.unrun(step, Status.SKIPPED, ""), null);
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

    /** Runs steps on behalf of another, and gives their results. */
    List<StepResult> runNested(Step caller, List<Step> steps) {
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
            StepLoop.run(this, steps);
            return List.copyOf(results.subList(first, results.size()));
        } finally {
            callers.pop();
        }
    }

    /** Whether the steps being run belong to an optional step, so that their failure is only a warning. */
    boolean isInOptionalStep() {
        return callers.stream().anyMatch(caller -> caller.fields().flag("optional"));
    }

    /** Lets what steps have started finish, and adds its outcome to the step that started it. */
    public void finishResources() {
        boolean failed = hasFailed();
        for (Map.Entry<TestResource, Step> kept : List.copyOf(scene.resources().entrySet())) {
            if (run.control().isStopped()) {
                cutShort = true;
                return;
            }
            boolean failedSoFar = failed;
            failed |= amend(kept.getValue(), ending -> ending.finish(kept.getKey(), failedSoFar));
        }
    }

    /** Does later work in a step's name, adds its outcome to that step's result, and tells whether it failed. */
    private boolean amend(Step step, Consumer<StepRun> work) {
        StepRun later = new StepRun(this, step);
        work.accept(later);
        StepResult addition = later.toResult();
        if (addition.isPlainPass()) {
            return false;
        }
        int index = results.stream().map(StepResult::location).toList().lastIndexOf(step.location());
        if (index >= 0) {
            results.set(index, results.get(index).plus(addition));
            announce(step, results.get(index), null);
        } else if (addition.status() != Status.PASS) {
            record(step, addition, null);
        }
        return addition.status() == Status.FAIL;
    }

    Path evidence(String fileName) throws IOException {
        if (folder == null) {
            folder = run.files().newFolder(test.id());
        }
        return run.files().unused(folder, fileName);
    }

    public TestResult result(int attempt) {
        Status status = hasFailed() ? Status.FAIL : Status.of(results.stream().map(StepResult::status));
        Set<Location> own = test.steps().stream().map(Step::location).collect(Collectors.toSet());
        boolean ranOwnStep = results.stream()
                .anyMatch(result -> result.status() != Status.SKIPPED
                        && (own.isEmpty()
                                ? result.location()
                                        .file()
                                        .equals(test.location().file())
                                : own.contains(result.location())));
        String message = fault;
        if (status != Status.FAIL && (cutShort || !ranOwnStep)) {
            status = Status.SKIPPED;
            message = cutShort ? "The run was stopped." : unmet.isEmpty() ? "It has no step to run." : unmet;
        }
        long duration = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        return new TestResult(test.id(), test.location(), status, duration, message, attempt, List.copyOf(results))
                .mapText(run.secrets()::hide);
    }
}
