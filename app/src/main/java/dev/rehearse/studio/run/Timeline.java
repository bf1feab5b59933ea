package dev.rehearse.studio.run;

import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.Steps;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** What has happened in the latest run, row by row. */
public final class Timeline {
    public final ObservableList<TimelineRow> rows = FXCollections.observableArrayList();
    public final ObjectProperty<@Nullable TimelineRow> selected = new SimpleObjectProperty<>();

    /** The rows of steps that have begun and not ended; several when one step runs others. */
    private final Map<Location, Integer> open = new HashMap<>();

    /** The rows of attempts that a retry has followed. */
    private final BitSet retried = new BitSet();

    private int heading = -1;

    void clear() {
        selected.set(null);
        rows.clear();
        open.clear();
        retried.clear();
        heading = -1;
    }

    void problem(Problem problem) {
        Mark.Kind kind = problem.isError() ? Mark.Kind.FAIL : Mark.Kind.WARNING;
        rows.add(new TimelineRow(problem.message(), kind, false, "", problem.location(), null, null));
    }

    void testStarted(TestCase test) {
        heading = rows.size();
        rows.add(new TimelineRow(test.id(), Mark.Kind.RUNNING, true, "", test.location(), null, null));
    }

    void testRetried(TestCase test, int attempt) {
        put(
                heading,
                new TimelineRow(
                        test.id(),
                        Mark.Kind.FAIL,
                        true,
                        "Attempt " + (attempt - 1) + " failed, and “retries” allows another.",
                        test.location(),
                        null,
                        null),
                false);
        retried.set(Math.max(0, heading), rows.size());
        testStarted(test);
    }

    /** Marks what was under way when the run broke off. */
    void brokeOff(String why) {
        for (int i = 0; i < rows.size(); i++) {
            TimelineRow row = rows.get(i);
            if (row.kind() == Mark.Kind.RUNNING || row.kind() == Mark.Kind.PAUSED) {
                put(
                        i,
                        new TimelineRow(row.title(), Mark.Kind.FAIL, row.heading(), why, row.place(), null, null),
                        false);
            }
        }
    }

    void testFinished(TestResult result) {
        TimelineRow row = new TimelineRow(
                result.id(), Mark.Kind.of(result.status()), true, result.message(), result.location(), null, null);
        put(heading, row, false);
        heading = -1;
    }

    void stepBegan(Step step, Mark.Kind kind, @Nullable Mark mark) {
        TimelineRow row = new TimelineRow(Steps.wordsFor(step), kind, false, "", step.location(), mark, null);
        open.put(step.location(), put(open.getOrDefault(step.location(), -1), row, true));
    }

    void stepFinished(RunEvent.StepFinished ended, @Nullable Mark mark) {
        StepResult result = ended.result();
        Integer begun = open.remove(result.location());
        int earlier = begun != null || result.status() == Status.SKIPPED
                ? -1
                : rows.stream().map(TimelineRow::place).toList().lastIndexOf(result.location());
        // A step that started something, such as a video, reports again when that has ended.
        Path page = earlier < 0 ? ended.snapshot() : rows.get(earlier).picture().orElse(null);
        RunEvent.StepFinished known =
                new RunEvent.StepFinished(ended.test(), ended.step(), result, ended.variables(), page);
        TimelineRow row = new TimelineRow(
                result.sentence(),
                Mark.Kind.of(result.status()),
                false,
                result.message(),
                result.location(),
                mark,
                known);
        put(begun == null ? earlier : begun, row, begun != null);
    }

    private int put(int index, TimelineRow row, boolean follow) {
        int at = index < 0 ? rows.size() : index;
        TimelineRow before = selected.get();
        boolean replacesSelected = index >= 0 && rows.get(index).equals(before);
        if (index < 0) {
            rows.add(row);
        } else {
            rows.set(index, row);
        }
        if (follow || replacesSelected) {
            selected.set(row);
        }
        return at;
    }

    /** Turns the rows at some places green, or red again, and gives those that changed. */
    List<TimelineRow> showMended(Map<Location, Boolean> places) {
        List<TimelineRow> changed = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            TimelineRow row = rows.get(i);
            Boolean mended = places.get(row.place());
            boolean wasStale =
                    row.heading() || row.result().map(StepResult::stale).isPresent();
            if (mended != null && wasStale && mended == (row.kind() == Mark.Kind.FAIL)) {
                changed.add(new TimelineRow(
                        row.title(),
                        mended ? Mark.Kind.PASS : Mark.Kind.FAIL,
                        row.heading(),
                        mended
                                ? "Its change was accepted."
                                : row.result().map(StepResult::message).orElse(""),
                        row.place(),
                        row.mark(),
                        row.ended()));
                put(i, changed.get(changed.size() - 1), false);
            }
        }
        return changed;
    }

    /** The failure that ended a test, or else the first. A step that ran others stands before them, so the innermost is taken. */
    Optional<TimelineRow> failure() {
        List<TimelineRow> failed = IntStream.range(0, rows.size())
                .filter(index -> !retried.get(index))
                .mapToObj(rows::get)
                .filter(row -> row.kind() == Mark.Kind.FAIL && !row.heading())
                .toList();
        return failed.stream()
                .filter(row -> row.ended() == null
                        || row.ended().step().files(NamedFile.Use.RUNS).isEmpty())
                .min(Comparator.comparing(
                        row -> row.result().map(StepResult::stale).isPresent()))
                .or(() -> failed.stream().findFirst());
    }
}
