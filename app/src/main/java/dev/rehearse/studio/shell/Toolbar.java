package dev.rehearse.studio.shell;

import static dev.rehearse.studio.ui.Controls.button;

import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The commands that a writer needs most, in the order of the work. */
final class Toolbar extends HBox {
    Toolbar(Workspace workspace, StepCommands step, RunCommands run, FileCommands file, Runnable palette) {
        getStyleClass().addAll("row", "toolbar");
        Button start = button(run.run, "Run", "primary");
        start.textProperty()
                .bind(workspace.run.state.map(state -> state == RunViewModel.State.PAUSED ? "Continue" : "Run"));
        getChildren()
                .addAll(
                        start,
                        button(run.runAll, "Run all"),
                        button(run.step, "Step"),
                        button(run.pause, ""),
                        button(run.stop, ""),
                        new Separator(Orientation.VERTICAL),
                        button(step.insert, "Insert step"),
                        button(step.pick, "Pick"),
                        button(step.screenshot, "Screenshot"),
                        button(step.video, "Video"),
                        Controls.spacer(),
                        button(file.settings, ""),
                        button(Command.of("Command palette", Feather.COMMAND, "Shortcut+Shift+P", palette), ""));
    }
}
