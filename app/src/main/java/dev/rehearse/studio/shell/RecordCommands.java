package dev.rehearse.studio.shell;

import static dev.rehearse.studio.ui.Controls.button;

import dev.rehearse.recorder.Recorder;
import dev.rehearse.studio.record.RecordViewModel;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.shape.Circle;
import org.kordamp.ikonli.feather.Feather;

/** The Record menu, and the bar that shows its commands during a recording. */
final class RecordCommands {
    final Command record;
    private final RecordViewModel model;
    private final RunViewModel run;
    private final Consumer<Boolean> start;

    private final BooleanBinding on;
    private final Command pause;
    private final Command signIn;
    private final Command undo;
    private final List<Command> checks;

    /** @param start begins a recording, after a replay up to the caret if it is given true */
    RecordCommands(RecordViewModel model, RunViewModel run, Consumer<Boolean> start, Runnable signIn) {
        this.signIn = Command.of("Sign in once", Feather.LOG_IN, "Shortcut+Shift+F12", signIn)
                .when(run.free);
        this.model = model;
        this.run = run;
        this.start = start;
        on = model.state
                .isEqualTo(RecordViewModel.State.RECORDING)
                .or(model.state.isEqualTo(RecordViewModel.State.PAUSED));
        record = Command.of("Record, or stop recording", Feather.DISC, "Shortcut+Shift+R", this::toggle)
                .when(run.state.isEqualTo(RunViewModel.State.IDLE));
        pause = Command.of("Pause or resume recording", Feather.PAUSE, "F7", model::togglePause)
                .when(on);
        undo = Command.of(
                        "Undo the last recorded step",
                        Feather.CORNER_UP_LEFT,
                        "Shift+F7",
                        () -> model.tell(Recorder::undo))
                .when(on.and(model.entries.greaterThan(0)));
        checks = List.of(
                check("Check an element’s text", Feather.TYPE, "Shortcut+Shift+1", Recorder.Check.TEXT),
                check("Check a field’s value", Feather.EDIT_3, "Shortcut+Shift+2", Recorder.Check.VALUE),
                check("Check that an element is there", Feather.EYE, "Shortcut+Shift+3", Recorder.Check.PRESENCE));
    }

    private Command check(String title, Feather icon, String shortcut, Recorder.Check kind) {
        return Command.of(title, icon, shortcut, () -> model.tell(recorder -> recorder.check(kind)))
                .when(on);
    }

    private void toggle() {
        if (model.state.get() == RecordViewModel.State.OFF) {
            start.accept(false);
        } else {
            model.stop();
        }
    }

    List<List<Command>> menu() {
        return List.of(
                List.of(
                        record,
                        Command.of("Record from here", null, "Shortcut+Shift+T", () -> start.accept(true))
                                .when(run.free)),
                List.of(signIn),
                List.of(pause, undo),
                checks,
                List.of(
                        Command.toggle("A picture for each step", Feather.IMAGE, "Shortcut+F7", model.pictures)
                                .when(on.not()),
                        Command.toggle(
                                        "Steps only, under my sentences",
                                        Feather.ALIGN_LEFT,
                                        "Shortcut+Shift+F7",
                                        model.stepsOnly)
                                .when(on.not())));
    }

    Node bar(Command elementPicture) {
        Label status = Controls.label("", "strong");
        status.textProperty()
                .bind(Bindings.createStringBinding(
                        this::status, model.state, model.pointing, model.entries, model.proving));
        Button pausing = button(pause, "Pause");
        pausing.textProperty()
                .bind(model.state.map(state -> state == RecordViewModel.State.PAUSED ? "Resume" : "Pause"));
        BooleanBinding isProving = model.state.isEqualTo(RecordViewModel.State.PROVING);
        HBox commands = Controls.row(
                pausing,
                button(undo, "Undo step"),
                button(checks.get(0), "Check text"),
                button(checks.get(1), "Check value"),
                button(checks.get(2), "Check presence"),
                button(elementPicture, "Picture of element"),
                button("Done", model::stop, "small", "accent"));
        HBox bar = Controls.row(
                Controls.styled(new Circle(5), "light"),
                status,
                Controls.shownWhen(
                        model.pointing, button("Cancel pointing", () -> model.tell(Recorder::cancelPointing), "small")),
                Controls.spacer(),
                Controls.shownWhen(isProving.not(), commands),
                Controls.shownWhen(isProving, button("Skip", model::stop, "small")));
        return Controls.shownWhen(
                model.state.isNotEqualTo(RecordViewModel.State.OFF), Controls.styled(bar, "record-bar"));
    }

    private String status() {
        if (model.pointing.get()) {
            return "Click the element in the browser";
        }
        return switch (model.state.get()) {
            case OFF, STARTING -> "Opening the browser…";
            case PAUSED -> "Recording is paused";
            case PROVING ->
                "Trying the steps, without reaching your app: " + model.proving.get() + " of " + model.entries.get();
            case RECORDING -> "Recording: " + Words.count(model.entries.get(), "step");
        };
    }
}
