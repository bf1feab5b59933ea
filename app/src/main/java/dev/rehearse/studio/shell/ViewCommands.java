package dev.rehearse.studio.shell;

import static dev.rehearse.studio.ui.Command.toggle;

import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Command;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import org.kordamp.ikonli.feather.Feather;

/** The View menu of an open project. */
record ViewCommands(WorkspaceView view, BooleanProperty remotePictures, Preferences preferences, Command reader) {
    List<List<Command>> menu() {
        return List.of(
                List.of(
                        toggle("Project pane", Feather.SIDEBAR, "Shortcut+Shift+B", view.sidebar.shown),
                        toggle("Preview pane", Feather.EYE, "Shortcut+Shift+M", view.preview.shown),
                        toggle("Step pane", Feather.SLIDERS, "Shortcut+Shift+I", view.inspector.shown),
                        toggle("Results pane", Feather.LAYOUT, "Shortcut+J", view.panel.shown)),
                List.of(
                        reader,
                        toggle("Pictures from the web", Feather.GLOBE, "Shortcut+F12", remotePictures),
                        toggle("Mark untested instructions", Feather.PLUS_SQUARE, "Shift+F12", preferences.coverage),
                        toggle("Wrap long lines", Feather.ALIGN_LEFT, "Shift+F11", preferences.wrap),
                        Command.of("Larger text", Feather.ZOOM_IN, "Shortcut+Equals", () -> resize(1)),
                        Command.of("Smaller text", Feather.ZOOM_OUT, "Shortcut+Minus", () -> resize(-1))),
                List.of(
                        Command.of("Go to the files", null, "Shortcut+7", this::toFiles),
                        Command.of(
                                "Go to the text",
                                null,
                                "Shortcut+8",
                                () -> view.editors
                                        .editor()
                                        .ifPresent(editor -> editor.area().requestFocus())),
                        Command.of("Go to the step’s form", null, "Shortcut+9", this::toForm),
                        Command.of("Go to the problems", null, "Shortcut+Shift+J", () -> view.showPanel(1)),
                        Command.of("Next tab", null, "Ctrl+Tab", () -> view.editors.next(1)),
                        Command.of("Previous tab", null, "Ctrl+Shift+Tab", () -> view.editors.next(-1))));
    }

    private void resize(int step) {
        preferences.fontSize.set(Math.max(9, Math.min(32, preferences.fontSize.get() + step)));
    }

    private void toFiles() {
        view.sidebar.shown.set(true);
        view.searching.set(false);
        view.files.requestFocus();
    }

    private void toForm() {
        view.inspector.shown.set(true);
        view.form.focus();
    }
}
