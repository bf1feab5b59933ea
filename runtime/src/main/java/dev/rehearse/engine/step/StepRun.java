package dev.rehearse.engine.step;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.PageFault;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.Watchdog;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.steps.custom.Prefixes;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One step being carried out under its time limit, and the verdict on it. */
final class StepRun extends StepScope {
    /** A browser tells of a request, such as a form sent in a frame, a little after the click has ended. */
    private static final long FIRST_REQUEST_MS = 50;

    private final long startNanos = System.nanoTime();
    private @Nullable Proposal proposal;
    private @Nullable Path snapshot;
    private boolean failedInside;
    private final Prefixes prefixes = new Prefixes(this);
    /** Whether it belongs to another step, which then reports for it. */
    private boolean isPart;

    private int depth;

    /** How the steps ended that it ran in its place. */
    private final Set<Status> inner = EnumSet.noneOf(Status.class);

    private interface Work {
        void run() throws IOException;
    }

    StepRun(TestRun test, Step step) {
        super(test, step);
    }

    void perform() {
        scene.openSessions().forEach(session -> session.dialogs().leaveToUser(false));
        judge(() -> {
            Optional<String> unmet = test.routing().unmet(step.flow());
            if (unmet.isPresent()) {
                skip(unmet.get());
                return;
            }
            if (step.spec().is(ActionSpec.Trait.UNSAFE)) {
                requirePermission(step.toString());
            }
            fields = expanded();
            test.noteBegun(step);
            if (Prefixes.mayBeIn(fields)) {
                watched(() -> fields = prefixes.resolve(fields));
            }
            openBrowserIfNeeded();
            if (!step.spec().is(ActionSpec.Trait.OBSERVES)) {
                settle(step.spec().is(ActionSpec.Trait.NO_BROWSER) ? Session::settleFully : Session::settle);
                scene.currentIfOpen().ifPresent(session -> session.traffic().startAfresh());
            }
            watched(() -> {
                for (TestResource resource : resources(TestResource.class)) {
                    resource.beforeStep(this);
                }
                Actions.of(step).run(this);
                noteAction();
                failOnFault();
                if (inner.equals(Set.of(Status.SKIPPED))) {
                    skip("All its steps were skipped.");
                }
                if (status != Status.SKIPPED) {
                    test.routing().conclude(this);
                }
                for (TestResource resource : resources(TestResource.class)) {
                    resource.afterStep(this);
                }
            });
        });
        test.routing().remember(this);
        if (run.options().is(RunOptions.Flag.TIMELINE)
                && !isPart
                && !run.control().isStopped()) {
            snapshot = new Evidence(test, this).snapshot();
        }
    }

    void finish(TestResource resource, boolean testFailed) {
        judge(() -> watched(() -> resource.finish(this, testFailed)));
    }

    /** Judges what the step led to, where no later step would. A page may show success before its server agrees. */
    void awaitAftermath() {
        judge(() -> settle(Session::settleFully));
    }

    /** What is to come after it. A route whose condition cannot be worked out fails the step. */
    Route route(int retries) {
        List<Route> chosen = new ArrayList<>();
        judge(() -> test.routing().choose(step.flow(), status, outputs, retries).ifPresent(chosen::add));
        return chosen.stream().findFirst().orElse(status == Status.FAIL ? Route.STOP : Route.CONTINUE);
    }

    /** Lets what the last action asked for arrive, and fails if that went wrong. */
    private void settle(BiConsumer<Session, BooleanSupplier> how) {
        scene.currentIfOpen().ifPresent(session -> how.accept(session, run.control()::isStopped));
        failOnFault();
    }

    private void noteAction() {
        if (!step.spec().is(ActionSpec.Trait.OBSERVES) && !step.spec().is(ActionSpec.Trait.NO_BROWSER)) {
            scene.currentIfOpen().ifPresent(session -> session.noteAction(new Deadline(FIRST_REQUEST_MS)));
        }
    }

    private void failOnFault() {
        takeFault().ifPresent(fault -> {
            throw new StepFailure(fault);
        });
    }

    private Fields expanded() {
        Value.Table written = step.fields().values();
        if (step.spec().is(ActionSpec.Trait.NESTS) || !written.asText().contains("$")) {
            return step.fields();
        }
        Value.Table code = written.only(key -> key.equals("description")
                || Flow.isField(key)
                || step.fields()
                        .field(key)
                        .filter(field -> field.type() == Field.Type.CODE)
                        .isPresent());
        Value.Table rest = written.only(key -> !code.has(key)).mapText(scene.variables()::expand);
        return step.spec().check(written.withAll(rest), FieldCheck.FINAL);
    }

    /** Before the clock starts, since a browser's start is no part of the time that a step may take. */
    private void openBrowserIfNeeded() throws IOException {
        if (!step.spec().is(ActionSpec.Trait.NO_BROWSER)
                && !step.spec().is(ActionSpec.Trait.OBSERVES)
                && !step.action().equals("browser")) {
            watched(90_000, this::page);
        }
    }

