package dev.rehearse.studio.project;

import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Slugs;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.kordamp.ikonli.feather.Feather;

/** The headings and tests of the active document. */
public final class HeadingOutline {
    private static final int DELAY_MILLIS = 600;

    /** @param level a heading's, from 1; 0 for a test */
    public record Item(String title, int level, int line) {}

    private final ObservableList<Item> items = FXCollections.observableArrayList();
    private final OpenDocuments documents;
    private final Background.Latest reading;
    private Subscription watching = Subscription.EMPTY;

    public HeadingOutline(OpenDocuments documents, Background.TaskQueue tasks) {
        this.documents = documents;
        reading = tasks.latest();
        documents.activeProperty().subscribe(document -> {
            watching.unsubscribe();
            reading.cancel();
            items.clear();
            if (document != null) {
                watching = document.analysis()
                        .subscribe(analysis -> reading.get(
                                items.isEmpty() ? 0 : DELAY_MILLIS + analysis.restMillis(),
                                () -> of(analysis),
                                this::show,
                                tooDeep -> items.clear()));
            }
        });
    }

    private void show(List<Item> found) {
        if (!found.equals(items)) {
            items.setAll(found);
        }
    }

    public static List<Item> of(Analysis analysis) {
        List<Item> found = new ArrayList<>();
        if (FileKind.of(analysis.file().path()) == FileKind.MARKDOWN) {
            analysis.guide()
                    .all(GuideNode.Kind.HEADING)
                    .forEach(heading -> found.add(new Item(
                            heading.words(),
                            heading.number(),
                            analysis.guide().locate(heading).line())));
        }
        analysis.suite()
                .tests()
                .forEach(test -> found.add(
                        new Item(test.id(), 0, Math.max(1, test.location().line()))));
        found.sort(Comparator.comparingInt(Item::line));
        return found;
    }

    /** The line of the heading or the test that the end of a link names. */
    public static Optional<Integer> lineOf(Analysis analysis, String anchor) {
        Slugs slugs = new Slugs();
        return of(analysis).stream()
                .filter(item -> anchor.equalsIgnoreCase(item.level() == 0 ? item.title() : slugs.next(item.title())))
                .map(Item::line)
                .findFirst();
    }

    public Node view() {
        ListView<Item> list = Controls.list("Outline", items, HeadingOutline::row, Item::title);
        list.setFixedCellSize(25);
        list.setPlaceholder(Controls.label("Headings appear here.", "fine"));
        Controls.onChosen(
                list,
                item -> documents
                        .active()
                        .ifPresent(document -> documents.reveal(Location.of(document.path(), item.line()))));
        return new VBox(Controls.header("Outline"), Controls.growing(list));
    }

    private static Node row(Item item) {
        Label label = Controls.label(item.title(), item.level() == 0 ? "muted" : "heading");
        if (item.level() == 0) {
            label.setGraphic(Controls.icon(Feather.PLAY_CIRCLE, "mark"));
        }
        HBox row = Controls.row(label);
        row.setPadding(new Insets(0, 0, 0, item.level() == 0 ? 14 : 10.0 * (item.level() - 1)));
        return row;
    }
}
