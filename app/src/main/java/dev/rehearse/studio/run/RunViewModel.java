package dev.rehearse.studio.run;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.document.Steps;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** Runs steps in the visible browser, steers the run, and shows its progress. */
public final class RunViewModel {
    private static final int SLOW_MOTION_MILLIS = 900;

    public enum State {
        IDLE,
        RUNNING,
        PAUSED
    }

    public final ObjectProperty<State> state = new SimpleObjectProperty<>(State.IDLE);
    /** Whether something else has the browser, such as a recording. */
    public final BooleanProperty lent = new SimpleBooleanProperty();

    /** Whether a run can start. */
    public final BooleanBinding free = state.isEqualTo(State.IDLE).and(lent.not());

    public final BooleanProperty slowMotion = new SimpleBooleanProperty();
    public final StringProperty summary = new SimpleStringProperty("");

    /** From 0 to 1; negative while it cannot be told. */
    public final DoubleProperty progress = new SimpleDoubleProperty();

    /** The result of the latest run; null before the first, and during one. */
    public final ObjectProperty<@Nullable RunResult> result = new SimpleObjectProperty<>();

    /** The step that the latest run failed at. */
    public final ObjectProperty<@Nullable TimelineRow> failure = new SimpleObjectProperty<>();

    /** Whether all that failed in the latest run has been accepted since. */
    public final BooleanProperty mended = new SimpleBooleanProperty();

    public final Timeline timeline = new Timeline();

    private final OpenDocuments documents;
    private final LiveBrowser browser;
    private final LastResults lastResults;
    private final Background background;
    private final Prompts prompts;
    private RunControl control = new RunControl();
    private @Nullable RunScope latest;
    private RunMarks marks;
    private Set<Location> unfinished = new HashSet<>();
    private int planned;
    private boolean anyTestStarted;

    /** Whether the run goes past its next pause, as it does when Step has started it. */
    private boolean stepOwed;

    public RunViewModel(
            OpenDocuments documents,
            LiveBrowser browser,
            LastResults lastResults,
            Background background,
            Prompts prompts) {
        this.documents = documents;
        this.browser = browser;
        this.lastResults = lastResults;
        this.background = background;
        this.prompts = prompts;
        marks = new RunMarks(documents);
        slowMotion.subscribe((before, slow) -> applyPace());
    }

    /** Starts a run, which needs the browser to be {@link #free}. {@code then} gets its result, if it got to run. */
    void start(RunScope scope, boolean wholeFiles, boolean stepping, Consumer<RunResult> then) {

        boolean fresh = scope.portion() != LiveSession.Portion.FURTHER;
        RunControl own = browser.newControl();
        control = own;
        marks = new RunMarks(documents);
        marks.place(scope.plan(), fresh);
        own.setBreakpoints(breakpointsOf(scope, marks));
        applyPace();
        stepOwed = stepping;
        if (stepping) {
            own.pause();
        }
        unfinished = scope.steps().stream().map(Step::location).collect(Collectors.toCollection(HashSet::new));
        planned = unfinished.size();
        anyTestStarted = false;
        timeline.clear();
        scope.plan().problems().forEach(timeline::problem);
        result.set(null);
        mended.set(false);
        failure.set(null);
        progress.set(-1);
        summary.set("Starting the browser…");
        state.set(State.RUNNING);
        latest = scope;
        Consumer<RunEvent> listener = event -> background.onWindow(() -> happened(event));
        browser.use(
                live -> browser.whenDone(
                        scope.refreshes()
                                ? live.refresh(scope.plan(), own, listener)
                                : live.run(scope.plan(), scope.portion(), own, listener),
                        ended -> {
                            finished(ended, wholeFiles);
                            then.accept(ended);
                        },
                        this::failed),
                () -> end("Nothing was run"));
    }

