package dev.rehearse.studio.shell;

import dev.rehearse.plan.Target;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.inspector.InsertPalette;
import dev.rehearse.studio.inspector.InspectorViewModel;
import dev.rehearse.studio.ui.Command;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;

/** The Steps menu. */
final class StepCommands {
    final Command insert;
    final Command pick;
    final Command screenshot;
    final Command video;
    final List<Command> arranging;
    final Command element;
    private final List<Command> suggested;

    StepCommands(Workspace workspace, Services services) {
        InspectorViewModel inspector = workspace.inspector;
        ObservableValue<Boolean> takesSteps = workspace.documents.activeIs(Document::takesSteps);
        insert = Command.of(
                        "Insert step…",
                        Feather.PLUS,
                        "Shortcut+Enter",
                        () -> workspace
                                .documents
                                .active()
                                .ifPresent(document -> InsertPalette.show(
                                        document, inspector, Actions.CATALOGUE, workspace.pointer, services.sheets())))
                .when(takesSteps);
        pick = Command.of(
                        "Pick an element",
                        Feather.CROSSHAIR,
                        "Shortcut+Shift+K",
                        () -> inspector.pick(workspace.pointer, Actions.CATALOGUE))
                .when(takesSteps);
        ObservableValue<Boolean> isGuide = workspace.documents.activeIs(Document::isMarkdown);
        BooleanBinding canCapture = BooleanExpression.booleanExpression(isGuide).and(workspace.run.free);
        BooleanBinding canShoot = canCapture.or(workspace.run.lent);
        screenshot = Command.of(
                        "Add a screenshot",
                        Feather.CAMERA,
                        "Shortcut+Shift+C",
                        () -> shoot(workspace, Recorder.Shot.PAGE))
                .when(canShoot);
        element = Command.of(
                        "Add a screenshot of an element",
                        Feather.CROP,
                        "Shortcut+Shift+4",
                        () -> shoot(workspace, Recorder.Shot.ELEMENT))
                .when(canShoot);
        video = Command.of(
                        "Make a video…",
                        Feather.VIDEO,
                        "Shortcut+Shift+V",
                        () -> workspace.documents.active().ifPresent(workspace.capture::video))
                .when(canCapture);
        suggested = List.of(
                Command.of(
                                "Add the step for this sentence",
                                Feather.PLUS_SQUARE,
                                "Shortcut+Period",
                                () -> workspace
                                        .documents
                                        .active()
                                        .ifPresent(document -> workspace.coverage.addAt(document.caret(), insert::run)))
                        .when(isGuide),
                Command.of("Add all suggested steps", null, "Shortcut+Shift+Period", workspace.coverage::addAll)
                        .when(isGuide));
        arranging = Stream.of(
                        Command.of("Move step up", Feather.ARROW_UP, "Alt+Up", () -> inspector.move(false)),
                        Command.of("Move step down", Feather.ARROW_DOWN, "Alt+Down", () -> inspector.move(true)),
                        Command.of("Duplicate step", Feather.COPY, "Shortcut+D", inspector::duplicate),
                        Command.of("Disable or enable step", Feather.SLASH, "Shortcut+Slash", inspector::toggle),
                        Command.of("Delete step", Feather.TRASH_2, "Shortcut+Shift+D", inspector::delete))
                .map(command -> command.when(inspector.canEdit))
                .toList();
    }

    private static void shoot(Workspace workspace, Recorder.Shot shot) {
        Consumer<Optional<Target>> add = target ->
                workspace.documents.active().ifPresent(document -> workspace.capture.screenshot(document, target));
        if (workspace.run.lent.get()) {
            workspace.recording.tell(recorder -> recorder.screenshot(shot));
        } else if (shot == Recorder.Shot.PAGE) {
            add.accept(Optional.empty());
        } else {
            workspace.pointer.pick(target -> add.accept(Optional.of(target)));
        }
    }

    List<List<Command>> menu() {
        return List.of(List.of(insert, pick), suggested, List.of(screenshot, element, video), arranging);
    }
}
