package dev.rehearse.studio.review;

import dev.rehearse.project.Project;
import dev.rehearse.refresh.PendingChange;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.FileChange;
import dev.rehearse.review.UndoLog;
import dev.rehearse.studio.review.ReviewItem.Decision;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Writes what the writer decides, and takes it back. Used on the window's thread. */
final class Decisions {
    /** @param before each item's decision before this one */
    private record Decided(Map<ReviewItem, Decision> before, Optional<UndoLog.Entry> written) {}

    private record Outcome(Map<ReviewItem, String> refused, Optional<UndoLog.Entry> written) {}

    private final Supplier<Project> project;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;
    private final Runnable changed;
    private final ObservableList<Decided> history = FXCollections.observableArrayList();

    /** How many files the latest review has changed, in this start of the studio or an earlier one. */
    final IntegerProperty filesChanged = new SimpleIntegerProperty();

    /** @param changed runs when files have been written */
    Decisions(Supplier<Project> project, Background.TaskQueue tasks, Prompts prompts, Runnable changed) {
        this.project = project;
        this.tasks = tasks;
        this.prompts = prompts;
        this.changed = changed;
    }

    BooleanBinding canUndo() {
        return Bindings.isNotEmpty(history);
    }

    /** The items change at once, so that a quick second key acts on the next one; a failure changes them back. */
    void decide(ReviewList list, List<ReviewItem> chosen, Decision decision, Consumer<Runnable> whenSaved) {
        Map<ReviewItem, Decision> before = new LinkedHashMap<>();
        // Words that have been accepted are gone from the guides, and only Undo brings them back.
        chosen.stream()
                .filter(item -> item.decisionProperty().get() != decision
                        && (item.picture().isPresent()
                                || item.decisionProperty().get() != Decision.ACCEPTED))
                .forEach(item -> before.put(item, item.decisionProperty().get()));
        if (before.isEmpty()) {
            return;
        }
        Runnable write = () -> {
            before.keySet().forEach(item -> item.decisionProperty().set(decision));
            tasks.get(
                    () -> write(list, List.copyOf(before.keySet()), decision),
                    outcome -> written(before, outcome),
                    error -> {
                        restore(before);
                        prompts.fail("Nothing was changed", error);
                    });
        };
        if (decision == Decision.ACCEPTED
                && before.keySet().stream().anyMatch(item -> item.change() instanceof PendingChange.OfControl)) {
            whenSaved.accept(write);
        } else {
            write.run();
        }
    }

    private static Outcome write(ReviewList list, List<ReviewItem> items, Decision decision) {
        Project project = list.changes().project();
        Map<ReviewItem, String> refused = new LinkedHashMap<>();
        List<FileChange> files = decision == Decision.ACCEPTED
                ? list.changes()
                        .filesFor(
                                items.stream().map(ReviewItem::change).toList(),
                                (change, why) -> items.stream()
                                        .filter(item -> item.change().equals(change))
                                        .forEach(item -> refused.put(item, why)))
                : items.stream()
                        .flatMap(item -> item.picture().stream())
                        .map(picture -> new Approvals(project, false).reject(picture.change()))
                        .toList();
        return new Outcome(refused, new UndoLog(project).apply(list.id(), files));
    }

    private void written(Map<ReviewItem, Decision> before, Outcome outcome) {
        outcome.refused.keySet().forEach(item -> item.decisionProperty().set(before.remove(item)));
        if (!before.isEmpty()) {
            history.add(new Decided(before, outcome.written));
        }
        outcome.refused.entrySet().stream()
                .findFirst()
                .ifPresent(first -> prompts.fail(
                        outcome.refused.size() == 1
                                ? first.getKey().name() + " stays as it was"
                                : outcome.refused.size() + " changes were not accepted",
                        new InputException(first.getValue())));
        finish(List.of());
    }

    /** Takes back the last decision, behind any that is still being written. {@code then} gets its first item. */
    void undo(Consumer<ReviewItem> then) {
        UndoLog log = new UndoLog(project.get());
        tasks.get(() -> log, any -> {
            if (!history.isEmpty()) {
                Decided last = history.remove(history.size() - 1);
                tasks.get(
                        () -> log.undo(last.written.stream().toList()),
                        refusals -> {
                            restore(last.before);
                            finish(refusals);
                        },
                        this::notUndone);
                then.accept(last.before.keySet().iterator().next());
            }
        });
    }

    /** Takes back all that the latest review has written, also after a restart. */
    void undoAll() {
        UndoLog log = new UndoLog(project.get());
        tasks.get(
                () -> {
                    List<UndoLog.Entry> entries = log.latestReview();
                    return Map.entry(entries, log.undo(entries));
                },
                undone -> {
                    for (int i = history.size() - 1; i >= 0; i--) {
                        if (history.get(i)
                                .written
                                .filter(undone.getKey()::contains)
                                .isPresent()) {
                            restore(history.remove(i).before);
                        }
                    }
                    finish(undone.getValue());
                },
                this::notUndone);
    }

    private static void restore(Map<ReviewItem, Decision> before) {
        before.forEach((item, was) -> item.decisionProperty().set(was));
    }

    private void notUndone(Throwable error) {
        prompts.fail("That cannot be undone", error);
    }

    private void finish(List<String> refusals) {
        if (!refusals.isEmpty()) {
            notUndone(new InputException(String.join("\n", refusals)));
        }
        changed.run();
        count();
    }

    void count() {
        UndoLog log = new UndoLog(project.get());
        tasks.get(
                () -> log.latestReview().stream()
                        .flatMap(entry -> entry.files().stream())
                        .map(UndoLog.Written::file)
                        .distinct()
                        .count(),
                count -> filesChanged.set(count.intValue()),
                error -> prompts.tell(Causes.of(error)));
    }
}
