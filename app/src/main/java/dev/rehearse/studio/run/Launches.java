package dev.rehearse.studio.run;

import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;

/** The ways to start and continue a run. Each saves the open files first, so that what runs is what CI will run. */
public final class Launches {
    private static final String NO_STEPS = "There is no step to run here. Choose Record or Insert step to add some.";

    private final RunViewModel run;
    private final OpenDocuments documents;
    private final Consumer<Runnable> saveAll;
    private final Function<Path, Plan> finder;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;

    /** The steps of a run that has only one test, by which edits during a pause are noticed. */
    private List<Step> soleTest = List.of();

    /** Whether that run leaves out the end of its test. */
    private boolean endsEarly;

    /**
     * @param saveAll saves the open files, and goes on once the settings and texts on disk have been taken in
     * @param finder reads the tests in a file or folder from disk
     */
    public Launches(
            RunViewModel run,
            OpenDocuments documents,
            Consumer<Runnable> saveAll,
            Function<Path, Plan> finder,
            Background.TaskQueue tasks,
            Prompts prompts) {
        this.run = run;
        this.documents = documents;
        this.saveAll = saveAll;
        this.finder = finder;
        this.tasks = tasks;
        this.prompts = prompts;
    }

    /** Runs a file, or all that is in a folder. */
    public void path(Path path) {
        saveAll.accept(() -> tasks.get(
                () -> finder.apply(path),
                plan -> start(Optional.of(new RunScope(plan, LiveSession.Portion.WHOLE)), true, false, result -> {}),
                error -> prompts.fail("Nothing was run", error)));
    }

    /** Refreshes the tests in some files or folders. */
    public void refresh(List<Path> paths, Consumer<RunResult> then) {
        refresh(paths, test -> true, true, then);
    }

    /** Refreshes one test, whose page then stays open where it stopped. */
    public void refresh(TestResult only, Consumer<RunResult> then) {
        refresh(List.of(only.location().file()), test -> test.id().equals(only.id()), false, then);
    }

    private void refresh(List<Path> paths, Predicate<TestCase> wanted, boolean wholeFiles, Consumer<RunResult> then) {
        saveAll.accept(() -> tasks.get(
                () -> new Plan(paths.stream()
                                .flatMap(path -> finder.apply(path).suites().stream())
                                .toList())
                        .select(wanted),
                plan -> start(
                        Optional.of(new RunScope(plan, LiveSession.Portion.WHOLE, true)), wholeFiles, false, then),
                error -> prompts.fail("Nothing was refreshed", error)));
    }

    /** Continues a paused run, or else runs the active file. */
    public void runOrContinue() {
        if (run.state.get() == RunViewModel.State.PAUSED) {
            resume(false);
        } else {
            documents
                    .active()
                    .ifPresent(document ->
                            saved(document, analysis -> start(RunScope.file(analysis), true, false, result -> {})));
        }
    }

    /** Runs a part of the active file, chosen by its caret. */
    public void atCaret(BiFunction<Analysis, Integer, Optional<RunScope>> part) {
        documents
                .active()
                .ifPresent(document -> in(document, analysis -> part.apply(analysis, document.caret()), result -> {}));
    }

    public void in(Document document, Function<Analysis, Optional<RunScope>> part, Consumer<RunResult> then) {
        saved(document, analysis -> start(part.apply(analysis), false, false, then));
    }

    /** Runs one more step: the next of a paused run, the one that failed, or the first of the caret's test. */
    public void step() {
        TimelineRow failed = run.failure.get();
        if (run.state.get() == RunViewModel.State.PAUSED) {
            resume(true);
        } else if (failed != null
                && failed.mark() != null
                && documents
                        .active()
                        .filter(open -> open.path().equals(failed.place().file()))
                        .isPresent()) {
            again(failed, RunScope::from, true);
        } else {
            documents
                    .active()
                    .ifPresent(document -> saved(
                            document,
                            analysis -> start(RunScope.test(analysis, document.caret()), false, true, result -> {})));
        }
    }

