package dev.rehearse.engine.step;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.PageFault;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Watchdog;
import dev.rehearse.log.Log;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.project.RunOptions;
import dev.rehearse.refresh.Rename;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.steps.custom.Prefixes;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Carries out one step, phase by phase, and judges it. */
final class StepRun {
    /** A browser tells of a request, such as a form sent in a frame, a little after the click has ended. */
    private static final long FIRST_REQUEST_MS = 50;

    private static final long BROWSER_START_MS = 90_000;

    private final TestRun test;
    private final TestEnvironment environment;
    private final RunControl control;
    private final Step step;
    private final boolean isPart;
    private final StepReport report;
    private final InnerSteps inner;
    private final ActionContext context;
    private final Prefixes prefixes;

    private interface Work {
        void run() throws IOException;
    }

    private StepRun(TestRun test, Step step, int depth) {
        this.test = test;
        this.step = step;
        environment = test.environment();
        control = test.run().control();
        isPart = depth > 0;
        report = new StepReport(step);
        inner = new InnerSteps(test, step, report, depth);
        context = new ActionContext(test, step, report, inner, isPart);
        prefixes = new Prefixes(context);
    }

    /** @param retries how often its routes have had it tried already */
    static StepOutcome of(TestRun test, Step step, int retries) {
        StepRun run = new StepRun(test, step, 0);
        if (retries > 0) {
            run.report.log("This is attempt " + (retries + 1) + ".");
        }
        run.judge(run::phases);
        test.routing().remember(step.flow(), run.report);
        Path snapshot = run.snapshot();
        return run.report.toOutcome(run.route(retries), snapshot);
    }

    /** A step that another one reports for. It has no routes, no snapshot and no evidence. */
    static StepOutcome asPart(TestRun test, Step step, int depth) {
        StepRun run = new StepRun(test, step, depth);
        run.judge(run::phases);
        test.routing().remember(step.flow(), run.report);
        return run.report.toOutcome(Route.CONTINUE, null);
    }

    /** What is to be added to a step's result once something that it started has finished. */
    static StepResult ofResource(TestRun test, Step starter, TestResource resource, boolean testFailed) {
        StepRun run = new StepRun(test, starter, 0);
        return run.addition(() -> run.timed(() -> resource.finish(run.context, testFailed)));
    }

    /** What is to be added to the last action's result. A page may show success before its server agrees. */
    static StepResult ofAftermath(TestRun test, Step lastAction) {
        StepRun run = new StepRun(test, lastAction, 0);
        return run.addition(() -> run.settle(Session::settleFully));
    }

    private StepResult addition(Work work) {
        judge(work);
        return report.toOutcome(Route.CONTINUE, null).result();
    }

    private void phases() throws IOException {
        Optional<String> unmet = test.routing().unmet(step.flow());
        if (unmet.isPresent()) {
            report.end(Status.SKIPPED, unmet.get());
            return;
        }
        askPermission();
        resolveFields();
        prepareBrowser();
        awaitPreviousAction();
        followRenames();
        timed(() -> {
            act();
            conclude();
        });
        enforceStrict();
    }

    private void askPermission() {
        if (is(ActionSpec.Trait.UNSAFE)) {
            context.requirePermission(step.toString());
        }
    }

    private void resolveFields() throws IOException {
        context.setFields(withVariablesReplaced());
        if (Prefixes.mayBeIn(context.fields())) {
            timed(() -> context.setFields(prefixes.resolve(context.fields())));
        }
    }

    private Fields withVariablesReplaced() {
        Value.Table written = context.step().fields().values();
        if (is(ActionSpec.Trait.NESTS) || !written.asText().contains("$")) {
            return context.step().fields();
        }
        Value.Table code = written.only(key -> key.equals("description")
                || Flow.isField(key)
                || step.fields()
                        .field(key)
                        .filter(field -> field.type() == Field.Type.CODE)
                        .isPresent());
        Value.Table rest = written.only(key -> !code.has(key)).mapText(environment.variables()::expand);
        return step.spec().check(written.withAll(rest), FieldCheck.FINAL);
    }

    /** A browser's start is no part of the time that a step may take. */
    private void prepareBrowser() throws IOException {
        environment.openSessions().forEach(session -> session.dialogs().leaveToUser(false));
        if (actsOnPage() && !is(ActionSpec.Trait.SWITCHES_SESSION)) {
            timed(BROWSER_START_MS, context::page);
        }
    }

    private void awaitPreviousAction() {
        if (!is(ActionSpec.Trait.OBSERVES)) {
            test.noteAction(step);
            settle(is(ActionSpec.Trait.NO_BROWSER) ? Session::settleFully : Session::settle);
            environment.currentIfOpen().ifPresent(session -> session.traffic().startAfresh());
        }
    }

