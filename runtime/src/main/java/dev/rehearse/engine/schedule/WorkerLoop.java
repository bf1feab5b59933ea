package dev.rehearse.engine.schedule;

import dev.rehearse.browser.SignInPages;
import dev.rehearse.engine.ProjectEnvironment;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Worker;
import dev.rehearse.engine.step.Failures;
import dev.rehearse.engine.step.TestOutcome;
import dev.rehearse.engine.step.TestRun;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.SetupException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One worker's way through the tests: their retries, and what one test of a {@link Series} hands on to the next. */
final class WorkerLoop implements AutoCloseable {
    private static final String LOGIN_EXPIRED =
            "The saved login has expired: the app shows its sign-in page. Choose Sign in once in the studio, or run “rehearse login”.";

    private final Run run;
    private final RunPolicy policy;
    private final ProjectEnvironment project;
    private final Worker worker;
    private final CleanUp cleanUp;
    private final Optional<TestCase> last;
    private final Map<TestResource, Step> handedOn = new LinkedHashMap<>();
    private boolean loginExpired;
    private String family = "";
    private Map<String, String> carried = Map.of();
    private @Nullable TestEnvironment ofSeries;

    /** @param last the test that the whole run ends with, unless a route or a stop ends it sooner */
    WorkerLoop(
            Run run,
            RunPolicy policy,
            ProjectEnvironment project,
            Worker worker,
            CleanUp cleanUp,
            Optional<TestCase> last) {
        this.run = run;
        this.policy = policy;
        this.project = project;
        this.worker = worker;
        this.cleanUp = cleanUp;
        this.last = last;
    }

    /** Runs a test that stands alone, or a series between its hooks. */
    List<TestResult> run(List<TestCase> tests) {
        TestCase first = tests.get(0);
        if (!first.series().family().equals(family)) {
            close();
            family = first.series().family();
        }
        boolean anyRuns = run.whyOver().isEmpty() && tests.stream().anyMatch(UnrunTests::canRun);
        Hooks hooks = anyRuns ? first.series().hooks() : Hooks.NONE;
        List<TestResult> results = new ArrayList<>();
        List<TestResource> lasting = new ArrayList<>();
        try {
            hook(run, first, TestResult.BEFORE_ALL, hooks.beforeAll(), lasting).ifPresent(results::add);
            boolean ready = results.stream().noneMatch(Scheduler::isBroken);
            results.addAll(TestLoop.run(run, tests, ready ? "" : UnrunTests.NOT_SET_UP, this::guarded));
            cleanUp.inTurn(run, then -> hook(then, first, TestResult.AFTER_ALL, hooks.afterAll(), lasting))
                    .ifPresent(results::add);
        } finally {
            cleanUp.inTurn(() -> lasting.forEach(this::close));
        }
        return results;
    }

    /** @param lasting takes what the steps start, which must outlive every test of the series */
    private Optional<TestResult> hook(
            Run then, TestCase first, String name, List<Step> steps, List<TestResource> lasting) {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        TestEnvironment environment = environmentFor(first);
        try {
            Optional<TestResult> result = TestRun.ofHook(then, environment, name, steps);
            environment.resources().keySet().removeIf(resource -> !resource.isHandedOn() && lasting.add(resource));
            return result;
        } finally {
            handOn(environment, first.series());
        }
    }

    /** A fault of Rehearse's own fails one test, so that the results of the others are not lost. */
    private TestOutcome guarded(TestCase test) {
        if (loginExpired && !test.browser().has("state")) {
            return new TestOutcome(
                    UnrunTests.result(test, Status.SKIPPED, "Not run, because the saved login has expired."),
                    Route.CONTINUE);
        }
        try {
            return withRetries(test);
        } catch (SetupException e) {
            throw e;
        } catch (RuntimeException e) {
            Log.error(
                    "The test at " + test.location().shownFrom(project.project().root()) + " broke off.", e);
            return new TestOutcome(UnrunTests.result(test, Status.FAIL, Failures.asBug(e)), Route.CONTINUE);
        }
    }

    private TestOutcome withRetries(TestCase test) {
        TestOutcome outcome = attempt(test, 1);
        Optional<StepResult> firstFailure = outcome.result().firstFailure();
        while (isRetried(outcome.result())) {
            int number = outcome.result().attempts() + 1;
            run.emit(new RunEvent.TestRetried(test, number));
            TestOutcome again = attempt(test, number);
            if (again.result().status() == Status.SKIPPED) {
                // A retry that did not run says nothing against the failure.
                break;
            }
            outcome = again;
        }
        TestResult result = outcome.result();
        if (result.isFlaky() && firstFailure.isPresent()) {
            String message = "Flaky: it passed on attempt " + result.attempts() + ". The first failed at "
                    + firstFailure.get().location().shownFrom(project.project().root()) + ": "
                    + firstFailure.get().message();
            result = result.withVerdict(Status.WARNING, message);
        }
        if (loginExpired && result.status() == Status.FAIL) {
            result = result.withVerdict(Status.FAIL, LOGIN_EXPIRED);
        }
        return new TestOutcome(result, outcome.route());
    }

