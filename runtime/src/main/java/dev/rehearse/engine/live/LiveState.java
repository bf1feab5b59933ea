package dev.rehearse.engine.live;

import dev.rehearse.browser.Finder;
import dev.rehearse.browser.Overlay;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Worker;
import dev.rehearse.engine.schedule.Scheduler;
import dev.rehearse.engine.schedule.TestLoop;
import dev.rehearse.engine.step.Ending;
import dev.rehearse.engine.step.TestRun;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of a {@link LiveSession}: its server, its browser and the page as the last run left it. For its thread only. */
public final class LiveState implements AutoCloseable {
    private static final long ERRAND_MS = 4000;

    private final RunOptions options;
    private final Runnable idle;
    private final Worker worker;
    private final Secrets secrets = new Secrets();
    private Project project;
    private @Nullable ProjectEnvironment stage;
    private @Nullable TestEnvironment setUp;
    private @Nullable TestEnvironment scene;
    private Series previous = Series.NONE;
    private boolean outputIsOurs;
    private @Nullable Run running;

    LiveState(Project project, RunOptions options, Runnable idle) {
        this.project = project;
        this.options =
                options.out() == null ? options.withOut(project.stateFolder().resolve("studio-run")) : options;
        this.idle = idle;
        worker = new Worker(options.is(RunOptions.Flag.HEADED));
    }

    public Project project() {
        return project;
    }

    void setProject(Project changed) {
        project = changed;
    }

    public Secrets secrets() {
        return secrets;
    }

    /** What relative addresses resolve against; null if nothing, or if nothing has run yet. */
    public @Nullable String origin() {
        return stage == null ? null : stage.origin();
    }

    /** The variables as the last run left them. */
    public Variables variables() {
        return scene == null ? Variables.of(project, secrets) : scene.variables();
    }

    /** The session that the last run left open, if it still is. */
    public Optional<Session> session() {
        return scene != null && scene.isUsable() ? scene.currentIfOpen() : Optional.empty();
    }

    /** The session as it is, or a new one. It starts the project's server if need be. */
    public Session openSession(RunControl control) {
        if (session().isEmpty()) {
            TestCase nothing = TestCase.of("", Location.of(project.root().resolve(Project.FILE_NAME), 0), List.of());
            run(Plan.of(nothing), LiveSession.Portion.FURTHER, control, event -> {});
        }
        return Objects.requireNonNull(scene).current();
    }

    /** Does work in the browser that a frozen page must not hold up, and tells whether it succeeded. */
    public boolean attempt(Runnable work) {
        return worker.watchdog().attempt(ERRAND_MS, work);
    }

    /** Runs a plan now. Called while another run is paused, it takes only {@code FURTHER}. */
    public RunResult run(Plan plan, LiveSession.Portion portion, RunControl control, Consumer<RunEvent> listener) {
        Run outer = running;
        if (outer != null) {
            return run(
                    new Run(options, control, secrets, outer.files().folder(), listener),
                    plan,
                    LiveSession.Portion.FURTHER);
        }
        try (OutFolder out = OutFolder.open(project, options.out(), !outputIsOurs)) {
            outputIsOurs = true;
            running = new Run(options, control, secrets, out, listener);
            return run(running, plan, portion);
        } finally {
            running = null;
        }
    }

    private RunResult run(Run run, Plan plan, LiveSession.Portion portion) {
        run.emit(new RunEvent.RunStarted(plan));
        boolean fresh = portion != LiveSession.Portion.FURTHER;
        if (stage == null || (fresh && !stage.project().equals(project))) {
            closeStage();
            stage = new ProjectEnvironment(project, run);
        }
        ProjectEnvironment current = stage;
        if (plan.tests().stream().flatMap(test -> test.steps().stream()).anyMatch(Scheduler::needsBrowser)) {
            worker.browser(project.browser());
        }
        List<TestResult> results = new ArrayList<>();
        Hooks hooks = current.hooks().around(plan.tests());
        if (fresh) {
            beforeAll(run, current, hooks).ifPresent(results::add);
        }
        run.learnSecrets(plan.suites().stream().flatMap(Suite::steps), current.newVariables());
        boolean ready = results.stream().noneMatch(result -> result.status() == Status.FAIL);
        for (List<TestCase> unit : Series.units(plan.tests())) {
            results.addAll(TestLoop.run(
                    run,
                    unit,
                    ready ? "" : Scheduler.NOT_SET_UP,
                    test -> TestRun.unreadable(test)
                            .map(result -> new Ending<>(result, Route.CONTINUE))
                            .orElseGet(() ->
                                    attempt(run, current, test, portion, test.equals(unit.get(unit.size() - 1))))));
        }
        if (portion == LiveSession.Portion.WHOLE
                && results.stream().noneMatch(result -> result.status() == Status.FAIL)) {
            try (TestEnvironment after = Scheduler.hookScene(run, current, worker)) {
                Scheduler.hook(run, after, TestResult.AFTER_ALL, hooks.afterAll(), idle)
                        .ifPresent(results::add);
            }
        }
        return run.finish(project, plan, results);
    }

