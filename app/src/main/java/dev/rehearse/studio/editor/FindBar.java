package dev.rehearse.studio.editor;

import static dev.rehearse.studio.ui.Controls.button;
import static dev.rehearse.studio.ui.Controls.growing;
import static dev.rehearse.studio.ui.Controls.iconButton;
import static dev.rehearse.studio.ui.Controls.row;

import dev.rehearse.studio.ui.Controls;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Find and replace, above the editor. */
final class FindBar extends VBox {
    private final FindViewModel model;
    private final TextField words = Controls.field("Find");
    private final BooleanProperty replacing = new SimpleBooleanProperty();

    FindBar(FindViewModel model, Runnable closed) {
        this.model = model;
        Runnable close = () -> {
            model.open.set(false);
            closed.run();
        };
        TextField replacement = Controls.field("Replace with");
        Label summary = Controls.label("", "muted");
        summary.setMinWidth(USE_PREF_SIZE);
        summary.textProperty().bind(model.summary);
        words.textProperty().bindBidirectional(model.words);
        replacement.textProperty().bindBidirectional(model.replacement);
        replacement.setOnAction(event -> model.replace());
        words.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                (event.isShiftDown() ? (Runnable) model::previous : (Runnable) model::next).run();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                close.run();
            }
        });
        getStyleClass().add("find-bar");
        getChildren()
                .addAll(
                        row(
                                growing(words),
                                summary,
                                Controls.option("Aa", "Match case", model.matchCase),
                                Controls.option("W", "Whole words", model.wholeWords),
                                iconButton(Feather.CHEVRON_UP, "Previous match", model::previous),
                                iconButton(Feather.CHEVRON_DOWN, "Next match", model::next),
                                iconButton(Feather.X, "Close find", close)),
                        Controls.shownWhen(
                                replacing,
                                row(
                                        growing(replacement),
                                        button("Replace", model::replace, "small"),
                                        button("Replace all", model::replaceAll, "small"))));
        Controls.shownWhen(model.open, this);
    }

    void open(String selected, boolean toReplace) {
        model.open.set(true);
        replacing.set(toReplace);
        if (!selected.isEmpty() && !selected.contains("\n")) {
            model.words.set(selected);
        }
        words.requestFocus();
        words.selectAll();
    }
}