    private void watched(Work work) throws IOException {
        boolean known = fields.optionalText("timeout")
                .filter(text -> !text.contains("$"))
                .isPresent();
        watched(known ? fields.integer("timeout") : scene.stage().timeoutMs(step), work);
    }

    private void watched(long millis, Work work) throws IOException {
        deadline = new Deadline(millis);
        try (Watchdog.Watch watch = watchdog().watch(deadline, run.control()::isStopped)) {
            try {
                work.run();
            } catch (RuntimeException | IOException e) {
                if (!watch.wasStuck() || e instanceof StepFailure) {
                    throw e;
                }
                if (e instanceof PlaywrightException) {
                    scene.markStuck();
                    throw new StepFailure("The page did not respond " + deadline.within()
                            + ". A script in it may be in an endless loop.");
                }
                throw new StepFailure(
                        "The step did not finish " + deadline.within() + ". Raise “timeout” if it needs longer.");
            }
        }
    }

    private Optional<String> takeFault() {
        return scene.openSessions().stream()
                .flatMap(session -> session.takeFault().stream())
                .findFirst();
    }

    private void judge(Work work) {
        try {
            work.run();
        } catch (RuntimeException | IOException | StackOverflowError | OutOfMemoryError e) {
            if (run.control().isStopped()) {
                status = Status.SKIPPED;
                message = "The run was stopped.";
                return;
            }
            boolean optional = step.fields().flag("optional") || test.isInOptionalStep();
            status = optional ? Status.WARNING : Status.FAIL;
            // What went wrong in the background is usually the cause of what the step then missed.
            message = takeFault().map(fault -> fault + " ").orElse("")
                    + prefixes.asWritten(Failures.explain(e, fields, deadline));
            proposal = e instanceof PageFault fault ? Failures.asWritten(fault.proposal(), step, fields) : null;

            if (!optional
                    && !failedInside
                    && !isPart
                    && (usedBrowser || !step.spec().is(ActionSpec.Trait.NO_BROWSER))) {
                new Evidence(test, this).collect();
            }
        }
    }

    Status status() {
        return status;
    }

    /** What the action gave through {@link #result}. */
    Value.Table outputs() {
        return outputs;
    }

    @Nullable
    Path snapshot() {
        return snapshot;
    }

    StepResult toResult() {
        return new StepResult(
                step.action(),
                step.location(),
                sentence == null || step.fields().has("description") ? step.sentence() : sentence,
                status,
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
                message,
                List.copyOf(log),
                Collections.unmodifiableMap(new LinkedHashMap<>(artifacts)),
                List.copyOf(pictures),
                proposal,
                outputs.only(Set.of("exitCode", "stdio")::contains));
    }

    @Override
    public void run(List<Step> steps) {
        // Resting the watch, since a nested step may be paused for as long as the user likes.
        try (Watchdog.Watch resting = watchdog().watch(new Deadline(Integer.MAX_VALUE), () -> false)) {
            List<StepResult> results = test.runNested(step, steps);
            results.forEach(result -> inner.add(result.status()));
            results.stream()
                    .filter(result -> result.status() == Status.FAIL)
                    .findFirst()
                    .ifPresent(failure -> {
                        failedInside = !resting.wasStuck();
                        throw new StepFailure("It failed at "
                                + failure.location().shownFrom(project().root()) + ".");
                    });
            if (run.control().isStopped() && results.stream().anyMatch(result -> result.status() == Status.SKIPPED)) {
                throw new CancellationException("Stopped before its last step");
            }
        }
    }

    @Override
    public Value.Table perform(Step other) {
        StepRun part = new StepRun(test, other);
        part.isPart = true;
        part.depth = depth + 1;
        if (part.depth > Limits.RUN_DEPTH) {
            throw new StepFailure("Actions run each other more than " + Limits.RUN_DEPTH
                    + " deep. One of them may be running itself.");
        }
        if (!other.isDisabled()) {
            try (Watchdog.Watch resting = watchdog().watch(new Deadline(Integer.MAX_VALUE), () -> false)) {
                part.perform();
                usedBrowser |= part.usedBrowser && !resting.wasStuck();
                failedInside |= part.failedInside;
            }
        }
        if (step.spec().is(ActionSpec.Trait.NESTS)) {
            inner.add(other.isDisabled() ? Status.SKIPPED : part.status);
        }
        log.addAll(part.log);
        artifacts.putAll(part.artifacts);
        pictures.addAll(part.pictures);
        if (part.status == Status.FAIL || run.control().isStopped()) {
            outputs = outputs.withAll(part.outputs);
            throw new StepFailure(part.message);
        }
        if (part.status == Status.WARNING) {
            warn(part.message);
        }
        return part.outputs;
    }

    @Override
    public boolean needsOutputs() {
        return isPart || !step.flow().equals(Flow.NONE);
    }
}