    private Optional<TestResult> beforeAll(Run run, ProjectEnvironment current, Hooks hooks) {
        closeScenes();
        previous = Series.NONE;
        current.startTestsWith(Variables.of(project, secrets));
        TestEnvironment before = Scheduler.hookScene(run, current, worker);
        setUp = before;
        Optional<TestResult> result = Scheduler.hook(run, before, TestResult.BEFORE_ALL, hooks.beforeAll(), idle);
        before.closeSessions();
        current.startTestsWith(before.variables());
        return result;
    }

    /** After a failure nothing more runs, so that the page stays as the failed step found it. */
    private Ending<TestResult> attempt(
            Run run, ProjectEnvironment current, TestCase test, LiveSession.Portion portion, boolean endsSeries) {
        Series series = test.series();
        boolean fresh = portion != LiveSession.Portion.FURTHER;
        List<Step> opening = series.name().equals(previous.name())
                ? List.of()
                : series.hooks().beforeAll();
        TestEnvironment stageSet = sceneFor(run, current, test, fresh);
        stageSet.openSessions().forEach(Session::takeFault);
        TestRun attempt = new TestRun(run, stageSet, test, idle);
        List<Step> before = Hooks.join(
                opening, Hooks.join(current.hooks().beforeEach(), series.hooks().beforeEach()));
        boolean passed = attempt.runAfter(fresh ? before : List.of());
        if (portion == LiveSession.Portion.WHOLE) {
            List<Step> after =
                    Hooks.join(series.hooks().afterEach(), current.hooks().afterEach());
            attempt.tidyUp(
                    passed ? Hooks.join(after, endsSeries ? series.hooks().afterAll() : List.of()) : List.of());
            attempt.finishResources();
            if (passed && endsSeries) {
                stageSet.closeResources();
            }
        }
        return attempt.ending(1);
    }

    /** The scene as it is, or a new one with what the test takes over from the one before. */
    private TestEnvironment sceneFor(Run run, ProjectEnvironment current, TestCase test, boolean fresh) {
        Series series = test.series();
        TestEnvironment last = scene;
        boolean follows =
                series.share() != Series.Share.NOTHING && series.family().equals(previous.family());
        previous = series;
        if (last != null && last.isUsable() && (!fresh || (follows && series.sharesSessions()))) {
            return last;
        }
        TestEnvironment next = Scheduler.scene(run, current, worker, test);
        if (last != null) {
            if (follows) {
                last.variables().setBySteps().forEach(next.variables()::set);
                next.resources().putAll(last.takeHandedOn());
            }
            last.close();
        }
        scene = next;
        return next;
    }

    OptionalInt count(Target written, boolean highlight) {
        Optional<Session> open =
                session().filter(session -> session.activePage().isPresent());
        int[] count = {-1};
        open.ifPresent(session -> attempt(() -> {
            Target target = new Target(written.values().mapText(variables()::expand));
            Finder.Matches matches = new Finder(session, new Deadline(0)).matches(target, Query.Purpose.POINT);
            count[0] = matches.count();
            if (highlight) {
                session.page().bringToFront();
                matches.places().forEach(Overlay::flash);
            }
        }));
        return count[0] < 0 ? OptionalInt.empty() : OptionalInt.of(count[0]);
    }

    /** Delivers the browser's events for a moment, during which a person may be using it. */
    void pump(long millis) {
        Optional<Session> open = session();
        open.ifPresent(session -> session.dialogs().leaveToUser(true));
        if (open.isEmpty() || !attempt(() -> open.get().pump(millis))) {
            Deadline.sleep(millis);
        }
    }

    private void closeScenes() {
        Stream.of(scene, setUp).filter(Objects::nonNull).forEach(TestEnvironment::close);
        scene = null;
        setUp = null;
    }

    private void closeStage() {
        closeScenes();
        if (stage != null) {
            stage.close();
            stage = null;
        }
    }

    @Override
    public void close() {
        try (worker) {
            closeStage();
        }
    }
}
