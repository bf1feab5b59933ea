package dev.rehearse.studio.ui;

import javafx.beans.property.Property;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * Something that the writer can do. Menus, the toolbar, shortcuts and the command palette are all built from these.
 *
 * @param state whether it is on, for a command that switches something; otherwise null
 */
public record Command(
        String title,
        @Nullable Feather icon,
        KeyCombination shortcut,
        ObservableValue<Boolean> enabled,
        @Nullable ObservableValue<Boolean> state,
        Runnable action) {
    private static final ObservableValue<Boolean> ALWAYS = new SimpleBooleanProperty(true);

    public static Command of(String title, @Nullable Feather icon, String shortcut, Runnable action) {
        return new Command(title, icon, KeyCombination.valueOf(shortcut), ALWAYS, null, action);
    }

    public static Command toggle(String title, @Nullable Feather icon, String shortcut, Property<Boolean> state) {
        return new Command(
                title, icon, KeyCombination.valueOf(shortcut), ALWAYS, state, () -> state.setValue(!state.getValue()));
    }

    public Command when(ObservableValue<Boolean> condition) {
        return new Command(title, icon, shortcut, condition, state, action);
    }

    public void run() {
        if (enabled.getValue()) {
            action.run();
        }
    }

    /** The title with its shortcut, for tooltips. */
    public String hint() {
        return title.replace("…", "") + "  (" + shortcut.getDisplayText() + ")";
    }
}
