package dev.rehearse.engine.schedule;

import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.Worker;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs plans from start to end, each test in a fresh browser context. Its browser stays up between runs. */
public final class Runner implements AutoCloseable {
    private final RunOptions options;
    private final Worker first;

    public Runner(RunOptions options) {
        this.options = options;
        first = new Worker(options.is(RunOptions.Flag.HEADED));
    }

    /** Starts the browser in the background, to be ready by the time that the documents have been read. */
    public void prepare(Project project) {
        first.start(project.browser());
    }

    /**
     * Runs a plan, or throws a {@link SetupException} if nothing can be run.
     *
     * @param listener gets one event at a time; if it throws, the run goes on and throws that at its end
     */
    public RunResult run(Project project, Plan plan, RunControl control, Consumer<RunEvent> listener) {
        Map<Project, List<TestCase>> byProject = new LinkedHashMap<>();
        Map<Path, Project> byFolder = new HashMap<>();
        for (Suite suite : plan.suites()) {
            if (!suite.tests().isEmpty()) {
                Project own = byFolder.computeIfAbsent(FileNames.folderOf(suite.file()), project::nearest);
                byProject.computeIfAbsent(own, any -> new ArrayList<>()).addAll(suite.tests());
            }
        }
        try (OutFolder out = OutFolder.open(project, options.out(), true)) {
            Run run = new Run(options, control, new Secrets(), out, listener);
            run.emit(new RunEvent.RunStarted(plan));
            List<TestResult> results = new ArrayList<>();
            try {
                byProject.forEach((own, tests) -> results.addAll(run(run, own, tests)));
            } catch (RuntimeException e) {
                run.files().finish();
                throw e;
            }
            return run.finish(project, plan, results);
        }
    }

    private List<TestResult> run(Run run, Project project, List<TestCase> tests) {
        try (ProjectEnvironment stage = new ProjectEnvironment(project, run)) {
            run.learnSecrets(
                    Stream.concat(stage.hooks().steps(), tests.stream().flatMap(test -> test.steps().stream())),
                    stage.newVariables());
            return new Scheduler(run, stage, first).run(tests);
        }
    }

    @Override
    public synchronized void close() {
        first.close();
    }
}
