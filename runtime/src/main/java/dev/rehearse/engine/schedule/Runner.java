package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.Worker;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.refresh.ElementFile;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import java.util.function.Consumer;

/** Runs plans from start to end, each test in a fresh browser context. Its browser stays up between runs. */
public final class Runner implements AutoCloseable {
    private static final long PAUSE_MS = 20;

    private final RunOptions options;
    private final Worker first;

    public Runner(RunOptions options) {
        this.options = options;
        first = new Worker(options.is(RunOptions.Flag.HEADED));
    }

    /** Starts the browser in the background, to be ready by the time that the documents have been read. */
    public void prepare(Project project) {
        first.start(project.browser());
        Threads.start("elements", ElementFile::prepare);
    }

    /**
     * Runs a plan, or throws a {@link SetupException} if nothing can be run.
     *
     * @param listener gets one event at a time; if it throws, the run goes on and throws that at its end
     */
    public RunResult run(Project project, Plan plan, RunControl control, Consumer<RunEvent> listener) {
        try (OutFolder out = OutFolder.open(project, options.out(), true)) {
            Run run = new Run(options, control, new Secrets(), out, listener, () -> Deadline.sleep(PAUSE_MS));
            return new Scheduler(run, new Unattended(), first).run(project, plan);
        }
    }

    @Override
    public synchronized void close() {
        first.close();
    }

    /** Nothing is kept or put off, since nobody is there to look at it. */
    private static final class Unattended implements RunPolicy {
        @Override
        public ProjectEnvironment open(Project project, Run run) {
            return new ProjectEnvironment(project, run);
        }

        @Override
        public void leave(ProjectEnvironment project, CleanUp cleanUp, Run run) {
            try {
                cleanUp.close();
            } finally {
                project.close(run::notice);
            }
        }

        @Override
        public int workers(Project project) {
            return project.settings().integer("workers");
        }

        @Override
        public boolean keepsLastPage() {
            return false;
        }

        @Override
        public boolean runsWholeTests() {
            return true;
        }
    }
}
