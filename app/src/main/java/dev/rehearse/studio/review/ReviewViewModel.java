package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.Obstacle;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.review.Candidate;
import dev.rehearse.review.SavedResults;
import dev.rehearse.studio.review.ReviewItem.Decision;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

/** What runs found to be behind the app, and the writer's decisions about it. Used on the window's thread. */
public final class ReviewViewModel implements AutoCloseable {
    /** What the review asks of the rest of the studio. */
    public interface Links {
        /** Is to write a rectangle, in CSS pixels, into the {@code ignore} of a picture's step. */
        default void ignore(Candidate picture, Box area) {}

        /** Is to save the open guides first, since a rename changes them on disk. */
        default void whenSaved(Runnable then) {
            then.run();
        }

        /** @param mended each of the studio's own tests that did not pass, with whether all that was stale in it is now accepted */
        default void decided(Map<TestResult, Boolean> mended) {}

        /** Is to show the guide, with the browser at that point. */
        default void open(Obstacle obstacle) {}

        default void play(Path video) {}
    }

    private record Opened(SavedResults results, ReviewList list) {}

    private final Supplier<Project> project;
    private final Background.TaskQueue tasks;
    private final Background.Latest loading;
    private final Prompts prompts;
    private final Decisions decisions;
    private final ObservableList<ReviewItem> items =
            FXCollections.observableArrayList(item -> new javafx.beans.Observable[] {item.decisionProperty()});
    private final ObservableList<ReviewRow> rows = FXCollections.observableArrayList(
            row -> row.items().stream().map(ReviewItem::decisionProperty).toArray(javafx.beans.Observable[]::new));
    private final ObjectProperty<@Nullable ReviewRow> selected = new SimpleObjectProperty<>();
    private final ReadOnlyIntegerWrapper pendingCount = new ReadOnlyIntegerWrapper();
    private final StringProperty source = new SimpleStringProperty("");
    private final StringProperty trouble = new SimpleStringProperty("");
    private final ComparisonViewModel comparison = new ComparisonViewModel();
    private Links links = new Links() {};
    private @Nullable ReviewList list;
    private @Nullable SavedResults imported;

    public ReviewViewModel(Supplier<Project> project, Background.TaskQueue tasks, Prompts prompts) {
        this.project = project;
        this.tasks = tasks;
        this.prompts = prompts;
        loading = tasks.latest();
        decisions = new Decisions(project, tasks, prompts, this::decided);
        decisions.count();
        rows.subscribe(() -> pendingCount.set((int) rows.stream()
                .filter(row -> row instanceof ReviewRow.Stop || (row instanceof ReviewItem item && item.isPending()))
                .count()));
        selected.subscribe(this::load);
    }

    public void setLinks(Links others) {
        links = others;
    }

    Links links() {
        return links;
    }

    /**
     * Lists what a run found, with what earlier runs found in the steps that it did not take again.
     *
     * @param wholeTests whether it took its tests from their start to their end
     */
    public void show(RunResult result, boolean wholeTests, boolean refreshed) {
        Project current = project.get();
        ReviewList earlier = imported == null ? list : null;
        tasks.get(
                () -> earlier == null
                        ? ReviewList.of(current, result.tests(), false, refreshed)
                        : earlier.after(current, result, wholeTests, refreshed),
                found -> {
                    // A run that found nothing is no reason to leave a review of CI's results.
                    if (imported == null || !found.rows().isEmpty()) {
                        list(found, null, "");
                    }
                },
                error -> prompts.fail("The changes cannot be listed", error));
    }

    /** Lists the changes in a results folder or zip, such as one from CI. */
    public void open(Path folderOrZip) {
        Project current = project.get();
        tasks.get(
                () -> {
                    SavedResults results = SavedResults.open(folderOrZip, current);
                    return new Opened(
                            results,
                            ReviewList.of(
                                    current,
                                    results.results().stream()
                                            .flatMap(result -> result.tests().stream())
                                            .toList(),
                                    !folderOrZip.startsWith(current.stateFolder()),
                                    true));
                },
                opened -> {
                    list(opened.list, opened.results, String.valueOf(folderOrZip.getFileName()));
                    if (rows.isEmpty()) {
                        prompts.tell("These results have nothing to review.");
                    }
                },
                error -> prompts.fail("The results cannot be opened", error));
    }

