package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.Candidate;
import dev.rehearse.review.SavedResults;
import dev.rehearse.studio.review.ReviewItem.Decision;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The new and changed pictures of a run, and the writer's decisions about them. Used on the window's thread. */
public final class ReviewViewModel implements AutoCloseable {
    /** @param was the decision before this one */
    private record Decided(ReviewItem item, Decision was, Approvals.Undo undo) {}

    private record Opened(SavedResults results, List<ReviewItem> items) {}

    private final Supplier<Project> project;
    private final Background.TaskQueue tasks;
    private final Background.Latest loading;
    private final Prompts prompts;
    private final ObservableList<ReviewItem> items =
            FXCollections.observableArrayList(item -> new javafx.beans.Observable[] {item.decisionProperty()});
    private final ObjectProperty<@Nullable ReviewItem> selected = new SimpleObjectProperty<>();
    private final ObservableList<List<Decided>> history = FXCollections.observableArrayList();
    private final ReadOnlyIntegerWrapper pendingCount = new ReadOnlyIntegerWrapper();
    private final StringProperty source = new SimpleStringProperty("");
    private final StringProperty trouble = new SimpleStringProperty("");
    private final ComparisonViewModel comparison = new ComparisonViewModel();

    private BiConsumer<Candidate, Box> ignore = (picture, area) -> {};
    private @Nullable SavedResults imported;

    public ReviewViewModel(Supplier<Project> project, Background.TaskQueue tasks, Prompts prompts) {
        this.project = project;
        this.tasks = tasks;
        this.prompts = prompts;
        loading = tasks.latest();
        items.subscribe(() -> pendingCount.set(
                (int) items.stream().filter(ReviewItem::isPending).count()));
        selected.subscribe(this::load);
    }

    /** Lists a run's pictures, with those of earlier runs that it did not take again. */
    public void show(RunResult result) {
        Project current = project.get();
        List<ReviewItem> earlier = imported == null ? List.copyOf(items) : List.of();
        Set<Location> retaken = result.steps().stream()
                .filter(step -> step.status() != Status.SKIPPED)
                .map(StepResult::location)
                .collect(Collectors.toSet());
        tasks.get(
                () -> {
                    Map<Path, ReviewItem> all = new LinkedHashMap<>();
                    earlier.stream()
                            .filter(item -> item.hasItsEvidence()
                                    && !retaken.contains(item.candidate().step()))
                            .forEach(item -> all.put(item.change().baseline(), item));
                    Candidate.in(List.of(result))
                            .forEach(each -> all.put(each.change().baseline(), new ReviewItem(each, current, false)));
                    return List.copyOf(all.values());
                },
                listed -> {
                    // A run without pictures is no reason to leave a review of CI's results.
                    if (imported == null || !listed.isEmpty()) {
                        list(listed, null, "");
                    }
                });
    }

    /** Lists the pictures in a results folder or zip, such as one from CI. */
    public void open(Path folderOrZip) {
        Project current = project.get();
        tasks.get(
                () -> {
                    SavedResults results = SavedResults.open(folderOrZip, current);
                    boolean foreign = !folderOrZip.startsWith(current.stateFolder());
                    return new Opened(
                            results,
                            results.candidates().stream()
                                    .map(each -> new ReviewItem(each, current, foreign))
                                    .toList());
                },
                opened -> {
                    list(opened.items, opened.results, String.valueOf(folderOrZip.getFileName()));
                    if (opened.items.isEmpty()) {
                        prompts.tell("These results have no new or changed picture.");
                    }
                },
                error -> prompts.fail("The results cannot be opened", error));
    }

    private void list(List<ReviewItem> listed, @Nullable SavedResults results, String name) {
        close();
        imported = results;
        source.set(name);
        items.setAll(listed);
        selected.set(listed.stream()
                .filter(ReviewItem::isPending)
                .findFirst()
                .or(() -> listed.stream().findFirst())
                .orElse(null));
    }

    /** Shows the picture with this baseline, once the results that are being listed are there. */
    public void select(Path baseline) {
        tasks.get(
                () -> baseline,
                wanted -> items.stream()
                        .filter(item -> item.change().baseline().equals(wanted))
                        .findFirst()
                        .ifPresent(selected::set));
    }

    private void load(@Nullable ReviewItem item) {
        trouble.set("");
        comparison.show(null);
        loading.cancel();
        if (item != null) {
            loading.get(0, () -> Pictures.read(item), comparison::show, error -> trouble.set(Causes.of(error)));
        }
    }

