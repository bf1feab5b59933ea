package dev.rehearse.studio.shell;

import dev.rehearse.plan.Target;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.record.Capture;
import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.record.RecordViewModel;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;

/** The commands that add pictures and videos. */
final class PictureCommands {
    final Command screenshot;
    final Command element;
    final Command video;
    private final OpenDocuments documents;
    private final RunViewModel run;
    private final RecordViewModel recording;
    private final Capture capture;
    private final Picking pointer;

    PictureCommands(
            OpenDocuments documents, RunViewModel run, RecordViewModel recording, Capture capture, Picking pointer) {
        this.documents = documents;
        this.run = run;
        this.recording = recording;
        this.capture = capture;
        this.pointer = pointer;
        ObservableValue<Boolean> isGuide = documents.activeIs(Document::isMarkdown);
        BooleanBinding canCapture = BooleanExpression.booleanExpression(isGuide).and(run.free);
        BooleanBinding canShoot = canCapture.or(run.lent);
        screenshot = Command.of("Add a screenshot", Feather.CAMERA, "Shortcut+Shift+C", () -> shoot(Recorder.Shot.PAGE))
                .when(canShoot);
        element = Command.of(
                        "Add a screenshot of an element",
                        Feather.CROP,
                        "Shortcut+Shift+4",
                        () -> shoot(Recorder.Shot.ELEMENT))
                .when(canShoot);
        video = Command.of(
                        "Make a video…",
                        Feather.VIDEO,
                        "Shortcut+Shift+V",
                        () -> documents.active().ifPresent(capture::video))
                .when(canCapture);
    }

    private void shoot(Recorder.Shot shot) {
        Consumer<Optional<Target>> add =
                target -> documents.active().ifPresent(document -> capture.screenshot(document, target));
        if (run.lent.get()) {
            recording.tell(recorder -> recorder.screenshot(shot));
        } else if (shot == Recorder.Shot.PAGE) {
            add.accept(Optional.empty());
        } else {
            pointer.pick(target -> add.accept(Optional.of(target)));
        }
    }
}
