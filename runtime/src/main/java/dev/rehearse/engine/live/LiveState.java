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
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link LiveSession} holds: its app, its browser and the page as the last run left it. For its thread only. */
public final class LiveState {
    private static final long ATTEMPT_MS = 4000;

    private RunOptions options;
    private final Runnable idle;
    private final Worker worker;
    private final LivePolicy policy;
    private final Secrets secrets = new Secrets();
    private boolean outputIsOurs;
    private @Nullable OutFolder out;

    LiveState(Project project, RunOptions options, Runnable idle, Consumer<String> notices) {
        this.options =
                options.out() == null ? options.withOut(project.stateFolder().resolve("studio-run")) : options;
        this.idle = idle;
        worker = new Worker(options.is(RunOptions.Flag.HEADED));
        policy = new LivePolicy(project, notices);
    }

    /** The project of the page that is open: the session's own, or one that is nested in it. */
    public Project project() {
        return policy.test()
                .map(test -> test.shared().project())
                .filter(running -> !running.root().equals(policy.opened().root()))
                .orElse(policy.opened());
    }

    void setProject(Project changed) {
        policy.setOpened(changed);
    }

    public Secrets secrets() {
        return secrets;
    }

    /** What relative addresses resolve against; null if nothing, or if nothing has run yet. */
    public @Nullable String origin() {
        return policy.project().map(ProjectEnvironment::origin).orElse(null);
    }

    /** The variables as the last run left them. */
    public Variables variables() {
        return policy.test().map(TestEnvironment::variables).orElseGet(() -> Variables.of(project(), secrets));
    }

    /** The session that the last run left open, if it still is. */
    public Optional<Session> session() {
        return policy.test().filter(TestEnvironment::isUsable).flatMap(TestEnvironment::currentIfOpen);
    }

    /** The session as it is, or a new one, under the settings of a guide's project. It starts that app if need be. */
    public Session openSession(Path guide, RunControl control) {
        TestCase nothing = TestCase.of("", Location.of(guide, 0), List.of());
        if (session().isEmpty() || keptFor(nothing).isEmpty()) {
            run(Plan.of(nothing), LiveSession.Portion.FURTHER, control, event -> {});
        }
        return policy.test().orElseThrow().current();
    }

    /** Does work in the browser that a frozen page must not hold up, and tells whether it succeeded. */
    public boolean attempt(Runnable work) {
        return worker.watchdog().attempt(ATTEMPT_MS, work);
    }

    /** Runs a plan now. Called while another run is paused, it takes any portion for {@code FURTHER}. */
    public RunResult run(Plan plan, LiveSession.Portion portion, RunControl control, Consumer<RunEvent> listener) {
        boolean paused = out != null;
        boolean further = paused || portion == LiveSession.Portion.FURTHER;
        return inRun(control, listener, run -> {
            Scheduler scheduler = new Scheduler(run, policy, worker);
            if (further && !plan.tests().isEmpty()) {
                TestEnvironment environment = policy.test()
                        .filter(any -> paused)
                        .orElseGet(() -> environmentFor(plan.tests().get(0), run));
                return scheduler.resume(environment, policy.opened(), plan);
            }
            if (!further) {
                policy.finishCleanUp(run);
                policy.setWholeTests(portion == LiveSession.Portion.WHOLE);
            }
            return scheduler.run(policy.opened(), plan);
        });
    }

    RunResult refresh(Plan plan, RunControl control, Consumer<RunEvent> listener) {
        RunOptions usual = options;
        options = usual.with(RunOptions.Flag.FROZEN, true)
                .with(RunOptions.Flag.REFRESH, true)
                .with(RunOptions.Flag.TIMELINE, false);
        try {
            return run(plan, LiveSession.Portion.WHOLE, control, listener);
        } finally {
            options = usual;
        }
    }

    private <T> T inRun(RunControl control, Consumer<RunEvent> listener, Function<Run, T> work) {
        if (out != null) {
            return work.apply(new Run(options, control, secrets, out, listener, idle));
        }
        try (OutFolder opened = OutFolder.open(policy.opened(), options.out(), !outputIsOurs)) {
            outputIsOurs = true;
            out = opened;
            return inRun(control, listener, work);
        } finally {
            out = null;
        }
    }

    /** The environment as it is, if it is of the test's project. Changed settings wait for the next fresh run. */
    private Optional<TestEnvironment> keptFor(TestCase test) {
        Path root = projectOf(test).root();
        return policy.test().filter(kept -> kept.shared().project().root().equals(root));
    }

    private TestEnvironment environmentFor(TestCase test, Run run) {
        return keptFor(test).orElseGet(() -> {
            TestEnvironment fresh = TestEnvironment.forTest(run, policy.open(projectOf(test), run), worker, test);
            policy.testBegins(fresh);
            return fresh;
        });
    }

    private Project projectOf(TestCase test) {
        return policy.opened().nearest(FileNames.folderOf(test.location().file()));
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

    /** Runs the hooks that were put off, and ends the app and the browser. */
    void close(RunControl control) {
        try (worker) {
            try {
                if (policy.hasPutOffHooks()) {
                    inRun(control, event -> {}, run -> {
                        policy.finishCleanUp(run);
                        return true;
                    });
                }
            } finally {
                policy.closeProject();
            }
        }
    }
}