    /** A run that goes on from a step does not stop at that step's own breakpoint, and a refresh at none. */
    private static Predicate<Step> breakpointsOf(RunScope scope, RunMarks marks) {
        List<Step> exempt = scope.steps().stream()
                .limit(scope.portion() == LiveSession.Portion.FURTHER ? 1 : 0)
                .toList();
        return step -> !scope.refreshes() && marks.isBreakpoint(step) && !exempt.contains(step);
    }

    private void applyPace() {
        control.setSlowMotion(slowMotion.get() ? SLOW_MOTION_MILLIS : 0);
    }

    private void happened(RunEvent event) {
        if (event instanceof RunEvent.TestStarted started) {
            anyTestStarted = true;
            timeline.testStarted(started.test());
        } else if (event instanceof RunEvent.TestRetried retried) {
            timeline.testRetried(retried.test(), retried.attempt());
        } else if (event instanceof RunEvent.RunPaused paused
                && (stepOwed || !isWritten(paused.next().location()))) {
            stepOwed &= !isWritten(paused.next().location());
            control.step();
        } else if (event instanceof RunEvent.RunPaused paused) {
            began(paused.next(), Mark.Kind.PAUSED, "Paused before: ");
            state.set(State.PAUSED);
            browser.pageChanged();
        } else if (event instanceof RunEvent.StepStarted started
                && isWritten(started.step().location())) {
            began(started.step(), Mark.Kind.RUNNING, "");
        } else if (event instanceof RunEvent.StepProgressed work) {
            summary.set(work.what() + " " + Math.round(100 * work.fraction()) + "%");
            progress.set(work.fraction());
        } else if (event instanceof RunEvent.StepFinished ended
                && (isWritten(ended.step().location()) || ended.result().status() == Status.FAIL)) {
            Location place = ended.step().location();
            marks.set(
                    place, Mark.Kind.of(ended.result().status()), ended.result().message());
            timeline.stepFinished(ended, marks.of(place).orElse(null));
            unfinished.remove(place);
        } else if (event instanceof RunEvent.TestFinished ended) {
            timeline.testFinished(ended.result());
        } else if (event instanceof RunEvent.NoticeGiven notice) {
            prompts.tell(notice.message());
        }
    }

    /** Readers of other tools' files add steps of their own, which have no line and mean nothing to the writer. */
    private static boolean isWritten(Location step) {
        return step.line() > 0;
    }

    private void began(Step step, Mark.Kind kind, String lead) {
        marks.set(step.location(), kind, "");
        timeline.stepBegan(step, kind, marks.of(step.location()).orElse(null));
        summary.set(lead + Words.shorten(Steps.wordsFor(step)));
        progress.set(1 - unfinished.size() / (double) Math.max(1, planned));
    }

    private void finished(RunResult ended, boolean wholeFiles) {
        lastResults.note(ended, wholeFiles);
        timeline.failure().ifPresent(failed -> {
            timeline.selected.set(failed);
            failure.set(failed);
        });
        result.set(ended);
        end(summaryOf(ended));
    }

    /** Whether the latest run was of whole tests, so that it says all that there is to say of them. */
    public boolean ranWholeTests() {
        return latest != null && latest.portion() == LiveSession.Portion.WHOLE;
    }

    public boolean wasRefresh() {
        return latest != null && latest.refreshes();
    }

    /**
     * Shows tests as passed without another run, because all that was stale in them has been accepted.
     *
     * @param tests every test that was stale, each with whether it has been mended by now
     */
    public void showMended(Map<TestResult, Boolean> tests) {
        lastResults.noteMended(tests);
        Map<Location, Boolean> places = new HashMap<>();
        tests.forEach((test, mended) -> {
            if (test.status() == Status.FAIL) {
                places.merge(test.location(), mended, Boolean::logicalAnd);
            }
            test.steps().stream()
                    .filter(step -> step.stale() != null && step.status() == Status.FAIL)
                    .forEach(step -> places.merge(step.location(), mended, Boolean::logicalOr));
        });
        timeline.showMended(places).forEach(row -> {
            if (row.mark() != null) {
                documents.marksOf(row.place().file()).setAfresh(row.mark(), row.kind(), row.message());
            }
        });
        RunResult ended = result.get();
        if (ended != null && state.get() == State.IDLE && ended.tests().stream().anyMatch(tests::containsKey)) {
            failure.set(timeline.failure().orElse(null));
            mended.set(!ended.interrupted()
                    && ended.problems().stream().noneMatch(Problem::isError)
                    && ended.tests().stream()
                            .allMatch(test -> test.status() != Status.FAIL || tests.getOrDefault(test, false)));
            summary.set(mended.get() ? "Up to date: every change is accepted" : summaryOf(ended));
        }
    }

