package dev.rehearse.studio.shell;

import static dev.rehearse.studio.ui.Controls.button;

import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The commands that a writer needs most, in the order of the work. */
final class Toolbar extends HBox {
    Toolbar(
            RunViewModel model,
            Reviewing reviewing,
            Command record,
            StepCommands step,
            PictureCommands pictures,
            RunCommands run,
            FileCommands file,
            Runnable palette) {
        getStyleClass().addAll("row", "toolbar");
        Button start = button(run.run, "Run", "primary");
        start.textProperty().bind(model.state.map(state -> state == RunViewModel.State.PAUSED ? "Continue" : "Run"));
        Button review = button(run.review, "Review");
        ReadOnlyIntegerProperty waiting = reviewing.model.pendingCountProperty();
        review.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> reviewing.shown.get()
                                ? "Back to the guide"
                                : waiting.get() == 0 ? "Review" : "Review (" + waiting.get() + ")",
                        reviewing.shown,
                        waiting));
        waiting.subscribe(
                count -> review.pseudoClassStateChanged(PseudoClass.getPseudoClass("waiting"), count.intValue() > 0));
        Button recording = button(record, "Record", "record");
        recording.textProperty().bind(model.lent.map(on -> on ? "Stop recording" : "Record"));
        getChildren()
                .addAll(
                        recording,
                        new Separator(Orientation.VERTICAL),
                        start,
                        button(run.runAll, "Run all"),
                        button(run.refresh, "Refresh"),
                        button(run.step, "Step"),
                        button(run.pause, ""),
                        button(run.stop, ""),
                        new Separator(Orientation.VERTICAL),
                        button(step.insert, "Insert step"),
                        button(step.pick, "Pick"),
                        button(pictures.screenshot, "Screenshot"),
                        button(pictures.video, "Video"),
                        Controls.spacer(),
                        review,
                        button(file.export, "Export"),
                        button(file.settings, ""),
                        button(Command.of("Command palette", Feather.COMMAND, "Shortcut+Shift+P", palette), ""));
    }
}
