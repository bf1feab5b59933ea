package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.project.Project;

/** All that differs between a run that nobody attends and one in a writer's browser. None of it changes a verdict. */
public interface RunPolicy {
    /** Gives a project's environment with its app running, or throws a {@link SetupException}. */
    ProjectEnvironment open(Project project, Run run);

    /** Takes it back after its tests, with what is left to do. */
    void leave(ProjectEnvironment project, CleanUp cleanUp, Run run);

    int workers(Project project);

    /** Whether the last page stays open. If its test failed or was stopped, the hooks that follow are then put off. */
    boolean keepsLastPage();

    /** False if the tests lack their ends. Then none is retried, and what their steps start keeps running. */
    boolean runsWholeTests();

    /** Called before each attempt at a test, on the thread that runs it. */
    default void testBegins(TestEnvironment environment) {}
}