    /** How many pictures fail their tests until they are accepted. */
    public ReadOnlyIntegerProperty pendingCountProperty() {
        return pendingCount.getReadOnlyProperty();
    }

    /** Is to write a rectangle, in CSS pixels, into the {@code ignore} of a picture's step. */
    public void setOnIgnore(BiConsumer<Candidate, Box> writer) {
        ignore = writer;
    }

    /** Makes the selected picture the baseline, and goes on to the next. */
    public void accept() {
        decide(Stream.ofNullable(selected.get()).toList(), Decision.ACCEPTED);
    }

    /** Keeps the baseline as it was before the run, and goes on to the next picture. */
    public void reject() {
        decide(Stream.ofNullable(selected.get()).toList(), Decision.REJECTED);
    }

    /** Accepts each picture that has not been decided. */
    public void acceptAll() {
        decide(items.stream().filter(ReviewItem::isOpen).toList(), Decision.ACCEPTED);
    }

    /** The list changes at once, so that a quick second key acts on the next picture; a failure changes it back. */
    private void decide(List<ReviewItem> chosen, Decision decision) {
        Approvals approvals = new Approvals(project.get(), false);
        List<Decided> batch = new ArrayList<>();
        for (ReviewItem item : chosen) {
            Decision was = item.decisionProperty().get();
            if (was == decision) {
                continue;
            }
            item.decisionProperty().set(decision);
            tasks.get(
                    () -> decision == Decision.ACCEPTED
                            ? approvals.accept(item.change())
                            : approvals.reject(item.change()),
                    undo -> {
                        if (batch.isEmpty()) {
                            history.add(batch);
                        }
                        batch.add(new Decided(item, was, undo));
                    },
                    error -> {
                        item.decisionProperty().set(was);
                        prompts.fail(item.name() + " stays as it was", error);
                    });
        }
        advance();
    }

    private void advance() {
        int at = items.indexOf(selected.get());
        IntStream.range(1, items.size())
                .mapToObj(offset -> items.get((at + offset) % items.size()))
                .filter(ReviewItem::isOpen)
                .findFirst()
                .ifPresent(selected::set);
    }

    /** Takes back the last decision; all of an “accept all” is one. */
    public void undo() {
        Approvals approvals = new Approvals(project.get(), false);
        // Behind any decision that is still being written.
        tasks.get(() -> approvals, this::undoLast);
    }

    private void undoLast(Approvals approvals) {
        if (history.isEmpty()) {
            return;
        }
        List<Decided> batch = history.remove(history.size() - 1);
        for (Decided decided : batch) {
            tasks.run(
                    () -> approvals.undo(decided.undo),
                    () -> decided.item.decisionProperty().set(decided.was),
                    error -> prompts.fail("That cannot be undone", error));
        }
        if (items.contains(batch.get(0).item)) {
            selected.set(batch.get(0).item);
        }
    }

    /** @param area in the shown picture's pixels */
    void ignore(Box area) {
        Pictures shown = comparison.picturesProperty().get();
        Box inside = shown == null ? area : area.overlap(shown.after().bounds());
        if (shown == null || inside.isEmpty()) {
            return;
        }
        ReviewItem item = shown.item();
        item.ignored().add(inside);
        ignore.accept(item.candidate(), inside.scaled(1 / shown.scale()));
        if (item.isOpen()
                && shown.regions().stream()
                        .allMatch(region -> item.ignored().stream().anyMatch(box -> box.holds(region)))) {
            item.decisionProperty().set(Decision.IGNORED);
        }
    }

    ObservableList<ReviewItem> items() {
        return items;
    }

    ObjectProperty<@Nullable ReviewItem> selectedProperty() {
        return selected;
    }

    BooleanBinding canUndo() {
        return Bindings.isNotEmpty(history);
    }

    /** The name of the folder or zip that was opened; empty for the studio's own runs. */
    ReadOnlyStringProperty sourceProperty() {
        return source;
    }

    /** Why the selected picture cannot be shown; empty if it can. */
    ReadOnlyStringProperty troubleProperty() {
        return trouble;
    }

    ComparisonViewModel comparison() {
        return comparison;
    }

    /** Removes what was unpacked from a zip. */
    @Override
    public void close() {
        SavedResults results = imported;
        imported = null;
        if (results != null) {
            tasks.run(results::close);
        }
    }
}
