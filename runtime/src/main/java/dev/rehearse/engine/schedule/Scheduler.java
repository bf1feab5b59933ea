package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Worker;
import dev.rehearse.engine.step.TestRun;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.Threads;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs a plan: each project's tests between its hooks, on as many workers as it allows. The command line, the Java
 * API and the studio all run through this, and differ only in their {@link RunPolicy}.
 */
public final class Scheduler {
    private final Run run;
    private final RunPolicy policy;
    private final Worker first;

    /** @param first the calling thread's worker */
    public Scheduler(Run run, RunPolicy policy, Worker first) {
        this.run = run;
        this.policy = policy;
        this.first = first;
    }

    /** Runs each test under the settings that are nearest to its file. */
    public RunResult run(Project project, Plan plan) {
        return announced(project, plan, () -> {
            List<TestResult> results = new ArrayList<>();
            Map<Project, List<TestCase>> byProject = byProject(project, plan);
            Optional<TestCase> last = byProject.values().stream()
                    .flatMap(tests -> Series.units(tests).stream().flatMap(List::stream))
                    .filter(UnrunTests::canRun)
                    .reduce((earlier, later) -> later);
            byProject.forEach((own, tests) -> results.addAll(runProject(own, tests, last)));
            return results;
        });
    }

    /** Runs steps where an earlier run left off: in its environment, without hooks and without retries. */
    public RunResult resume(TestEnvironment environment, Project project, Plan plan) {
        return announced(project, plan, () -> {
            startBrowserFor(environment.shared().project(), plan.tests());
            run.learnSecrets(
                    plan.suites().stream().flatMap(Suite::steps),
                    environment.shared().newVariables());
            return TestLoop.run(run, plan.tests(), "", test -> {
                if (!environment.isUsable()) {
                    environment.close();
                }
                environment.resume();
                // The recorder's pictures are a test that is written nowhere, and must leave the writer's page alone.
                environment
                        .openSessions()
                        .forEach(session ->
                                session.dismisser().setEnabled(test.location().line() > 0));
                TestRun steps = new TestRun(run, environment, test);
                steps.runAfter(List.of(), true);
                return steps.outcome(1);
            });
        });
    }

    private RunResult announced(Project project, Plan plan, Supplier<List<TestResult>> tests) {
        run.emit(new RunEvent.RunStarted(plan));
        List<TestResult> results;
        try {
            results = tests.get();
        } catch (RuntimeException | Error e) {
            run.files().finish();
            throw e;
        }
        return run.finish(project, plan, results);
    }

    private static Map<Project, List<TestCase>> byProject(Project project, Plan plan) {
        Map<Project, List<TestCase>> byProject = new LinkedHashMap<>();
        Map<Path, Project> byFolder = new HashMap<>();
        for (Suite suite : plan.suites()) {
            if (!suite.tests().isEmpty()) {
                Project own = byFolder.computeIfAbsent(FileNames.folderOf(suite.file()), project::nearest);
                byProject.computeIfAbsent(own, any -> new ArrayList<>()).addAll(suite.tests());
            }
        }
        return byProject;
    }

    /** The results in the order of the tests. A hook that runs once is listed only if there is something to say. */
    private List<TestResult> runProject(Project project, List<TestCase> tests, Optional<TestCase> last) {
        Optional<String> over = run.whyOver();
        if (over.isPresent()) {
            return UnrunTests.skipAll(run, tests, over.get());
        }
        ProjectEnvironment shared = policy.open(project, run);
        CleanUp cleanUp = new CleanUp();
        try {
            run.learnSecrets(
                    Stream.concat(shared.hooks().steps(), tests.stream().flatMap(test -> test.steps().stream())),
                    shared.newVariables());
            startBrowserFor(project, tests);
            Hooks hooks = shared.hooks().around(tests);
            List<TestResult> results = new ArrayList<>();
            beforeAll(shared, hooks, cleanUp).ifPresent(results::add);
            results.addAll(
                    results.stream().anyMatch(Scheduler::isBroken)
                            ? UnrunTests.skipAll(run, tests, UnrunTests.NOT_SET_UP)
                            : spread(
                                    project,
                                    tests,
                                    worker -> new WorkerLoop(run, policy, shared, worker, cleanUp, last)));
            cleanUp.inTurn(run, then -> afterAll(then, shared, hooks)).ifPresent(results::add);
            return results;
        } finally {
            policy.leave(shared, cleanUp, run);
        }
    }

    /** A missing browser then ends the run at once, where it would otherwise fail every test. */
    private void startBrowserFor(Project project, List<TestCase> tests) {
        if (tests.stream()
                .filter(UnrunTests::canRun)
                .flatMap(test -> test.steps().stream())
                .anyMatch(Scheduler::needsBrowser)) {
            first.browser(project.browser());
        }
    }

    static boolean isBroken(TestResult hook) {
        return hook.status() == Status.FAIL && !hook.reachedItsEnd();
    }

    private static boolean needsBrowser(Step step) {
        return !step.spec().is(ActionSpec.Trait.NO_BROWSER)
                && !step.isDisabled()
                && !(step.is(ActionSpec.Trait.WAITS) && step.fields().has("ms"));
    }

    private Optional<TestResult> beforeAll(ProjectEnvironment shared, Hooks hooks, CleanUp cleanUp) {
        TestEnvironment environment = TestEnvironment.forHook(run, shared, first);
        // What the hook starts, such as a database, must outlive every test.
        cleanUp.keepOpen(environment);
        Optional<TestResult> result = TestRun.ofHook(run, environment, TestResult.BEFORE_ALL, hooks.beforeAll());
        environment.closeSessions();
        shared.startTestsWith(environment.variables());
        return result;
    }

    private Optional<TestResult> afterAll(Run then, ProjectEnvironment shared, Hooks hooks) {
        try (TestEnvironment environment = TestEnvironment.forHook(then, shared, first)) {
            return TestRun.ofHook(then, environment, TestResult.AFTER_ALL, hooks.afterAll());
        }
    }

    private List<TestResult> spread(Project project, List<TestCase> tests, Function<Worker, WorkerLoop> loops) {
        List<List<TestCase>> units = Series.units(tests);
        Map<Integer, List<TestResult>> results = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        Consumer<Worker> work = worker -> {
            try (WorkerLoop loop = loops.apply(worker)) {
                for (int i = next.getAndIncrement(); i < units.size(); i = next.getAndIncrement()) {
                    results.put(i, loop.run(units.get(i)));
                }
            }
        };
        List<CompletableFuture<Boolean>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(units.size(), policy.workers(project)); i++) {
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
