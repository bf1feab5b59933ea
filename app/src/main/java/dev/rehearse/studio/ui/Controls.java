package dev.rehearse.studio.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The small parts that all views are built from, so that each has a tooltip and an accessible name. */
public final class Controls {
    private static final Duration TIP_DELAY = Duration.millis(350);

    private Controls() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static FontIcon icon(Feather glyph, String... classes) {
        return styled(new FontIcon(glyph), classes);
    }

    /** A label that shows its text as it is: an underscore is no mnemonic. */
    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    public static Label paragraph(String text, String... classes) {
        Label label = label(text, classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** A small note at the end of a row, which is never cut. */
    public static Label aside(String text) {
        Label label = label(text, "aside");
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    /** Says what is wrong, and takes no room while its text is empty. */
    public static Label complaint() {
        Label label = paragraph("", "complaint");
        return shownWhen(label.textProperty().isNotEmpty(), label);
    }

    public static Button button(String text, Runnable action, String... classes) {
        Button button = styled(new Button(text), classes);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button button(String text, Feather glyph, Runnable action, String... classes) {
        Button button = button(text, action, classes);
        button.setGraphic(icon(glyph));
        return button;
    }

    public static Button iconButton(Feather glyph, String name, Runnable action) {
        return named(button("", glyph, action, "tool", "icon-only"), name);
    }

    /** A toolbar button. With an empty text it shows only the command's icon. */
    public static Button button(Command command, String text, String... classes) {
        Button button =
                styled(iconButton(Objects.requireNonNull(command.icon()), command.title(), command::run), classes);
        button.setText(text);
        button.getTooltip().setText(command.hint());
        // The caret stays in the editor, where most commands act.
        button.setFocusTraversable(false);
        button.disableProperty().bind(command.enabled().map(enabled -> !enabled));
        if (!text.isEmpty()) {
            button.getStyleClass().remove("icon-only");
        }
        ObservableValue<Boolean> state = command.state();
        if (state != null) {
            state.subscribe(on -> button.pseudoClassStateChanged(PseudoClass.getPseudoClass("on"), on));
        }
        return button;
    }

    /** Gives a control its accessible name and the same words as a tooltip. */
    public static <T extends Control> T named(T control, String name) {
        control.setAccessibleText(name);
        control.setTooltip(tooltip(name));
        return control;
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setShowDelay(TIP_DELAY);
        tooltip.setShowDuration(Duration.INDEFINITE);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(420);
        return tooltip;
    }

    /** A small switch with a letter or two on it, such as “Aa”. */
    public static ToggleButton option(String text, String name, BooleanProperty state) {
        ToggleButton option = named(styled(new ToggleButton(text), "tool", "icon-only"), name);
        option.setMinWidth(Region.USE_PREF_SIZE);
        option.selectedProperty().bindBidirectional(state);
        return option;
    }

    public static TextField field(String name) {
        TextField field = new TextField();
        field.setPromptText(name);
        field.setAccessibleText(name);
        return field;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    /** Lets a node take the room that is left in its row or column. */
    public static <T extends Node> T growing(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        if (node instanceof Region region) {
            region.setMaxWidth(Double.MAX_VALUE);
        }
        return node;
    }

    public static Region spacer() {
        return growing(new Region());
    }

    public static HBox header(String title, Node... tools) {
        HBox header = styled(row(label(title, "pane-title"), spacer()), "pane-header");
        header.getChildren().addAll(tools);
        return header;
    }

    /** Shows a node, and gives it room, only while a condition holds. */
    public static <T extends Node> T shownWhen(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(node.visibleProperty());
        return node;
    }

    /** What a pane shows while it has nothing to show: what it is for, and how to fill it. */
    public static VBox emptyState(Feather glyph, String title, String advice, Node... actions) {
        VBox box = styled(
                new VBox(icon(glyph, "large"), label(title, "strong"), paragraph(advice, "muted")), "empty-state");
        box.getChildren().addAll(actions);
        return box;
    }

    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    /** A list whose rows are as wide as the list, so that long text is cut or wrapped instead of scrolled. */
    public static <T> ListView<T> list(
            String name, ObservableList<T> items, Function<T, Node> row, Function<T, String> spoken) {
        ListView<T> list = styled(new ListView<>(items), "plain");
        list.setAccessibleText(name);
        list.setCellFactory(view -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setPrefWidth(0);
                setGraphic(item == null ? null : row.apply(item));
                setAccessibleText(item == null ? null : spoken.apply(item));
            }
        });
        return list;
    }

    /** Acts on a list's row when it is clicked, or when Enter is pressed on it. */
    public static <T> void onChosen(ListView<T> list, Consumer<T> chosen) {
        Runnable choose = () ->
                Optional.ofNullable(list.getSelectionModel().getSelectedItem()).ifPresent(chosen);
        list.setOnMouseClicked(event -> {
            Node hit = event.getPickResult().getIntersectedNode();
            while (hit != null && !(hit instanceof ListCell)) {
                hit = hit.getParent();
            }
            if (hit instanceof ListCell<?> cell && !cell.isEmpty()) {
                choose.run();
            }
        });
        list.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                choose.run();
            }
        });
    }

    /** Moves a list's selection by some rows, around its ends. */
    public static void moveSelection(ListView<?> list, int rows) {
        if (!list.getItems().isEmpty()) {
            int index = Math.floorMod(
                    list.getSelectionModel().getSelectedIndex() + rows,
                    list.getItems().size());
            list.getSelectionModel().select(index);
            list.scrollTo(Math.max(0, index - 3));
        }
    }
}
