package dev.rehearse.studio.shell;

import static dev.rehearse.studio.ui.Command.of;

import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.inspector.InsertPalette;
import dev.rehearse.studio.inspector.InspectorViewModel;
import dev.rehearse.studio.ui.Command;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;

/** The Steps menu. */
final class StepCommands {
    final Command insert;
    final Command pick;
    final List<Command> arranging;

    StepCommands(Workspace workspace, Services services) {
        InspectorViewModel inspector = workspace.inspector;
        ObservableValue<Boolean> takesSteps =
                workspace.documents.activeProperty().map(Document::takesSteps).orElse(false);
        insert = of(
                        "Insert step…",
                        Feather.PLUS,
                        "Shortcut+Enter",
                        () -> workspace
                                .documents
                                .active()
                                .ifPresent(document -> InsertPalette.show(
                                        document, inspector, Actions.CATALOGUE, workspace.pointer, services.sheets())))
                .when(takesSteps);
        pick = of(
                        "Pick an element",
                        Feather.CROSSHAIR,
                        "Shortcut+Shift+K",
                        () -> inspector.pick(workspace.pointer, Actions.CATALOGUE))
                .when(takesSteps);
        arranging = Stream.of(
                        of("Move step up", Feather.ARROW_UP, "Alt+Up", () -> inspector.move(false)),
                        of("Move step down", Feather.ARROW_DOWN, "Alt+Down", () -> inspector.move(true)),
                        of("Duplicate step", Feather.COPY, "Shortcut+D", inspector::duplicate),
                        of("Disable or enable step", Feather.SLASH, "Shortcut+Slash", inspector::toggle),
                        of("Delete step", Feather.TRASH_2, "Shortcut+Shift+D", inspector::delete))
                .map(command -> command.when(inspector.canEdit))
                .toList();
    }

    List<List<Command>> menu() {
        return List.of(List.of(insert, pick), arranging);
    }
}