    /** In a refresh, goes on with each control that is clearly the same element under new words. */
    private void followRenames() throws IOException {
        for (int left = step.targets().size(); left > 0 && context.options().is(RunOptions.Flag.REFRESH); left--) {
            List<Rename> found = new ArrayList<>();
            timed(() -> context.targets().awaitRename().ifPresent(found::add));
            if (found.isEmpty()) {
                return;
            }
            Rename rename = found.get(0);
            context.failAsStale(rename.describe() + ".", new Stale(List.of(rename.proposal()), List.of()));
            test.run().elements().add(rename);
            context.setStep(rename.in(context.step()));
            resolveFields();
        }
    }

    private void act() throws IOException {
        for (TestResource resource : context.resources(TestResource.class)) {
            resource.beforeStep(context);
        }
        Actions.of(step).run(context);
        if (actsOnPage()) {
            environment.currentIfOpen().ifPresent(session -> session.noteAction(new Deadline(FIRST_REQUEST_MS)));
        }
        failOnFault();
    }

    private void conclude() throws IOException {
        if (inner.wereAllSkipped()) {
            report.end(Status.SKIPPED, "All its steps were skipped.");
        }
        if (report.status() != Status.SKIPPED) {
            test.routing().conclude(step.flow(), report);
        }
        for (TestResource resource : context.resources(TestResource.class)) {
            resource.afterStep(context);
        }
    }

    private void enforceStrict() {
        report.doubts().filter(any -> test.isStrict()).ifPresent(doubts -> {
            throw new StepFailure(doubts);
        });
    }

    private @Nullable Path snapshot() {
        return context.options().is(RunOptions.Flag.TIMELINE) && !control.isStopped()
                ? new Evidence(test, context).snapshot()
                : null;
    }

    /** What is to come after it. A route whose condition cannot be worked out fails the step. */
    private Route route(int retries) {
        // A refresh is to reach the end, where the guide would once its changes have been accepted.
        Status status =
                report.isOnlyStale() && context.options().is(RunOptions.Flag.REFRESH) ? Status.PASS : report.status();
        List<Route> chosen = new ArrayList<>();
        judge(() -> test.routing()
                .choose(step.flow(), status, report.outputs(), retries)
                .ifPresent(chosen::add));
        return chosen.stream()
                .findFirst()
                .orElse(status == Status.FAIL && !report.isOnlyStale() ? Route.STOP : Route.CONTINUE);
    }

    /** Lets what the last action asked for arrive, and fails if that went wrong. */
    private void settle(BiConsumer<Session, BooleanSupplier> how) {
        environment.currentIfOpen().ifPresent(session -> how.accept(session, control::isStopped));
        failOnFault();
    }

    private void failOnFault() {
        takeFault().ifPresent(fault -> {
            throw new StepFailure(fault);
        });
    }

    private Optional<String> takeFault() {
        return environment.openSessions().stream()
                .flatMap(session -> session.takeFault().stream())
                .findFirst();
    }

    private boolean is(ActionSpec.Trait trait) {
        return step.spec().is(trait);
    }

    private boolean actsOnPage() {
        return !is(ActionSpec.Trait.OBSERVES) && !is(ActionSpec.Trait.NO_BROWSER);
    }

    private void timed(Work work) throws IOException {
        Fields fields = context.fields();
        boolean known = fields.optionalText("timeout")
                .filter(text -> !text.contains("$"))
                .isPresent();
        timed(known ? fields.integer("timeout") : environment.shared().timeoutMs(step), work);
    }

    private void timed(long millis, Work work) throws IOException {
        Deadline deadline = context.startClock(millis);
        try (Watchdog.Watch watch = environment.worker().watchdog().watch(deadline, control::isStopped)) {
            try {
                work.run();
            } catch (RuntimeException | IOException e) {
                if (!watch.wasStuck() || e instanceof StepFailure) {
                    throw e;
                }
                if (e instanceof PlaywrightException) {
                    environment.markStuck();
                }
                throw Failures.stuck(e, deadline);
            }
        }
    }

    /** Turns whatever the work throws into the step's verdict. */
    private void judge(Work work) {
        try {
            work.run();
        } catch (RuntimeException | IOException | VirtualMachineError | LinkageError | AssertionError e) {
            if (control.isStopped()) {
                report.end(Status.SKIPPED, "The run was stopped.");
            } else {
                fail(e);
            }
        }
    }

    private void fail(Throwable error) {
        if (!Failures.isVerdict(error)) {
            Log.error("The step at " + step.location().shownFrom(test.project().root()) + " failed.", error);
        }
        boolean optional = step.fields().flag("optional") || test.isInOptionalStep();
        // What went wrong in the background is usually the cause of what the step then missed.
        String cause = takeFault().map(fault -> fault + " ").orElse("");
        report.end(
                optional ? Status.WARNING : Status.FAIL,
                cause + prefixes.asWritten(Failures.explain(error, context.fields(), context.deadline())));
        report.propose(
                error instanceof PageFault fault
                        ? Failures.asWritten(fault.proposal(), context.step(), context.fields())
                        : null);
        if (!optional && !isPart && report.wantsEvidence()) {
            new Evidence(test, context).collect();
        }
    }
}