    /** Runs a step of the timeline as it is now written, in the browser as it now is. */
    public void retry(TimelineRow row, boolean goOn) {
        Mark mark = row.mark();
        if (goOn && mark != null && mark.isGone()) {
            documents.show(
                    row.place().file(),
                    document -> in(document, now -> RunScope.rest(now, mark.start(), Long.MAX_VALUE), result -> {}));
        } else {
            again(row, goOn ? RunScope::from : RunScope::step, false);
        }
    }

    private void again(TimelineRow row, BiFunction<Analysis, Integer, Optional<RunScope>> part, boolean stepping) {
        documents.show(
                row.place().file(),
                document -> saved(
                        document,
                        analysis -> start(
                                row.stepIn(analysis)
                                        .flatMap(step -> part.apply(
                                                analysis, step.location().start())),
                                false,
                                stepping,
                                result -> {})));
    }

    /** If the steps still to come were edited during the pause, the run goes on with them as they now are. */
    private void resume(boolean oneStep) {
        Optional<TimelineRow> next = run.timeline.rows.stream()
                .filter(row -> row.kind() == Mark.Kind.PAUSED)
                .findFirst();
        List<Step> planned = soleTest.stream()
                .dropWhile(step ->
                        next.filter(row -> row.place().equals(step.location())).isEmpty())
                .toList();
        Document document =
                next.flatMap(row -> documents.find(row.place().file())).orElse(null);
        Mark mark = next.map(TimelineRow::mark).orElse(null);
        if (planned.isEmpty() || document == null || mark == null) {
            run.resume(oneStep);
            return;
        }
        long most = endsEarly ? planned.size() : Long.MAX_VALUE;
        saved(document, analysis -> {
            Optional<RunScope> rest = RunScope.rest(analysis, mark.start(), most);
            if (rest.filter(scope -> isUnchanged(scope, planned)).isPresent()) {
                run.resume(oneStep);
            } else if (run.state.get() == RunViewModel.State.PAUSED) {
                afterStop(() -> saved(
                        document, now -> start(RunScope.rest(now, mark.start(), most), false, oneStep, result -> {})));
            }
        });
    }

    /** A mistyped step is no step any more, so it shows only as a problem. */
    private static boolean isUnchanged(RunScope rest, List<Step> planned) {
        return rest.plan().problems().stream().noneMatch(Problem::isError)
                && written(rest.steps()).equals(written(planned));
    }

    private static List<String> written(List<Step> steps) {
        return steps.stream()
                .filter(step -> step.location().line() > 0)
                .map(Step::toString)
                .toList();
    }

    private void afterStop(Runnable then) {
        run.state.addListener(new ChangeListener<>() {
            @Override
            public void changed(
                    ObservableValue<? extends RunViewModel.State> state,
                    RunViewModel.State before,
                    RunViewModel.State now) {
                if (now == RunViewModel.State.IDLE) {
                    state.removeListener(this);
                    then.run();
                }
            }
        });
        run.stop();
    }

    private void saved(Document document, Consumer<Analysis> then) {
        saveAll.accept(() -> document.whenAnalysed(then));
    }

    private void start(Optional<RunScope> wanted, boolean wholeFiles, boolean stepping, Consumer<RunResult> then) {
        wanted.filter(scope -> !scope.plan().tests().isEmpty()
                        || !scope.plan().problems().isEmpty())
                .ifPresentOrElse(
                        scope -> {
                            if (run.free.get()) {
                                soleTest = scope.plan().tests().size() == 1 ? scope.steps() : List.of();
                                endsEarly = scope.portion() == LiveSession.Portion.BEGINNING
                                        || (scope.portion() == LiveSession.Portion.FURTHER && soleTest.size() == 1);
                                run.start(scope, wholeFiles, stepping, then);
                            }
                        },
                        () -> prompts.tell(NO_STEPS));
    }
}
