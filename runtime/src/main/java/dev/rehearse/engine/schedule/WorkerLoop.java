package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Worker;
import dev.rehearse.engine.step.Ending;
import dev.rehearse.engine.step.TestRun;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.TestResource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One worker's way through the tests: their retries, and what one test of a {@link Series} hands on to the next. */
final class WorkerLoop implements AutoCloseable {
    private final Run run;
    private final ProjectEnvironment stage;
    private final Worker worker;
    private final Runnable idle;
    private String family = "";
    private Map<String, String> carried = Map.of();
    private final Map<TestResource, Step> handedOn = new LinkedHashMap<>();
    private @Nullable TestEnvironment kept;

    WorkerLoop(Run run, ProjectEnvironment stage, Worker worker, Runnable idle) {
        this.run = run;
        this.stage = stage;
        this.worker = worker;
        this.idle = idle;
    }

    /** Runs a test that stands alone, or a series between its hooks. */
    List<TestResult> run(List<TestCase> tests) {
        TestCase first = tests.get(0);
        if (!first.series().family().equals(family)) {
            close();
            family = first.series().family();
        }
        boolean anyRuns = run.whyOver().isEmpty()
                && tests.stream().anyMatch(test -> TestRun.unreadable(test).isEmpty());
        Hooks hooks = anyRuns ? first.series().hooks() : Hooks.NONE;
        List<TestResult> results = new ArrayList<>();
        List<TestResource> lasting = new ArrayList<>();
        try {
            hook(first, TestResult.BEFORE_ALL, hooks.beforeAll(), lasting).ifPresent(results::add);
            boolean ready = results.stream().noneMatch(result -> result.status() == Status.FAIL);
            results.addAll(TestLoop.run(run, tests, ready ? "" : Scheduler.NOT_SET_UP, this::withRetries));
            hook(first, TestResult.AFTER_ALL, hooks.afterAll(), lasting).ifPresent(results::add);
        } finally {
            lasting.forEach(resource -> worker.watchdog().attempt(TestEnvironment.CLOSE_MS, resource::close));
        }
        return results;
    }

    /** @param lasting takes what the steps start, which must outlive every test of the series */
    private Optional<TestResult> hook(TestCase first, String name, List<Step> steps, List<TestResource> lasting) {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        return on(first, scene -> {
            Optional<TestResult> result = Scheduler.hook(run, scene, name, steps, idle);
            scene.resources().keySet().removeIf(resource -> !resource.isHandedOn() && lasting.add(resource));
            return result;
        });
    }

    private Ending<TestResult> withRetries(TestCase test) {
        Optional<TestResult> unreadable = TestRun.unreadable(test);
        if (unreadable.isPresent()) {
            return new Ending<>(unreadable.get(), Route.CONTINUE);
        }
        Ending<TestResult> ending = attempt(test, 1);
        Optional<StepResult> firstFailure = ending.result().firstFailure();
        int retries = stage.project().settings().integer("retries");
        while (ending.result().status() == Status.FAIL
                && ending.result().attempts() <= retries
                && !run.control().isStopped()) {
            Ending<TestResult> again = attempt(test, ending.result().attempts() + 1);
            if (again.result().status() == Status.SKIPPED) {
                // A retry that did not run says nothing against the failure.
                break;
            }
            ending = again;
        }
        TestResult result = ending.result();
        if (result.isFlaky() && firstFailure.isPresent()) {
            String message = "Flaky: it passed on attempt " + result.attempts() + ". The first failed at "
                    + firstFailure.get().location().shownFrom(stage.project().root()) + ": "
                    + firstFailure.get().message();
            result = result.withVerdict(Status.WARNING, message);
        }
        return new Ending<>(result, ending.route());
    }

    private Ending<TestResult> attempt(TestCase test, int number) {
        return on(test, scene -> {
            TestRun attempt = new TestRun(run, scene, test, idle);
            Hooks own = test.series().hooks();
            attempt.runAfter(Hooks.join(stage.hooks().beforeEach(), own.beforeEach()));
            if (!scene.isUsable()) {
                scene.closeSessions();
            }
            attempt.tidyUp(own.afterEach());
            attempt.tidyUp(stage.hooks().afterEach());
            attempt.finishResources();
            return attempt.ending(number);
        });
    }

    /** Does work on the scene that a test is due: a new one, or the one that its series shares. */
    private <T> T on(TestCase test, Function<TestEnvironment, T> work) {
        TestEnvironment scene = kept;
        if (scene == null) {
            worker.recycleIfWorn();
            scene = Scheduler.scene(run, stage, worker, test);
            carried.forEach(scene.variables()::set);
        }
        kept = test.series().sharesSessions() ? scene : null;
        scene.resources().putAll(handedOn);
        handedOn.clear();
        try {
            return work.apply(scene);
        } finally {
            if (test.series().share() != Series.Share.NOTHING) {
                carried = scene.variables().setBySteps();
                handedOn.putAll(scene.takeHandedOn());
            }
            scene.handOn(test.series().share());
        }
    }

    @Override
    public void close() {
        if (kept != null) {
            kept.close();
        }
        handedOn.keySet().forEach(resource -> worker.watchdog().attempt(TestEnvironment.CLOSE_MS, resource::close));
        handedOn.clear();
        kept = null;
        carried = Map.of();
    }
}
