package dev.rehearse.studio.shell;

import dev.rehearse.studio.ui.Command;
import java.util.List;
import java.util.Map;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SeparatorMenuItem;

/** What a right click in the text offers: those commands of the menu bar that act at the caret. */
final class EditorMenu {
    private static final List<List<String>> TITLES = List.of(
            List.of("Cut", "Copy", "Paste"),
            List.of("Insert step…", "Duplicate step", "Disable or enable step", "Delete step"),
            List.of("Run only this step", "Run up to here", "Run from here", "Set or remove breakpoint"));

    private EditorMenu() {}

    static ContextMenu of(Map<String, List<List<Command>>> menus) {
        ContextMenu menu = new ContextMenu();
        for (List<String> group : TITLES) {
            if (!menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            group.forEach(title -> menu.getItems().add(Menus.itemFor(named(title, menus))));
        }
        return menu;
    }

    private static Command named(String title, Map<String, List<List<Command>>> menus) {
        return menus.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .filter(command -> command.title().equals(title))
                .findFirst()
                .orElseThrow();
    }
}
