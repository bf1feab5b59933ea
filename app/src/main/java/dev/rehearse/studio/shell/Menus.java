package dev.rehearse.studio.shell;

import dev.rehearse.studio.ui.ChoiceList;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Sheets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyEvent;
import org.kordamp.ikonli.feather.Feather;

/** Offers commands three ways: in the menu bar, by their shortcuts, and in the command palette. */
final class Menus {
    /** These belong to whichever text box has the keyboard. */
    private static final Set<String> LEFT_TO_FOCUS = Set.of("Undo", "Redo", "Cut", "Copy", "Paste", "Select all");

    private final MenuBar bar = new MenuBar();
    private final Sheets sheets;
    private Map<String, List<List<Command>>> menus = Map.of();

    Menus(Scene scene, Sheets sheets) {
        this.sheets = sheets;
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (!sheets.modal().get()
                    && (event.isShortcutDown()
                            || event.isControlDown()
                            || event.isAltDown()
                            || event.getCode().isFunctionKey())) {
                all().filter(command -> command.shortcut().match(event) && !LEFT_TO_FOCUS.contains(command.title()))
                        .findFirst()
                        .ifPresent(command -> {
                            event.consume();
                            command.run();
                        });
            }
        });
    }

    MenuBar bar() {
        return bar;
    }

    Stream<Command> all() {
        return menus.values().stream().flatMap(List::stream).flatMap(List::stream);
    }

    /** @param byTitle each menu's commands, in the groups that separators divide */
    void show(Map<String, List<List<Command>>> byTitle) {
        menus = byTitle;
        bar.getMenus().clear();
        Set<Character> taken = new HashSet<>();
        byTitle.forEach((title, groups) -> {
            // Each menu opens with Alt and its first letter that no earlier menu has.
            int letter = IntStream.range(0, title.length())
                    .filter(index -> taken.add(Character.toLowerCase(title.charAt(index))))
                    .findFirst()
                    .orElse(0);
            Menu menu = new Menu(title.substring(0, letter) + "_" + title.substring(letter));
            for (List<Command> group : groups) {
                if (!menu.getItems().isEmpty()) {
                    menu.getItems().add(new SeparatorMenuItem());
                }
                group.forEach(command -> menu.getItems().add(item(command)));
            }
            bar.getMenus().add(menu);
        });
    }

    private MenuItem item(Command command) {
        MenuItem item = itemFor(command);
        item.setOnAction(event -> {
            if (!sheets.modal().get()) {
                command.run();
            }
        });
        return item;
    }

    static MenuItem itemFor(Command command) {
        ObservableValue<Boolean> state = command.state();
        MenuItem item = new MenuItem(command.title());
        if (state != null) {
            item.graphicProperty().bind(state.map(on -> on ? Controls.icon(Feather.CHECK) : null));
        } else if (command.icon() != null) {
            item.setGraphic(Controls.icon(command.icon()));
        }
        item.setAccelerator(command.shortcut());
        item.disableProperty().bind(command.enabled().map(enabled -> !enabled));
        item.setOnAction(event -> command.run());
        return item;
    }

    void palette() {
        ChoiceList.show(
                sheets,
                "Type a command",
                menus.entrySet().stream()
                        .flatMap(menu -> menu.getValue().stream()
                                .flatMap(List::stream)
                                .filter(command -> command.enabled().getValue())
                                .map(command -> new ChoiceList.Entry(
                                        command.icon(),
                                        command.title(),
                                        menu.getKey(),
                                        command.shortcut().getDisplayText(),
                                        command::run)))
                        .toList());
    }
}
