package dev.rehearse.studio.editor;

import dev.rehearse.plan.Catalogue;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Edit;
import java.util.List;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import org.fxmisc.richtext.CodeArea;

/** Offers completions under the caret while the writer types in a step. The keyboard stays with the editor. */
final class CompletionList {
    private static final double WIDTH = 380;
    private static final double ROW_HEIGHT = 26;
    private static final int MOST_ROWS = 7;

    private final CodeArea area;
    private final Document document;
    private final Supplier<Catalogue> catalogue;
    private final ListView<Completion> list =
            Controls.list("Completions", FXCollections.observableArrayList(), CompletionList::row, Completion::label);

    CompletionList(CodeArea area, Document document, Supplier<Catalogue> catalogue) {
        this.area = area;
        this.document = document;
        this.catalogue = catalogue;
        list.getStyleClass().add("completions");
        list.setManaged(false);
        list.setVisible(false);
        list.setFocusTraversable(false);
        list.setFixedCellSize(ROW_HEIGHT);
        Controls.onChosen(list, this::accept);
        area.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        area.addEventHandler(KeyEvent.KEY_TYPED, event -> {
            if (!event.isShortcutDown() && event.getCharacter().matches("[\\w {]")) {
                Platform.runLater(this::offer);
            } else if (event.getCharacter().matches("\\p{Punct}")) {
                hide();
            }
        });
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> hide());
        area.addEventFilter(ScrollEvent.SCROLL, event -> hide());
        area.focusedProperty().subscribe(() -> list.setVisible(list.isVisible() && list.isHover()));
    }

    Node node() {
        return list;
    }

    void offer() {
        List<Completion> found = Completion.at(document.path(), document.text(), document.caret(), catalogue.get());
        if (found.isEmpty()) {
            hide();
            return;
        }
        list.getItems().setAll(found);
        list.getSelectionModel().selectFirst();
        list.scrollTo(0);
        area.layout();
        Bounds room = list.getParent().getLayoutBounds();
        Bounds caret =
                area.getCaretBounds().map(list.getParent()::screenToLocal).orElse(new BoundingBox(0, 0, 0, 0));
        double height = Math.min(MOST_ROWS, found.size()) * ROW_HEIGHT + 4;
        double width = Math.min(WIDTH, room.getWidth());
        double top = caret.getMaxY() + height < room.getHeight() ? caret.getMaxY() + 2 : caret.getMinY() - height;
        list.resizeRelocate(
                Math.max(0, Math.min(caret.getMinX(), room.getWidth() - width)), Math.max(0, top), width, height);
        list.setVisible(true);
    }

    private void hide() {
        list.setVisible(false);
    }

    private void pressed(KeyEvent event) {
        if (!list.isVisible()) {
            return;
        }
        switch (event.getCode()) {
            case DOWN -> Controls.moveSelection(list, 1);
            case UP -> Controls.moveSelection(list, -1);
            case ENTER, TAB -> accept(list.getSelectionModel().getSelectedItem());
            case ESCAPE -> hide();
            case BACK_SPACE -> {
                Platform.runLater(this::offer);
                return;
            }
            default -> {
                list.setVisible(!event.getCode().isNavigationKey() && !event.isShortcutDown());
                return;
            }
        }
        event.consume();
    }

    private void accept(Completion chosen) {
        hide();
        // Found again, since keys may have arrived after the list was filled.
        Completion.at(document.path(), document.text(), document.caret(), catalogue.get()).stream()
                .filter(fresh -> fresh.label().equals(chosen.label()))
                .findFirst()
                .ifPresent(fresh ->
                        document.apply(Change.of(new Edit(fresh.start(), document.caret(), fresh.insertion()))));
        area.requestFocus();
        offer();
    }

    private static Node row(Completion completion) {
        Label word = Controls.label(completion.label(), "strong");
        word.setMinWidth(Region.USE_PREF_SIZE);
        return Controls.row(word, Controls.label(completion.detail(), "muted"));
    }
}
