package dev.rehearse.studio.run;

import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.preview.MediaSheet;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.Insets;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The timeline of the latest run: its steps, and for the selected one the page, the message, variables and log. */
public final class RunPane extends StackPane {
    private static final int PICTURE_WIDTH = 640;

    /**
     * What the pane asks of the rest of the studio.
     *
     * @param remedies what can be done about a row, the best first
     */
    public record Links(
            Consumer<TimelineRow> reveal, Function<TimelineRow, List<Choice>> remedies, Consumer<Path> enlarge) {}

    private final Path root;
    private final Links links;
    private final FlowPane remedies = Controls.styled(new FlowPane(6, 6), "remedies");
    private final VBox details = Controls.styled(new VBox(), "padded");
    private final StackPane page = Controls.styled(new StackPane(), "snapshot");

    public RunPane(RunViewModel run, Path root, Links links) {
        this.root = root;
        this.links = links;
        remedies.disableProperty().bind(run.free.not());
        details.setSpacing(6);
        Timeline timeline = run.timeline;
        ListView<TimelineRow> list = Controls.list(
                "Timeline",
                timeline.rows,
                RunPane::row,
                row -> row.title() + ", " + row.kind().label());
        list.setFixedCellSize(25);
        Controls.onChosen(list, links.reveal());
        list.getSelectionModel().selectedItemProperty().subscribe(row -> {
            if (row != null && list.isFocused()) {
                timeline.selected.set(row);
            }
        });
        timeline.selected.subscribe(row -> {
            if (row != null && !row.equals(list.getSelectionModel().getSelectedItem())) {
                int index = timeline.rows.lastIndexOf(row);
                list.getSelectionModel().select(index);
                list.scrollTo(Math.max(0, index - (int) (list.getHeight() / list.getFixedCellSize()) + 2));
            }
            show(row);
        });
        page.setMinSize(0, 0);
        VBox explained = new VBox(
                Controls.growing(Controls.scrolling(details)),
                Controls.shownWhen(Bindings.isNotEmpty(remedies.getChildren()), remedies));
        SplitPane split = new SplitPane(list, explained, page);
        split.setDividerPositions(0.33, 0.77);
        BooleanBinding empty = Bindings.isEmpty(timeline.rows);
        getChildren()
                .addAll(
                        Controls.shownWhen(empty.not(), split),
                        Controls.shownWhen(
                                empty,
                                Controls.emptyState(
                                        Feather.PLAY_CIRCLE,
                                        "No run yet",
                                        "Choose Run to replay the guide in a browser. Each step appears here with a picture of the page.")));
    }

    private static Node row(TimelineRow row) {
        Label time = Controls.aside(row.result()
                .filter(result -> result.status() != Status.SKIPPED)
                .map(result -> Words.duration(result.durationMs()))
                .orElse(""));
        HBox line = Controls.row(
                row.kind().icon(),
                Controls.growing(Controls.label(Words.shorten(row.title()), row.heading() ? "strong" : "step")),
                time);
        line.setPadding(new Insets(0, 0, 0, row.heading() ? 0 : 12));
        return line;
    }

    private void show(@Nullable TimelineRow row) {
        details.getChildren().clear();
        remedies.getChildren().clear();
        if (row == null) {
            page.getChildren().clear();
            return;
        }
        Label place = Controls.aside(row.place().shownFrom(root));
        details.getChildren()
                .add(Controls.row(
                        row.kind().icon(),
                        Controls.growing(
                                row.message().isEmpty()
                                        ? Controls.paragraph(row.title(), "strong")
                                        : Controls.label(Words.shorten(row.title()), "strong")),
                        place));
        if (!row.message().isEmpty()) {
            details.getChildren().add(Controls.paragraph(row.message(), "message"));
        }

        row.proposal()
                .ifPresent(proposal -> details.getChildren()
                        .add(Controls.paragraph(
                                "Proposed fix: use " + proposal.to().describe() + ".", "strong")));
        for (Choice choice : links.remedies().apply(row)) {
            remedies.getChildren()
                    .add(Controls.button(
                            choice.label(),
                            choice.action(),
                            "small",
                            remedies.getChildren().isEmpty() ? "accent" : "other"));
        }

        RunEvent.StepFinished ended = row.ended();
        if (ended != null) {
            section(
                    "Variables",
                    ended.variables().entrySet().stream()
                            .map(variable -> variable.getKey() + " = " + variable.getValue())
                            .toList());
            section("Log", ended.result().log());
        }
        // While a step runs, the page after the one before it stays in view.
        if (row.kind() != Mark.Kind.RUNNING && row.kind() != Mark.Kind.PAUSED) {
            page.getChildren()
                    .setAll(row.picture()
                            .map(this::picture)
                            .orElseGet(() -> Controls.label("No picture of the page", "fine")));
        }
    }

    private void section(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            TextArea text = Controls.styled(new TextArea(String.join("\n", lines)), "mono");
            text.setEditable(false);
            text.setAccessibleText(title);
            text.setPrefRowCount((int) Math.min(10, text.getText().lines().count()));
            details.getChildren().add(new VBox(3, Controls.label(title, "pane-title"), text));
        }
    }

    private Node picture(Path file) {
        ImageView view =
                MediaSheet.fitted(new Image(file.toUri().toString(), PICTURE_WIDTH, 0, true, true, true), page);
        view.setAccessibleText("The page after this step");
        view.setCursor(Cursor.HAND);
        view.setOnMouseClicked(event -> links.enlarge().accept(file));
        return view;
    }
}
