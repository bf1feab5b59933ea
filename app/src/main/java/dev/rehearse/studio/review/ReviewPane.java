package dev.rehearse.studio.review;

import dev.rehearse.studio.review.ComparisonViewModel.Mode;
import dev.rehearse.studio.review.ReviewItem.Decision;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.text.Location;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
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

/** The review screen: the list of pictures, the comparison, and the keys that decide. */
public final class ReviewPane extends StackPane {
    private final ReviewViewModel model;
    private final Desktop desktop;
    private final ListView<ReviewItem> list;

    public ReviewPane(ReviewViewModel model, Desktop desktop) {
        this.model = model;
        this.desktop = desktop;
        list = Controls.list("Pictures", model.items(), ReviewPane::row, item -> item.name() + ", " + item.state());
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
        model.items()
                .subscribe(() ->
                        Platform.runLater(() -> select(model.selectedProperty().get())));
        BooleanBinding empty = Bindings.isEmpty(model.items());
        VBox detail = Controls.growing(new VBox(heading(), Controls.growing(new ComparisonView(model))));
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
        if (model.items().isEmpty()) {
            super.requestFocus();
        } else {
            list.requestFocus();
        }
    }

    private void select(@Nullable ReviewItem item) {
        if (item != null && !item.equals(list.getSelectionModel().getSelectedItem())) {
            list.getSelectionModel().select(item);
            list.scrollTo(Math.max(0, model.items().indexOf(item) - 3));
        }
    }

    private Node emptyState() {
        HBox actions = Controls.row(
                Controls.button("Open results zip…", Feather.ARCHIVE, this::openZip),
                Controls.button("Open results folder…", Feather.FOLDER, this::openFolder));
        actions.setAlignment(Pos.CENTER);
        return Controls.emptyState(
                Feather.IMAGE,
                "No pictures to review",
                "New and changed screenshots appear here after a run. You can also open the results of a run in CI.",
                actions);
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
                .bind(model.sourceProperty().map(source -> source.isEmpty() ? "Pictures" : source));
        Button all = Controls.named(
                Controls.button("Accept all", model::acceptAll), "Accept every undecided picture  (Shift+A)");
        all.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.items().stream().noneMatch(ReviewItem::isOpen), model.items()));
        Button undo = Controls.named(
                Controls.button("Undo", Feather.ROTATE_CCW, model::undo), "Take back the last decision  (U)");
        undo.disableProperty().bind(model.canUndo().not());
        HBox footer = Controls.styled(Controls.row(Controls.growing(all), undo), "review-footer");
        return Controls.styled(new VBox(header, Controls.growing(list), footer), "review-side");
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
        Location step = item.candidate().step();
        VBox words = new VBox(
                Controls.label(String.valueOf(item.change().baseline().getFileName())),
                Controls.label(item.state() + " · " + step.file().getFileName() + ":" + step.line(), "fine"));
        words.setMinWidth(0);
        return Controls.styled(Controls.row(icon, Controls.growing(words)), "review-row");
    }

    private Node heading() {
        Label name = Controls.label("", "strong");
        name.textProperty().bind(model.selectedProperty().map(ReviewItem::name));
        Label summary = Controls.label("", "muted", "summary");
        summary.setWrapText(true);
        summary.textProperty().bind(model.selectedProperty().map(ReviewItem::summary));
        summary.setTooltip(Controls.tooltip(""));
        summary.getTooltip().textProperty().bind(summary.textProperty());
        ObservableValue<Decision> decision = model.selectedProperty().flatMap(ReviewItem::decisionProperty);
        Button reject =
                Controls.named(Controls.button("Reject", Feather.X, model::reject), "Keep the old picture  (R)");
        reject.disableProperty()
                .bind(decision.map(now -> now == Decision.REJECTED).orElse(true));
        Button accept = Controls.named(
                Controls.button("Accept", Feather.CHECK, model::accept, "accent"), "Use the new picture  (A)");
        accept.disableProperty()
                .bind(decision.map(now -> now == Decision.ACCEPTED).orElse(true));
        // A button that disables itself would hand the focus, and with it the keys, to whatever comes next.
        Stream.of(reject, accept).forEach(button -> button.addEventFilter(ActionEvent.ACTION, event -> requestFocus()));
        VBox words = Controls.growing(new VBox(2, name, summary));
        words.setMinWidth(0);
        words.setAlignment(Pos.CENTER_LEFT);
        return Controls.styled(Controls.row(words, reject, accept), "review-heading");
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
