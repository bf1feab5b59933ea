package dev.rehearse.engine;

import dev.rehearse.format.Documents;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.refresh.ElementFile;
import dev.rehearse.refresh.ElementNotes;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What everything in one run shares. Safe for all its threads. */
public final class Run {
    private final RunOptions options;
    private final RunControl control;
    private final Secrets secrets;
    private final RunFiles files;
    private final Consumer<RunEvent> listener;
    private final Runnable idle;
    private final List<RuntimeException> listenerErrors = new ArrayList<>();
    private final Map<Version, Suite> suites = new ConcurrentHashMap<>();
    private final ElementNotes elements = new ElementNotes(this::read);
    private final long startNanos = System.nanoTime();
    private volatile @Nullable String endedEarly;

    private record Version(Path root, Path file, long modified, long size) {}

    /** @param idle how to spend a moment while the run is paused */
    public Run(
            RunOptions options,
            RunControl control,
            Secrets secrets,
            OutFolder out,
            Consumer<RunEvent> listener,
            Runnable idle) {
        this.idle = idle;
        this.options = options;
        this.control = control;
        this.secrets = secrets;
        this.listener = listener;
        files = new RunFiles(out, options.is(RunOptions.Flag.FROZEN), secrets);
    }

    /** A run for what an earlier one left to do. It is stopped with this one, never pauses, and has no listener. */
    public Run inBackground() {
        return new Run(options, control.withoutPauses(), secrets, files.folder(), event -> {}, idle);
    }

    /** Returns when the step may run, or the run is stopped. */
    public void awaitTurn(TestCase test, Step step) {
        control.awaitTurn(step, () -> emit(new RunEvent.RunPaused(test, step)), idle);
    }

    public RunOptions options() {
        return options;
    }

    public RunControl control() {
        return control;
    }

    public Secrets secrets() {
        return secrets;
    }

    public ElementNotes elements() {
        return elements;
    }

    public RunFiles files() {
        return files;
    }

    /** A file's tests, read once however many steps run them, unless it changes. */
    public Suite read(Project project, Path file) {
        return suites.computeIfAbsent(
                new Version(
                        project.root(),
                        file,
                        file.toFile().lastModified(),
                        file.toFile().length()),
                any -> new Documents(project, Actions.CATALOGUE).read(file));
    }

    /** A listener that throws does not disturb the tests; its error is thrown when the run has ended. */
    public synchronized void emit(RunEvent event) {
        try {
            listener.accept(event);
        } catch (RuntimeException e) {
            Log.error("A listener of the run failed.", e);
            listenerErrors.add(e);
        }
    }

    /** Tells listeners that a test has ended, and gives its result back. */
    public TestResult announce(TestResult result) {
        emit(new RunEvent.TestFinished(result.mapText(secrets::hide)));
        return result;
    }

    /** Has the tests that are left skipped, as a route asked. Unlike a stop, that is no failure. */
    public void endEarly(String reason) {
        endedEarly = reason;
    }

    /** Why no further test is to run, if so. */
    public Optional<String> whyOver() {
        return control.isStopped() ? Optional.of("The run was stopped.") : Optional.ofNullable(endedEarly);
    }

    public void notice(String message) {
        emit(new RunEvent.NoticeGiven(secrets.hide(message)));
    }

    /** Why a command may not run, if so. */
    public Optional<String> refusal(String command) {
        if (options.is(RunOptions.Flag.NO_SHELL)) {
            return Optional.of("--no-shell forbids running commands and code.");
        }
        return control.mayRun(command) ? Optional.empty() : Optional.of("running it was declined.");
    }

    /** Learns the secrets that steps declare, so that they are hidden before those steps are reached. */
    public void learnSecrets(Stream<Step> steps, Variables variables) {
        steps.flatMap(step -> Stream.concat(Stream.of(step), Actions.CATALOGUE.parts(step).stream()))
                .flatMap(step -> Entries.secretsOf(step).stream())
                .forEach(variables::declareSecret);
    }

    private void saveElements() {
        try {
            if (!options.is(RunOptions.Flag.FROZEN)) {
                elements.save(secrets);
            }
        } catch (IOException e) {
            Log.error("The elements could not be noted.", e);
            notice(ElementFile.NAME + " was not written, so a renamed control may not be recognised: " + Causes.of(e));
        }
    }

    /** Ends the run. Secrets that were learned late are now hidden in the earlier results too. */
    public synchronized RunResult finish(Project project, Plan plan, List<TestResult> tests) {
        files.finish();
        saveElements();
        RunResult result = new RunResult(
                project.root(),
                files.out(),
                plan.problems().stream()
                        .map(problem ->
                                new Problem(problem.location(), secrets.hide(problem.message()), problem.severity()))
                        .toList(),
                tests.stream().map(test -> test.mapText(secrets::hide)).toList(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
                control.isStopped(),
                options.shard());
        emit(new RunEvent.RunFinished(result));
        if (!listenerErrors.isEmpty()) {
            throw listenerErrors.get(0);
        }
        return result;
    }
}