    private boolean isRetried(TestResult result) {
        return result.status() == Status.FAIL
                && !loginExpired
                && !(run.options().is(RunOptions.Flag.REFRESH) && result.reachedItsEnd())
                && policy.runsWholeTests()
                && result.attempts() <= project.project().settings().integer("retries")
                && !run.control().isStopped();
    }

    private TestOutcome attempt(TestCase test, int number) {
        if (ofSeries == null) {
            worker.recycleIfWorn();
        }
        TestEnvironment environment = environmentFor(test);
        try {
            policy.testBegins(environment);
            if (isFollowedByAlike(test)) {
                environment.expectAlike();
            }
            TestRun attempt = new TestRun(run, environment, test);
            attempt.runAfter(
                    Hooks.join(
                            project.hooks().beforeEach(), test.series().hooks().beforeEach()),
                    policy.runsWholeTests());
            loginExpired |= attempt.hasFailed()
                    && !test.browser().has("state")
                    && test.steps().stream().noneMatch(step -> SignInPages.isMentionedIn(step.toString()))
                    && environment.seemsSignedOut();
            boolean unfinished = attempt.hasFailed() || run.control().isStopped() || !policy.runsWholeTests();
            if (unfinished && keepsPage(test, attempt, number)) {
                putOffHooks(attempt);
            } else {
                attempt.runAfterHooks();
            }
            if (policy.runsWholeTests()) {
                attempt.finishResources();
            }
            if (keepsPage(test, attempt, number)) {
                cleanUp.keepOpen(environment);
            }
            return attempt.outcome(number);
        } finally {
            cleanUp.inTurn(() -> handOn(environment, test.series()));
        }
    }

    /** Most tests use the project's browser settings. A visible browser would show the next one's window too early. */
    private boolean isFollowedByAlike(TestCase test) {
        return !last.equals(Optional.of(test))
                && test.browser().entries().isEmpty()
                && !test.series().sharesSessions()
                && !run.options().is(RunOptions.Flag.HEADED)
                && policy.workers(project.project()) == 1;
    }

    /** Whether a writer is to get the page of this attempt, since no other follows it. */
    private boolean keepsPage(TestCase test, TestRun attempt, int number) {
        if (!policy.keepsLastPage()) {
            return false;
        }
        TestOutcome outcome = attempt.outcome(number);
        boolean endsRun = switch (outcome.route().kind()) {
            case GO_TO_TEST -> false;
            case STOP_RUN -> true;
            case STOP_SERIES ->
                last.filter(other -> Series.units(List.of(test, other)).size() == 1 || other.equals(test))
                        .isPresent();
            default -> last.equals(Optional.of(test));
        };
        return run.control().isStopped() || (endsRun && !isRetried(outcome.result()));
    }

    private void putOffHooks(TestRun attempt) {
        cleanUp.putOffTheRest();
        cleanUp.inTurn(run, later -> {
            TestRun rest = attempt.continuedIn(later);
            rest.runAfterHooks();
            return Optional.of(rest.outcome(1).result());
        });
    }

    /** A new environment, or the one that the test's series shares. */
    private TestEnvironment environmentFor(TestCase test) {
        TestEnvironment environment = ofSeries;
        if (environment == null) {
            environment = TestEnvironment.forTest(run, project, worker, test);
            carried.forEach(environment.variables()::set);
        }
        ofSeries = test.series().sharesSessions() ? environment : null;
        environment.resources().putAll(handedOn);
        handedOn.clear();
        return environment;
    }

    private void handOn(TestEnvironment environment, Series series) {
        if (series.share() != Series.Share.NOTHING) {
            carried = environment.variables().setBySteps();
            handedOn.putAll(environment.takeHandedOn());
        }
        boolean hookNeedsNewTab = series.share() == Series.Share.COOKIES
                && !series.hooks().afterAll().isEmpty();
        environment.handOn(cleanUp.keepsOpen(environment) && !hookNeedsNewTab ? Series.Share.BROWSER : series.share());
    }

    private void close(TestResource resource) {
        worker.watchdog().attempt(TestEnvironment.CLOSE_MS, resource::close);
    }

    /** Ends what the tests of one family have shared. */
    @Override
    public void close() {
        cleanUp.inTurn(() -> {
            if (ofSeries != null && !cleanUp.keepsOpen(ofSeries)) {
                ofSeries.close();
            }
            handedOn.keySet().forEach(this::close);
            handedOn.clear();
            ofSeries = null;
            carried = Map.of();
        });
    }
}
