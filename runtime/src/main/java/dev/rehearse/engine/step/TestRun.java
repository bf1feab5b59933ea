package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.refresh.ElementNotes;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attempt at a test: runs its steps in an environment, and collects their results. */
public final class TestRun {
    private final Run run;
    private final TestEnvironment environment;
    private final TestCase test;

    private final StepResults results;
    private final Callers callers = new Callers();
    private final List<ElementNotes.Sighting> sightings = new ArrayList<>();
    private final long startNanos = System.nanoTime();
    private @Nullable Path folder;
    private boolean cutShort;
    private final Routing routing;
    private Route exit = Route.CONTINUE;
    private String unmet = "";

    /** Why its own condition cannot be worked out; empty if it can. */
    private String fault = "";

    private final Consequences consequences;

    /** The step that began last, which may be running its parts. */
    private @Nullable Step running;

    /** Counts the steps as they begin, and so tells one run of a step from the next. */
    private int execution;

    /** Whether an earlier action has turned out to have failed, so that the steps after it are not to run. */
    private boolean halted;

    /** Whether the test had failed before the steps that this runs. */
    private boolean failedEarlier;

    public TestRun(Run run, TestEnvironment environment, TestCase test) {
        this(run, environment, test, new Routing(environment.variables()));
    }

    private TestRun(Run run, TestEnvironment environment, TestCase test, Routing routing) {
        this.run = run;
        this.environment = environment;
        this.test = test;
        this.routing = routing;
        results = new StepResults(run, test, environment.variables());
        consequences = new Consequences(environment);
    }

    /** The same attempt in a later run, for the hooks that it has put off. */
    public TestRun continuedIn(Run later) {
        environment.resume();
        TestRun rest = new TestRun(later, environment, test, routing);
        rest.unmet = unmet;
        rest.failedEarlier = isBroken();
        return rest;
    }

    /** Runs a hook as a test of its own, whose result is kept only if it is more than a pass. */
    public static Optional<TestResult> ofHook(Run run, TestEnvironment environment, String name, List<Step> steps) {
        if (steps.isEmpty() || run.control().isStopped()) {
            return Optional.empty();
        }
        TestRun hook =
                new TestRun(run, environment, TestCase.of(name, steps.get(0).location(), steps));
        hook.runToEnd(steps, true);
        hook.finishResources();
        return Optional.of(hook.result(1))
                .filter(ended -> ended.status() == Status.FAIL
                        || ended.status() == Status.WARNING
                        || ended.steps().stream()
                                .anyMatch(step -> !step.pictures().isEmpty()))
                .map(run::announce);
    }

    Project project() {
        return environment.shared().project();
    }

    boolean isStrict() {
        return project().settings().flag("strict");
    }

    Run run() {
        return run;
    }

    TestEnvironment environment() {
        return environment;
    }

    String id() {
        return test.id();
    }

    Routing routing() {
        return routing;
    }

    /** Runs the test's steps after those of a hook, unless its conditions forbid.
     *
     * @param whole false if the test goes on after these steps
     */
    public void runAfter(List<Step> hook, boolean whole) {
        try {
            unmet = routing.unmet(test.flow()).orElse("");
        } catch (InputException e) {
            fault = e.reason();
            unmet = fault;
        }
        environment.noteRun(test);
        if (!unmet.isEmpty() || !StepLoop.run(this, hook)) {
            test.steps().forEach(this::skip);
            consequences.abandon();
        } else {
            runToEnd(test.steps(), whole);
        }
    }

    /** Runs steps, and judges their last action too. */
    private void runToEnd(List<Step> steps, boolean whole) {
        halted = false;
        if (StepLoop.run(this, steps) && !run.control().isStopped()) {
            if (!whole) {
                consequences.noteCutOff();
            }
            execution++;
            consequences
                    .latest()
                    .map(WatchedAction::step)
                    .ifPresent(action -> results.amend(action, StepRun.ofLastAction(this, action)));
        }
        consequences.abandon();
    }

    public boolean hasFailed() {
        return failedEarlier || !fault.isEmpty() || results.any(result -> result.status() == Status.FAIL);
    }

    /** Whether it has failed for a reason that no accepted change would mend. */
    boolean isBroken() {
        return failedEarlier || !fault.isEmpty() || results.any(StepResult::isBroken);
    }

    boolean isStale() {
        return results.any(result -> result.stale() != null);
    }

    Path file() {
        return test.location().file();
    }

    /** A stale step lets its test go on, unless the writer or another tool has said what follows a failure. */
    void noteStale(Step step, StepReport report, String message, Stale mend) {
        boolean routed = callers.around(step)
                .flatMap(each -> each.flow().routes().getOrDefault("onFail", List.of()).stream())
                .anyMatch(route -> route.kind() != Route.Kind.CONTINUE);
        if (step.foreign() || (routed && !run.options().is(RunOptions.Flag.REFRESH))) {
            throw new StepFailure(message);
        }
        report.stale(isOptional(step) ? Status.WARNING : Status.FAIL, message, mend);
    }

    void noteElement(ElementNotes.Sighting sighting) {
        sightings.add(sighting);
    }

    Consequences consequences() {
        return consequences;
    }

    int execution() {
        return execution;
    }

    boolean isHalted() {
        return halted;
    }

