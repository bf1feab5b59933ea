package dev.rehearse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.cli.Main;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.report.Reports;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A temporary project with a {@link Site} as its origin, fresh for each test. Declare it with
 * {@code @RegisterExtension}. {@link #run} and {@link #steps} use one real browser that all tests share.
 */
public final class Workshop implements BeforeEachCallback, AfterEachCallback {
    private static final Map<RunOptions, Runner> RUNNERS = new LinkedHashMap<>();
    private static final int MOST_BROWSERS = 3;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNERS.values().forEach(Runner::close)));
    }

    private final Map<String, String> environment = new HashMap<>();
    private Path folder;
    private Site site;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("rehearse-test-").toRealPath();
        site = new Site();
        environment.putAll(System.getenv());
        // Java announces its options on standard error, where tests expect Rehearse's own first line.
        environment.keySet().removeIf(name -> name.matches("GITHUB_.*|JAVA_TOOL_OPTIONS"));
        settings("");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        site.close();
        Folders.delete(folder);
    }

    /** The repository's root. */
    public static Path checkout() {
        return Path.of(System.getProperty("rehearse.checkout"));
    }

    public Path folder() {
        return folder;
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    public Site site() {
        return site;
    }

    /** The variables that runs see; a test may change them. */
    public Map<String, String> environment() {
        return environment;
    }

    /** Writes {@code rehearse.yaml}: the site as origin, and these lines. */
    public Workshop settings(String yaml) {
        write(Project.FILE_NAME, "origin: " + site.origin() + "\n" + yaml + "\n");
        return this;
    }

    /** Serves HTML at the site's root. */
    public Workshop page(String html) {
        site.page("/", html);
        return this;
    }

    public Path write(String name, String text) {
        try {
            AtomicFile.write(path(name), text);
            return path(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(String name) {
        return TextFile.read(path(name)).text();
    }

    public Project project() {
        return Project.find(folder, folder, Map.copyOf(environment));
    }

    public Plan plan() {
        return new Documents(project(), Actions.CATALOGUE).plan(List.of(folder));
    }

    /** Writes a guide with one step a line, each such as {@code click: Save}. */
    public Path guide(String name, String... steps) {
        return write(
                name,
                Stream.of(steps).map(step -> "<!-- step " + step + " -->\n").collect(Collectors.joining()));
    }

    /** Runs every test in the project, and writes the reports. */
    public RunResult run(RunOptions.Flag... flags) {
        return run(new RunControl(), event -> {}, flags);
    }

    public RunResult run(RunControl control, Consumer<RunEvent> listener, RunOptions.Flag... flags) {
        RunResult result = runner(new RunOptions(null, Set.of(flags), "")).run(project(), plan(), control, listener);
        Reports.write(result);
        return result;
    }

    private static Runner runner(RunOptions options) {
        Runner runner = Objects.requireNonNullElseGet(RUNNERS.remove(options), () -> new Runner(options));
        if (RUNNERS.size() == MOST_BROWSERS) {
            RUNNERS.remove(RUNNERS.keySet().iterator().next()).close();
        }
        RUNNERS.put(options, runner);
        return runner;
    }

    /** Runs {@code guide.md}, which goes to the site's root and then takes these steps. */
    public RunResult steps(String... steps) {
        guide("guide.md", Stream.concat(Stream.of("goTo: /"), Stream.of(steps)).toArray(String[]::new));
        return run();
    }

    /** Like {@link #steps}, and all must pass. */
    public RunResult passes(String... steps) {
        return passed(steps(steps));
    }

    /** Like {@link #steps}, and the last step must be the one that fails. Gives its message. */
    public String fails(String... steps) {
        RunResult result = steps(steps);
        assertThat(result.problems()).isEmpty();
        List<StepResult> failed = result.steps().stream()
                .filter(step -> step.status() == Status.FAIL)
                .toList();
        assertThat(failed).as(describe(result)).isNotEmpty();
        assertThat(failed.get(failed.size() - 1).location().line())
                .as(describe(result))
                .isEqualTo(steps.length + 1);
        return failed.get(0).message();
    }

    /** Fails with every message unless tests ran and the run passed without a warning. */
    public static RunResult passed(RunResult result) {
        assertThat(result.status()).as(describe(result)).isEqualTo(Status.PASS);
        assertThat(result.tests()).isNotEmpty();
        return result;
    }

    public static String describe(RunResult result) {
        return Stream.concat(
                        result.problems().stream()
                                .map(problem -> problem.location().line() + ": " + problem.message()),
                        result.steps().stream()
                                .filter(step -> !step.message().isEmpty())
                                .map(step -> step.location().line() + " " + step.action() + ": " + step.message()))
                .collect(Collectors.joining("\n"));
    }

    /** Runs the command line in this process, in the project. A run starts its own browser, which takes a second. */
    public Outcome rehearse(String... arguments) {
        return Outcome.of(folder, Map.copyOf(environment), arguments);
    }

    /** The command line as a process of its own, for signals and kills. */
    public ProcessBuilder process(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    /** Waits up to a minute. */
    public static void await(String what, BooleanSupplier condition) {
        assertThat(new Deadline(60_000).await(condition))
                .as("waited for " + what)
                .isTrue();
    }
}
