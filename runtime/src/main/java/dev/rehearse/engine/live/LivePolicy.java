package dev.rehearse.engine.live;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.schedule.CleanUp;
import dev.rehearse.engine.schedule.RunPolicy;
import dev.rehearse.log.Log;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.result.StepResult;
import dev.rehearse.text.SetupException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The policy of a live session: its app stays up, its last page stays open, and the clean-up waits for the writer. */
final class LivePolicy implements RunPolicy {
    private final Consumer<String> notices;
    private Project opened;
    private boolean wholeTests;
    private @Nullable ProjectEnvironment project;
    private @Nullable TestEnvironment test;
    private @Nullable CleanUp cleanUp;

    /** @param opened the project that the writer has opened, in which others may be nested */
    LivePolicy(Project opened, Consumer<String> notices) {
        this.opened = opened;
        this.notices = notices;
    }

    Project opened() {
        return opened;
    }

    void setOpened(Project changed) {
        opened = changed;
    }

    void setWholeTests(boolean whole) {
        wholeTests = whole;
    }

    /** The project that ran last. */
    Optional<ProjectEnvironment> project() {
        return Optional.ofNullable(project);
    }

    /** The test that runs, or that ran last. */
    Optional<TestEnvironment> test() {
        return Optional.ofNullable(test);
    }

    @Override
    public ProjectEnvironment open(Project wanted, Run run) {
        finishCleanUp(run);
        if (project != null && project.project().equals(wanted)) {
            project.startTestsWith(Variables.of(wanted, run.secrets()));
            return project;
        }
        closeProject();
        confirmBrowserOf(wanted, run);
        project = new ProjectEnvironment(wanted, run);
        return project;
    }

    /** Whoever opened the project has vouched for its own browser, but may not know of a nested one's. */
    private void confirmBrowserOf(Project wanted, Run run) {
        Optional<String> program = wanted.written().table("browser").text("path");
        if (!wanted.equals(opened) && program.isPresent() && !run.control().mayRun(program.get())) {
            throw new SetupException(
                    wanted.locate("browser").shownFrom(opened.root())
                            + ": The browser that it names was not started, since that was declined. Remove “path” to use the usual one.");
        }
    }

    @Override
    public void leave(ProjectEnvironment left, CleanUp rest, Run run) {
        cleanUp = rest;
    }

    @Override
    public int workers(Project any) {
        return 1;
    }

    @Override
    public boolean keepsLastPage() {
        return true;
    }

    @Override
    public boolean runsWholeTests() {
        return wholeTests;
    }

    @Override
    public void testBegins(TestEnvironment environment) {
        test = environment;
    }

    boolean hasPutOffHooks() {
        return cleanUp != null && cleanUp.isPutOff();
    }

    /** Runs the hooks that the last run put off, and closes its page. No result shows them, so a failure is a notice. */
    void finishCleanUp(Run run) {
        CleanUp rest = cleanUp;
        if (rest != null && rest.isPutOff()) {
            cleanUp = null;
            Run background = run.inBackground();
            rest.finish(background).forEach(failure -> report(failure.mapText(run.secrets()::hide)));
            background.files().finish();
        }
        closePage();
    }

    private void report(StepResult failure) {
        String message = "The clean-up after the last run failed at "
                + failure.location().shownFrom(opened.root()) + ": " + failure.message();
        Log.warning(message);
        notices.accept(message);
    }

    private void closePage() {
        if (test != null) {
            test.close();
            test = null;
        }
        if (cleanUp != null) {
            cleanUp.close();
            cleanUp = null;
        }
    }

    /** Ends the page and the app, and runs no hook. */
    void closeProject() {
        try {
            closePage();
        } finally {
            if (project != null) {
                project.close(notices);
                project = null;
            }
        }
    }
}