    /** Adds a verdict to an action that has ended. A failure ends the steps, unless the action's route says to go on. */
    void charge(WatchedAction.Charge charge) {
        if (results.amend(charge.step(), StepRun.ofCharge(this, charge))) {
            halted |= routing.choose(charge.step().flow(), Status.FAIL, Value.Table.EMPTY, Integer.MAX_VALUE)
                    .filter(route -> route.kind() == Route.Kind.CONTINUE)
                    .isEmpty();
        }
    }

    /** Runs the hooks that follow the test, if the test ran. One that fails does not keep the next from running. */
    public void runAfterHooks() {
        if (!environment.isUsable()) {
            environment.closeSessions();
        }
        if (unmet.isEmpty()) {
            runToEnd(test.series().hooks().afterEach(), true);
            runToEnd(environment.shared().hooks().afterEach(), true);
        }
    }

    /** Runs one step, as often as its routes ask, unless it is disabled or the run was stopped. Records its result. */
    StepOutcome execute(Step step, @Nullable Step next) {
        if (!step.isDisabled()) {
            run.awaitTurn(test, step);
        }
        if (step.isDisabled() || run.control().isStopped()) {
            StepOutcome skipped =
                    StepOutcome.unrun(step, Status.SKIPPED, step.isDisabled() ? "The step is disabled." : "");
            record(step, skipped.result(), null);
            return skipped;
        }
        run.emit(new RunEvent.StepStarted(test, step));
        for (int retries = 0; ; retries++) {
            execution++;
            running = step;
            StepOutcome outcome = StepRun.of(this, step, next, retries);
            if (outcome.route().kind() != Route.Kind.RETRY || run.control().isStopped()) {
                record(step, outcome.result(), outcome.snapshot());
                return outcome;
            }
            new Deadline(outcome.route().retry().pauseMs(retries)).await(run.control()::isStopped);
        }
    }

    /** Notes the route by which a step ended the test. One that leads further than the test counts most. */
    void leave(Route route) {
        exit = route.kind() == Route.Kind.STOP_TEST ? exit : route;
    }

    /** Records a failure of a step's route. */
    void fail(Step step, String message) {
        record(step, StepResult.unrun(step, Status.FAIL, message), null);
    }

    /** The result, with the route that a step took out of the test, or else the test's own. */
    public TestOutcome outcome(int attempt) {
        TestResult result = result(attempt);
        if (exit.kind() != Route.Kind.CONTINUE) {
            return new TestOutcome(result, exit);
        }
        try {
            return new TestOutcome(
                    result,
                    routing.choose(test.flow(), result.status(), Value.Table.EMPTY, Integer.MAX_VALUE)
                            .orElse(exit));
        } catch (InputException e) {
            return new TestOutcome(result.withVerdict(Status.FAIL, e.reason()), exit);
        }
    }

    void skip(Step step) {
        record(step, StepResult.unrun(step, Status.SKIPPED, ""), null);
    }

    private void record(Step step, StepResult result, @Nullable Path snapshot) {
        cutShort |= result.status() == Status.SKIPPED && run.control().isStopped();
        results.add(step, result, snapshot);
    }

    /** Runs steps on behalf of another, and gives their results. */
    List<StepResult> runNested(Step caller, List<Step> steps) {
        int first = results.all().size();
        callers.runFor(caller, first, () -> StepLoop.run(this, steps));
        return List.copyOf(results.all().subList(first, results.all().size()));
    }

    /** Whether a flag such as {@code optional} is set on a step, on the one that it is a part of, or on one that ran it. */
    boolean isSetFor(Step step, String flag) {
        return Stream.concat(callers.around(step), Stream.ofNullable(running))
                .anyMatch(each -> each.fields().flag(flag));
    }

    /** Whether a step's failure is only a warning. A part's is not, since it must end the step that it belongs to. */
    boolean isOptional(Step step) {
        return callers.around(step).anyMatch(each -> each.fields().flag("optional"));
    }

    /** Lets what steps have started finish, and adds its outcome to the step that started it. */
    public void finishResources() {
        boolean failed = isBroken();
        for (Map.Entry<TestResource, Step> kept :
                List.copyOf(environment.resources().entrySet())) {
            if (run.control().isStopped()) {
                cutShort = true;
                return;
            }
            failed |= results.amend(kept.getValue(), StepRun.ofResource(this, kept.getValue(), kept.getKey(), failed));
        }
        if (!failed) {
            run.elements().add(sightings);
        }
    }

    Path evidence(String fileName) throws IOException {
        if (folder == null) {
            folder = run.files().newFolder(test.id());
        }
        return run.files().unused(folder, fileName);
    }

    public TestResult result(int attempt) {
        Status status =
                hasFailed() ? Status.FAIL : Status.of(results.all().stream().map(StepResult::status));
        boolean ranOwnStep = results.includeOwnStep();
        String message = fault;
        if (status != Status.FAIL && (cutShort || !ranOwnStep)) {
            status = Status.SKIPPED;
            message = cutShort ? "The run was stopped." : unmet.isEmpty() ? "It has no step to run." : unmet;
        }
        long duration = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        return new TestResult(
                        test.id(), test.location(), status, duration, message, attempt, List.copyOf(results.all()))
                .mapText(run.secrets()::hide);
    }
}
