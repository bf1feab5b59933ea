package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Worker;
import dev.rehearse.engine.step.StepLoop;
import dev.rehearse.engine.step.TestRun;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import dev.rehearse.text.FileNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs one project's tests between its hooks, on as many workers as it allows. */
public final class Scheduler {
    public static final String NOT_SET_UP = "Not run, because “before all” failed.";

    private final Run run;
    private final ProjectEnvironment stage;
    private final Worker first;

    Scheduler(Run run, ProjectEnvironment stage, Worker first) {
        this.run = run;
        this.stage = stage;
        this.first = first;
    }

    /** The results in the order of the tests. A hook that runs once is listed only if there is something to say. */
    List<TestResult> run(List<TestCase> tests) {
        if (tests.stream()
                .filter(test -> TestRun.unreadable(test).isEmpty())
                .flatMap(test -> test.steps().stream())
                .anyMatch(Scheduler::needsBrowser)) {
            first.browser(stage.project().browser());
        }
        Hooks hooks = stage.hooks().around(tests);
        List<TestResult> results = new ArrayList<>();
        // What "before all" starts, such as a database, must outlive every test.
        try (TestEnvironment before = hookScene(run, stage, first)) {
            Optional<TestResult> setUp = hook(run, before, TestResult.BEFORE_ALL, hooks.beforeAll(), Scheduler::idle);
            before.closeSessions();
            stage.startTestsWith(before.variables());
            setUp.ifPresent(results::add);
            if (setUp.filter(result -> result.status() == Status.FAIL).isPresent()) {
                tests.forEach(test -> results.add(run.announce(TestRun.unrun(test, Status.SKIPPED, NOT_SET_UP))));
            } else {
                results.addAll(spread(tests));
            }
            try (TestEnvironment after = hookScene(run, stage, first)) {
                hook(run, after, TestResult.AFTER_ALL, hooks.afterAll(), Scheduler::idle)
                        .ifPresent(results::add);
            }
        }
        return results;
    }

    /** How a run with no person at it spends a pause. */
    static void idle() {
        Deadline.sleep(20);
    }

    public static boolean needsBrowser(Step step) {
        return !step.spec().is(ActionSpec.Trait.NO_BROWSER)
                && !step.isDisabled()
                && !(step.action().equals("wait") && step.fields().has("ms"));
    }

    /** Without the saved login, which such a hook is there to make. */
    public static TestEnvironment hookScene(Run run, ProjectEnvironment stage, Worker worker) {
        return new TestEnvironment(worker, stage, stage.project().browser().with("state", null), run.files()::input);
    }

    public static TestEnvironment scene(Run run, ProjectEnvironment stage, Worker worker, TestCase test) {
        BrowserSettings settings = stage.project()
                .browser()
                .under(test.browser(), FileNames.folderOf(test.location().file()));
        return new TestEnvironment(worker, stage, settings, run.files()::input);
    }

    /** Runs a hook as a test of its own, whose result is kept only if it is more than a pass. */
    public static Optional<TestResult> hook(
            Run run, TestEnvironment scene, String name, List<Step> steps, Runnable idle) {
        if (steps.isEmpty() || run.control().isStopped()) {
            return Optional.empty();
        }
        TestRun test = new TestRun(run, scene, TestCase.of(name, steps.get(0).location(), steps), idle);
        StepLoop.run(test, steps);
        test.finishResources();
        Optional<TestResult> result = Optional.of(test.result(1))
                .filter(ended -> ended.status() == Status.FAIL
                        || ended.status() == Status.WARNING
                        || ended.steps().stream()
                                .anyMatch(step -> !step.pictures().isEmpty()));
        return result.map(run::announce);
    }

    private List<TestResult> spread(List<TestCase> tests) {
        List<List<TestCase>> units = Series.units(tests);
        Map<Integer, List<TestResult>> results = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        Consumer<Worker> work = worker -> {
            try (WorkerLoop lane = new WorkerLoop(run, stage, worker, Scheduler::idle)) {
                for (int i = next.getAndIncrement(); i < units.size(); i = next.getAndIncrement()) {
                    results.put(i, lane.run(units.get(i)));
                }
            }
        };
        List<CompletableFuture<Boolean>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(units.size(), stage.project().settings().integer("workers")); i++) {
            others.add(Threads.supply("worker-" + i, () -> {
                try (Worker worker = new Worker(run.options().is(RunOptions.Flag.HEADED))) {
                    work.accept(worker);
                    return true;
                }
            }));
        }
        try {
            work.accept(first);
        } finally {
            others.forEach(Threads::join);
        }
        return results.values().stream().flatMap(List::stream).toList();
    }
}
