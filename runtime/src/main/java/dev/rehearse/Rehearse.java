package dev.rehearse;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.links.Checker;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Selection;
import dev.rehearse.report.Reports;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs and checks guides from Java.
 *
 * <pre>{@code
 * Results results = Rehearse.load(Path.of("docs")).withOrigin("http://localhost:8080").run();
 * }</pre>
 *
 * <p>An instance never changes: each {@code with} method gives a new one. Instances share nothing, so several may run
 * at once if each has its own output folder. Nothing is printed, and the process is never ended. No argument may be
 * null.
 */
public final class Rehearse {
    private final Path path;
    private final Project project;
    private final RunOptions options;
    private final List<String> only;

    private Rehearse(Path path, Project project, RunOptions options, List<String> only) {
        this.path = path;
        this.project = project;
        this.options = options;
        this.only = only;
    }

    /**
     * The guides at or below a path, with the settings of the nearest {@code rehearse.yaml} above it. The guides
     * themselves are read anew by each run and check.
     *
     * @throws RehearseException if the settings cannot be used
     */
    public static Rehearse load(Path fileOrFolder) {
        Path path = fileOrFolder.toAbsolutePath().normalize();
        return translating(() -> new Rehearse(path, Project.find(path), RunOptions.DEFAULT, List.of()));
    }

    /** With the address that relative URLs resolve against, in place of the project's. */
    public Rehearse withOrigin(String url) {
        return translating(() -> new Rehearse(path, project.with("origin", url), options, only));
    }

    /** With this Chromium, Chrome or Edge, and not one that is searched for. */
    public Rehearse withBrowser(Path program) {
        return translating(
                () -> new Rehearse(path, project.with("browser.path", program.toAbsolutePath()), options, only));
    }

    /** With a value for {@code $NAME}, as if it were in the environment. */
    public Rehearse withVariable(String name, String value) {
        Map<String, String> environment = new HashMap<>(project.environment());
        environment.put(name, value);
        return new Rehearse(
                path,
                new Project(
                        project.root(),
                        project.file(),
                        project.written(),
                        project.overrides(),
                        Map.copyOf(environment)),
                options,
                only);
    }

    /** With another folder for reports and evidence than the project's {@code .rehearse/last-run}. */
    public Rehearse withOutput(Path folder) {
        return new Rehearse(path, project, options.withOut(folder), only);
    }

    /** Whether nothing outside the output folder is written, and a missing baseline fails. It is off at first. */
    public Rehearse withFrozen(boolean frozen) {
        return new Rehearse(path, project, options.with(RunOptions.Flag.FROZEN, frozen), only);
    }

    /** Whether steps and servers may run commands and code. It is on at first. */
    public Rehearse withShell(boolean allowed) {
        return new Rehearse(path, project, options.with(RunOptions.Flag.NO_SHELL, !allowed), only);
    }

    /** With only these tests, each named by its id or as {@code file#id}. */
    public Rehearse withTests(String... ids) {
        return new Rehearse(path, project, options, List.of(ids));
    }

    /**
     * The files that have tests or problems, in the order that they run.
     *
     * @throws RehearseException if there are no tests
     */
    public List<Path> guides() {
        return translating(() -> plan().suites().stream()
                .filter(suite ->
                        !suite.tests().isEmpty() || suite.problems().stream().anyMatch(Problem::isError))
                .map(Suite::file)
                .toList());
    }

    /**
     * Runs the tests in a headless browser, writes the reports, and returns when all that it started has ended. A
     * failed test is a result, not an exception.
     *
     * @throws RehearseException if nothing could be run
     */
    public Results run(RunListener... listeners) {
        return translating(() -> {
            RunControl control = new RunControl();
            try (Runner runner = new Runner(options)) {
                runner.prepare(project);
                RunResult result = runner.run(project, plan(), control, event -> {
                    for (RunListener listener : listeners) {
                        tell(listener, event);
                        if (listener.wantsToStop()) {
                            control.stop();
                        }
                    }
                });
                Reports.write(result);
                return Results.of(result);
            }
        });
    }

    /**
     * The faults in steps, links, anchors and images. It uses neither a browser nor the network.
     *
     * @throws RehearseException if the path does not exist
     */
    public List<Results.Problem> check() {
        return translating(() -> new Checker(project)
                .check(List.of(path)).problems().stream()
                        .map(Results.Problem::of)
                        .toList());
    }

    Path root() {
        return project.root();
    }

    private Plan plan() {
        return Selection.choose(
                new Documents(project, Actions.CATALOGUE).plan(List.of(path)), only, project, List.of(path));
    }

    private static void tell(RunListener listener, RunEvent event) {
        if (event instanceof RunEvent.TestStarted started) {
            listener.testStarted(started.test().id(), started.test().location().file());
        } else if (event instanceof RunEvent.StepFinished finished) {
            listener.stepFinished(finished.test().id(), Results.Step.of(finished.result()));
        } else if (event instanceof RunEvent.TestFinished finished) {
            listener.testFinished(Results.Test.of(finished.result()));
        }
    }

    private static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (SetupException | InputException e) {
            throw new RehearseException(String.valueOf(e.getMessage()), e);
        }
    }
}
