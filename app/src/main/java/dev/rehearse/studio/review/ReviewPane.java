package dev.rehearse.studio.review;

import dev.rehearse.studio.review.ComparisonViewModel.Mode;
import dev.rehearse.studio.review.ReviewItem.Decision;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.text.Words;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The review screen: the list of changes, old beside new, and the keys that decide. */
public final class ReviewPane extends StackPane {
    private final ReviewViewModel model;
    private final Desktop desktop;
    private final ListView<ReviewRow> list;

    public ReviewPane(ReviewViewModel model, Desktop desktop) {
        this.model = model;
        this.desktop = desktop;
        list = Controls.list(
                "Changes",
                model.rows(),
                this::row,
                row -> row.name() + (row instanceof ReviewItem item ? ", " + item.state() : ""));
        getStyleClass().add("review");
        getStylesheets()
                .add(Objects.requireNonNull(ReviewPane.class.getResource("review.css"))
                        .toExternalForm());
        list.getSelectionModel().selectedItemProperty().subscribe(item -> {
            if (item != null) {
                model.selectedProperty().set(item);
            }
        });
        model.selectedProperty().subscribe(this::select);
        model.rows()
                .subscribe(() ->
                        Platform.runLater(() -> select(model.selectedProperty().get())));
        BooleanBinding empty = Bindings.isEmpty(model.rows());
        Node comparison = new ComparisonView(model);
        StackPane shown = new StackPane();
        model.selectedProperty()
                .subscribe(row -> shown.getChildren()
                        .setAll(
                                row == null
                                        ? comparison
                                        : ChangeViews.of(row, model).orElse(comparison)));
        VBox detail = Controls.growing(new VBox(heading(), Controls.growing(shown)));
        detail.setMinWidth(0);
        getChildren()
                .addAll(
                        Controls.shownWhen(empty.not(), new HBox(side(), detail)),
                        Controls.shownWhen(empty, emptyState()));
        addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> requestFocus());
    }

    /** Arms the keys. */
    @Override
    public void requestFocus() {
        if (model.rows().isEmpty()) {
            super.requestFocus();
        } else {
            list.requestFocus();
        }
    }

    private void select(@Nullable ReviewRow item) {
        if (item != null && !item.equals(list.getSelectionModel().getSelectedItem())) {
            list.getSelectionModel().select(item);
            list.scrollTo(Math.max(0, model.rows().indexOf(item) - 3));
        }
    }

    private Node emptyState() {
        HBox actions = Controls.row(
                Controls.button("Open results zip…", Feather.ARCHIVE, this::openZip),
                Controls.button("Open results folder…", Feather.FOLDER, this::openFolder));
        actions.setAlignment(Pos.CENTER);
        return Controls.emptyState(
                Feather.IMAGE,
                "Nothing to review",
                "Renamed controls, and new or changed pictures, appear here after a run or a refresh. You can also open the results of one in CI.",
                actions,
                takeBack());
    }

    private void openZip() {
        desktop.chooseFile("Open a zip of results", "*.zip").ifPresent(model::open);
    }

    private void openFolder() {
        desktop.chooseFolder("Open a folder of results").ifPresent(model::open);
    }

    private Node side() {
        HBox header = Controls.header(
                "",
                Controls.iconButton(Feather.ARCHIVE, "Open a zip of results", this::openZip),
                Controls.iconButton(Feather.FOLDER, "Open a folder of results", this::openFolder));
        ((Label) header.getChildren().get(0))
                .textProperty()
                .bind(model.sourceProperty().map(source -> source.isEmpty() ? "Changes" : source));
        Button all = Controls.named(
                Controls.button("Accept all", model::acceptAll, "accent"), "Accept every undecided change  (Shift+A)");
        all.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.items().stream().noneMatch(model::isAcceptedWithAll), model.items()));
        Button undo = Controls.named(
                Controls.button("Undo", Feather.ROTATE_CCW, model::undo), "Take back the last decision  (U)");
        undo.disableProperty().bind(model.canUndo().not());
        VBox footer = Controls.styled(
                new VBox(6, Controls.row(Controls.growing(all), undo), Controls.growing(takeBack())), "review-footer");
        return Controls.styled(new VBox(header, Controls.growing(list), footer), "review-side");
    }

    private Button takeBack() {
        Button button = Controls.button("", model::undoAll);
        button.textProperty()
                .bind(model.filesChangedProperty()
                        .map(count -> "Take back all (" + Words.count(count.intValue(), "file") + ")"));
        button.setTooltip(Controls.tooltip("Puts back every file that the last review changed"));
        return Controls.shownWhen(model.filesChangedProperty().greaterThan(0), button);
    }

    private Node row(ReviewRow row) {
        if (row instanceof ReviewItem item) {
            Node node = row(item);
            boolean grouped = model.rows().stream()
                    .anyMatch(other ->
                            other instanceof ReviewRow.Group && other.items().contains(item));
            return grouped ? Controls.styled(node, "grouped") : node;
        }
        return row instanceof ReviewRow.Stop
                ? row(Controls.icon(Feather.X_CIRCLE, "mark", "fail"), "Needs you", row.name())
                : row(
                        Controls.icon(Feather.LAYERS, "mark"),
                        Words.count(row.items().size(), "picture"),
                        row.summary());
    }

    private static Node row(Node icon, String title, String detail) {
        VBox words = new VBox(Controls.label(title), Controls.label(detail, "fine"));
        words.setMinWidth(0);
        return Controls.styled(Controls.row(icon, Controls.growing(words)), "review-row");
    }

    private static Node row(ReviewItem item) {
        Decision decision = item.decisionProperty().get();
        Node icon = switch (decision) {
            case ACCEPTED -> Controls.icon(Feather.CHECK_CIRCLE, "mark", "pass");
            case REJECTED -> Controls.icon(Feather.X_CIRCLE, "mark", "fail");
            case IGNORED -> Controls.icon(Feather.EYE_OFF, "mark");
            case OPEN ->
                item.isPending()
                        ? Controls.icon(Feather.ALERT_CIRCLE, "mark", "warning")
                        : Controls.icon(Feather.PLUS_CIRCLE, "mark", "running");
        };
        return row(
                icon,
                item.file().map(file -> String.valueOf(file.getFileName())).orElse(item.name()),
                item.state() + " · " + item.source());
    }

    private Node heading() {
        Label name = Controls.label("", "strong");
        name.textProperty().bind(model.selectedProperty().map(ReviewRow::name));
        Label summary = Controls.label("", "muted", "summary");
        summary.setWrapText(true);
        summary.textProperty().bind(model.selectedProperty().map(ReviewRow::summary));
        summary.setTooltip(Controls.tooltip(""));
        summary.getTooltip().textProperty().bind(summary.textProperty());

        Button reject = Controls.named(Controls.button("Reject", Feather.X, model::reject), "Keep it as it was  (R)");
        reject.disableProperty()
                .bind(allSelected(item -> item.decisionProperty().get() == Decision.REJECTED
                        || (item.picture().isEmpty() && item.isSettled())));
        Button accept = Controls.named(
                Controls.button("Accept", Feather.CHECK, model::accept, "accent"), "Use the new one  (A)");
        accept.disableProperty()
                .bind(allSelected(item -> item.decisionProperty().get() == Decision.ACCEPTED));
        // A button that disables itself would hand the focus, and with it the keys, to whatever comes next.
        Stream.of(reject, accept).forEach(button -> button.addEventFilter(ActionEvent.ACTION, event -> requestFocus()));
        VBox words = Controls.growing(new VBox(2, name, summary));
        words.setMinWidth(0);
        words.setAlignment(Pos.CENTER_LEFT);
        return Controls.styled(Controls.row(words, reject, accept), "review-heading");
    }

    private BooleanBinding allSelected(Predicate<ReviewItem> test) {
        return Bindings.createBooleanBinding(
                () -> Stream.ofNullable(model.selectedProperty().get())
                        .flatMap(row -> row.items().stream())
                        .allMatch(test),
                model.selectedProperty(),
                model.items());
    }

    private void press(KeyEvent event) {
        boolean undo = event.isShortcutDown() && event.getCode() == KeyCode.Z;
        if (!undo && (event.isShortcutDown() || event.isControlDown() || event.isAltDown())) {
            return;
        }
        ComparisonViewModel view = model.comparison();
        Pictures shown = view.picturesProperty().get();
        switch (undo ? KeyCode.U : event.getCode()) {
            case A -> (event.isShiftDown() ? (Runnable) model::acceptAll : (Runnable) model::accept).run();
            case R -> model.reject();
            case U -> model.undo();
            case N -> view.jump(event.isShiftDown() ? -1 : 1);
            case I -> view.drawingProperty().set(!view.drawingProperty().get() && shown != null && shown.canIgnore());
            case DIGIT1 -> view.modeProperty().set(Mode.SIDE_BY_SIDE);
            case DIGIT2 -> view.modeProperty().set(Mode.SWIPE);
            case DIGIT3 -> view.modeProperty().set(Mode.ONION_SKIN);
            case DIGIT4 -> view.modeProperty().set(Mode.DIFFERENCE);
            case PLUS, ADD, EQUALS -> view.zoomBy(ComparisonView.ZOOM_STEP);
            case MINUS, SUBTRACT -> view.zoomBy(1 / ComparisonView.ZOOM_STEP);
            case DIGIT0 -> view.fit();
            case ESCAPE -> {
                if (!view.drawingProperty().get()) {
                    return;
                }
                view.drawingProperty().set(false);
            }
            default -> {
                return;
            }
        }
        event.consume();
    }
}
