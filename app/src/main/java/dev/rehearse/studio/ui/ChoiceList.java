package dev.rehearse.studio.ui;

import static dev.rehearse.studio.ui.Controls.label;

import dev.rehearse.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A searchable list in a sheet: type to narrow it, Enter to choose. */
public final class ChoiceList extends VBox {
    private static final int MOST_ROWS = 300;

    /** @param aside shown at the right, such as a shortcut or a group */
    public record Entry(@Nullable Feather icon, String title, String detail, String aside, Runnable action) {}

    private final TextField query;
    private final ListView<Entry> list =
            Controls.list("Matches", FXCollections.observableArrayList(), ChoiceList::row, Entry::title);

    private ChoiceList(String prompt, List<Entry> entries) {
        query = Controls.field(prompt);
        list.setPlaceholder(label("Nothing matches. Try fewer letters.", "muted"));
        list.setFocusTraversable(false);
        list.setFixedCellSize(30);
        getStyleClass().add("picker");
        getChildren()
                .addAll(
                        Controls.styled(Controls.row(Controls.icon(Feather.SEARCH), Controls.growing(query)), "query"),
                        list);
        query.textProperty().subscribe(typed -> {
            list.getItems().setAll(matching(entries, typed));
            list.getSelectionModel().selectFirst();
            list.scrollTo(0);
        });
        query.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.UP) {
                Controls.moveSelection(list, event.getCode() == KeyCode.DOWN ? 1 : -1);
                event.consume();
            }
        });
    }

    public static void show(Sheets sheets, String prompt, List<Entry> entries) {
        ChoiceList picker = new ChoiceList(prompt, entries);
        StackPane.setAlignment(picker, Pos.TOP_CENTER);
        StackPane.setMargin(picker, new Insets(56, 0, 0, 0));
        Runnable close = sheets.show(picker, picker.query, () -> {});
        Consumer<Entry> choose = entry -> {
            close.run();
            entry.action().run();
        };
        Controls.onChosen(picker.list, choose);
        picker.query.setOnAction(
                event -> Optional.ofNullable(picker.list.getSelectionModel().getSelectedItem())
                        .ifPresent(choose));
    }

    /** The entries that hold every typed word, those whose title fits best first. */
    static List<Entry> matching(List<Entry> entries, String typed) {
        String wanted = Words.fold(typed).toLowerCase(Locale.ROOT);
        List<String> words = List.of(wanted.split(" "));
        return entries.stream()
                .filter(entry -> {
                    String title = entry.title() + " " + entry.title().replace(" ", "");
                    String all = String.join(" ", title, entry.detail(), entry.aside())
                            .toLowerCase(Locale.ROOT);
                    return words.stream().allMatch(all::contains);
                })
                .sorted(Comparator.comparingInt(entry -> rank(entry.title().toLowerCase(Locale.ROOT), wanted)))
                .limit(MOST_ROWS)
                .toList();
    }

    private static int rank(String title, String wanted) {
        return title.equals(wanted) ? 0 : title.startsWith(wanted) ? 1 : title.contains(wanted) ? 2 : 3;
    }

    private static Node row(Entry entry) {
        Label title = label(entry.title());

        title.setMinWidth(USE_PREF_SIZE);

        StackPane icon = entry.icon() == null ? new StackPane() : new StackPane(Controls.icon(entry.icon()));
        icon.setMinWidth(18);
        return Controls.row(
                icon, title, Controls.growing(label(entry.detail(), "muted")), Controls.aside(entry.aside()));
    }
}