    private void failed(Throwable error) {
        if (anyTestStarted || unfinished.size() < planned) {
            timeline.brokeOff("The run broke off here.");
            end("Broke off after " + Words.count(planned - unfinished.size(), "step"));
            prompts.fail("The run broke off", error);
        } else {
            end("Nothing was run");
            prompts.fail("The run could not start", error);
        }
    }

    private void end(String words) {
        marks.finish();
        summary.set(words);
        state.set(State.IDLE);
        browser.pageChanged();
    }

    static String summaryOf(RunResult ended) {
        Map<Status, Long> steps = ended.steps().stream()
                .filter(step -> isWritten(step.location()))
                .collect(Collectors.groupingBy(StepResult::status, Collectors.counting()));
        long passed = steps.getOrDefault(Status.PASS, 0L) + steps.getOrDefault(Status.WARNING, 0L);
        long failed = ended.tests().stream()
                .filter(test -> test.status() == Status.FAIL)
                .count();
        if (ended.interrupted()) {
            return "Stopped after " + Words.count(passed, "step");
        }
        if (failed > 0
                && ended.tests().stream().allMatch(test -> test.status() != Status.FAIL || test.reachedItsEnd())) {
            return "Stale: " + failed + " of " + Words.count(ended.tests().size(), "test");
        }
        if (ended.status() == Status.FAIL) {
            return failed == 0
                    ? "Failed: a guide has a problem"
                    : "Failed: " + failed + " of " + Words.count(ended.tests().size(), "test");
        }
        if (passed == 0 || !ended.status().passed()) {
            return "Nothing was run";
        }
        long warnings = steps.getOrDefault(Status.WARNING, 0L)
                + ended.problems().size()
                + ended.tests().stream().filter(TestResult::isFlaky).count();
        long skipped = steps.getOrDefault(Status.SKIPPED, 0L);
        return "Passed: " + Words.count(passed, "step") + " in " + Words.duration(ended.durationMs())
                + (warnings == 0 ? "" : ", with " + Words.count(warnings, "warning"))
                + (skipped == 0 ? "" : "; " + skipped + " skipped");
    }

    public void pause() {
        control.pause();
    }

    void resume(boolean oneStep) {
        if (state.get() == State.PAUSED) {
            state.set(State.RUNNING);
            (oneStep ? (Runnable) control::step : (Runnable) control::resume).run();
        }
    }

    public void stop() {
        control.stop();
        if (state.get() != State.IDLE) {
            summary.set("Stopping…");
        }
    }

    /** Sets or takes away a breakpoint at the step near an offset. */
    public void toggleBreakpoint(Document document, int offset) {
        document.whenAnalysed(analysis -> analysis.stepNear(offset)
                .map(Step::location)
                .ifPresentOrElse(
                        place -> {
                            if (!document.marks()
                                    .remove(mark -> mark.kind() == Mark.Kind.BREAKPOINT
                                            && !mark.isGone()
                                            && place.contains(mark.start()))) {
                                document.marks().add(Mark.Kind.BREAKPOINT, place.start(), place.end());
                            }
                            marks.readBreakpoints();
                        },
                        () -> prompts.tell(
                                "A breakpoint pauses the run before a step, and there is no step on this line.")));
    }
}