    private void list(ReviewList found, @Nullable SavedResults results, String name) {
        close();
        imported = results;
        list = found;
        source.set(name);
        items.setAll(found.items());
        rows.setAll(found.rows());
        selected.set(rows.stream()
                .filter(row -> row instanceof ReviewRow.Stop || (row instanceof ReviewItem item && item.isPending()))
                .findFirst()
                .or(() -> items.stream().findFirst())
                .orElse(null));
    }

    /** Runs something once the results that are being listed are there. */
    public void whenListed(Runnable then) {
        tasks.get(() -> then, Runnable::run);
    }

    /** Shows the picture with this baseline. */
    public void select(Path baseline) {
        whenListed(() -> items.stream()
                .filter(item -> item.file().filter(baseline::equals).isPresent())
                .findFirst()
                .ifPresent(selected::set));
    }

    private void load(@Nullable ReviewRow row) {
        trouble.set("");
        comparison.show(null);
        loading.cancel();
        if (row instanceof ReviewItem item) {
            item.picture()
                    .ifPresent(picture -> loading.get(
                            0,
                            () -> Pictures.read(item, picture),
                            comparison::show,
                            error -> trouble.set(Causes.of(error))));
        }
    }

    /** How many things fail their tests until the writer has seen to them. */
    public ReadOnlyIntegerProperty pendingCountProperty() {
        return pendingCount.getReadOnlyProperty();
    }

    /** The files of the tests that stopped at a place that needs the writer. */
    public List<Path> unfinishedGuides() {
        return list == null
                ? List.of()
                : list.changes().tests().stream()
                        .filter(test -> test.status() == Status.FAIL && !test.reachedItsEnd())
                        .map(test -> test.location().file())
                        .distinct()
                        .toList();
    }

    /** Accepts the selected change or group, and goes on to the next. */
    public void accept() {
        decide(selected.get() == null ? List.of() : selected.get().items(), Decision.ACCEPTED);
    }

    /** Keeps the files as they were before the run, and goes on to the next. */
    public void reject() {
        decide(selected.get() == null ? List.of() : selected.get().items(), Decision.REJECTED);
    }

    /** Accepts each change that has not been decided. After a refresh, a picture from a test that then broke off is left. */
    public void acceptAll() {
        decide(items.stream().filter(this::isAcceptedWithAll).toList(), Decision.ACCEPTED);
    }

    boolean isAcceptedWithAll(ReviewItem item) {
        return item.isOpen() && !(list != null && list.withStops() && item.isDoubtful());
    }

    private void decide(List<ReviewItem> chosen, Decision decision) {
        if (list != null && !chosen.isEmpty()) {
            decisions.decide(list, chosen, decision, links::whenSaved);
            int at = rows.indexOf(selected.get());
            IntStream.range(1, rows.size())
                    .mapToObj(offset -> rows.get((at + offset) % rows.size()))
                    .filter(row -> row instanceof ReviewRow.Stop
                            || (row instanceof ReviewItem item && item.isOpen() && !chosen.contains(item)))
                    .findFirst()
                    .ifPresent(selected::set);
        }
    }

    private void decided() {
        links.decided(list == null || imported != null ? Map.of() : list.mended());
    }

    /** Takes back the last decision; all of an “accept all” is one. */
    public void undo() {
        decisions.undo(first -> {
            if (items.contains(first)) {
                selected.set(first);
            }
        });
    }

    /** Takes back all that the latest review has written. */
    public void undoAll() {
        links.whenSaved(decisions::undoAll);
    }

    /** How many files {@link #undoAll} would put back. */
    public ReadOnlyIntegerProperty filesChangedProperty() {
        return decisions.filesChanged;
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
        links.ignore(item.picture().orElseThrow(), inside.scaled(1 / shown.scale()));
        if (item.isOpen()
                && shown.regions().stream()
                        .allMatch(region -> item.ignored().stream().anyMatch(box -> box.holds(region)))) {
            item.decisionProperty().set(Decision.IGNORED);
        }
    }

    Path root() {
        return project.get().root();
    }

    ObservableList<ReviewItem> items() {
        return items;
    }

    ObservableList<ReviewRow> rows() {
        return rows;
    }

    ObjectProperty<@Nullable ReviewRow> selectedProperty() {
        return selected;
    }

    BooleanBinding canUndo() {
        return decisions.canUndo();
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
