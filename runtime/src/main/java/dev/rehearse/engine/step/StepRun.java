package dev.rehearse.engine.step;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.PageFault;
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
import org.jspecify.annotations.Nullable;

/** Carries out one step, phase by phase, and judges it. */
final class StepRun {

    private static final long BROWSER_START_MS = 90_000;

    private final TestRun test;
    private final TestEnvironment environment;
    private final RunControl control;
    private final Step step;
    private final boolean isPart;
    private final StepReport report;
    private final InnerSteps inner;
    private final ActionJudge actions;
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
        actions = new ActionJudge(test, step, report);
        context = new ActionContext(test, step, report, inner, actions, isPart);
        prefixes = new Prefixes(context);
    }

    /**
     * @param next the step that is written after it, if any
     * @param retries how often its routes have had it tried already
     */
    static StepOutcome of(TestRun test, Step step, @Nullable Step next, int retries) {
        StepRun run = new StepRun(test, step, 0);
        if (retries > 0) {
            run.report.log("This is attempt " + (retries + 1) + ".");
        }
        run.judge(() -> run.phases(next));
        test.routing().remember(step.flow(), run.report);
        Path snapshot = run.snapshot();
        return run.report.toOutcome(run.route(retries), snapshot);
    }

    /** A step that another one reports for. It has no routes, no snapshot and no evidence. */
    static StepOutcome asPart(TestRun test, Step step, int depth) {
        StepRun run = new StepRun(test, step, depth);
        run.judge(() -> run.phases(null));
        test.routing().remember(step.flow(), run.report);
        return run.report.toOutcome(Route.CONTINUE, null);
    }

    /** What is to be added to a step's result once something that it started has finished. */
    static StepResult ofResource(TestRun test, Step starter, TestResource resource, boolean testFailed) {
        StepRun run = new StepRun(test, starter, 0);
        return run.addition(() -> run.timed(() -> resource.finish(run.context, testFailed)));
    }

    /** Judges the last action of all, and gives what is to be added to its result if the page stops answering. */
    static StepResult ofLastAction(TestRun test, Step action) {
        StepRun run = new StepRun(test, action, 0);
        return run.addition(() -> run.judgeActionBefore(null));
    }

    /** What is to be added to an action's result for trouble that turned up after it had ended. */
    static StepResult ofCharge(TestRun test, WatchedAction.Charge charge) {
        StepRun run = new StepRun(test, charge.step(), 0);
        run.report.end(charge.status(), charge.message());
        if (charge.status() == Status.FAIL) {
            new Evidence(test, run.context).examine(run.report, charge.message());
        }
        return run.report.toOutcome(Route.CONTINUE, null).result();
    }

    private StepResult addition(Work work) {
        judge(work);
        return report.toOutcome(Route.CONTINUE, null).result();
    }

    private void phases(@Nullable Step next) throws IOException {
        Optional<String> unmet = test.routing().unmet(step.flow());
        if (unmet.isPresent()) {
            report.end(Status.SKIPPED, unmet.get());
            return;
        }
        judgePreviousAction();
        if (test.isHalted()) {
            report.end(Status.SKIPPED, "");
            return;
        }
        askPermission();
        resolveFields();
        prepareBrowser();
        followRenames();
        timed(() -> {
            act();
            conclude();
        });
        GuideSentences.compare(context, report);
        enforceStrict();
        judgeOwnAction(next);
    }

    private void judgePreviousAction() throws IOException {
        environment.openSessions().forEach(session -> session.dialogs().leaveToUser(false));
        if (!is(ActionSpec.Trait.OBSERVES)) {
            judgeActionBefore(step);
        }
    }

    /** With no check to come first, the verdict is due at once, and so the step's own routes can act on it. */
    private void judgeOwnAction(@Nullable Step next) throws IOException {
        actions.notePassed();
        if (!is(ActionSpec.Trait.OBSERVES)
                && next != null
                && !next.is(ActionSpec.Trait.OBSERVES)
                && next.flow().conditions().isEmpty()) {
            judgeActionBefore(next);
        }
    }

    private void judgeActionBefore(@Nullable Step next) throws IOException {
        if (test.consequences().isDue() && !test.isHalted()) {
            timed(test.project().settings().integer("timeout"), () -> {
                actions.conclude(next, context.deadline());
                failOnFault();
            });
        }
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
        if (actsOnPage() && !is(ActionSpec.Trait.SWITCHES_SESSION)) {
            timed(BROWSER_START_MS, context::page);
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
        if (!is(ActionSpec.Trait.OBSERVES)) {
            actions.begin();
        }
        for (TestResource resource : context.resources(TestResource.class)) {
            resource.beforeStep(context);
        }
        Actions.of(step).run(context);
        if (actsOnPage()) {
            environment.currentIfOpen().ifPresent(session -> session.actions().end());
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
        boolean optional = test.isOptional(step);
        // What went wrong in the background is usually the cause of what the step then missed.
        String cause = (optional ? "" : actions.causesOfFailure())
                + takeFault().map(fault -> fault + " ").orElse("");
        String message = cause + prefixes.asWritten(Failures.explain(error, context.fields(), context.deadline()));
        report.end(optional ? Status.WARNING : Status.FAIL, message);
        report.propose(
                error instanceof PageFault fault
                        ? Failures.asWritten(fault.proposal(), context.step(), context.fields())
                        : null);
        if (!optional && !isPart && report.wantsEvidence()) {
            new Evidence(test, context).examine(report, message);
        }
    }
}
