package dev.rehearse.studio.shell;

import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.inspector.InsertPalette;
import dev.rehearse.studio.inspector.InspectorViewModel;
import dev.rehearse.studio.problems.CoverageViewModel;
import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Sheets;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;

/** The Steps menu. */
final class StepCommands {
    final Command insert;
    final Command pick;

    final List<Command> arranging;

    private final List<Command> suggested;

    StepCommands(
            OpenDocuments documents,
            InspectorViewModel inspector,
            CoverageViewModel coverage,
            Picking pointer,
            Sheets sheets) {
        ObservableValue<Boolean> takesSteps = documents.activeIs(Document::takesSteps);
        insert = Command.of(
                        "Insert step…",
                        Feather.PLUS,
                        "Shortcut+Enter",
                        () -> documents
                                .active()
                                .ifPresent(document ->
                                        InsertPalette.show(document, inspector, Actions.CATALOGUE, pointer, sheets)))
                .when(takesSteps);
        pick = Command.of(
                        "Pick an element",
                        Feather.CROSSHAIR,
                        "Shortcut+Shift+K",
                        () -> inspector.pick(pointer, Actions.CATALOGUE))
                .when(takesSteps);
        ObservableValue<Boolean> isGuide = documents.activeIs(Document::isMarkdown);

        suggested = List.of(
                Command.of(
                                "Add the step for this sentence",
                                Feather.PLUS_SQUARE,
                                "Shortcut+Period",
                                () -> documents
                                        .active()
                                        .ifPresent(document -> coverage.addAt(document.caret(), insert::run)))
                        .when(isGuide),
                Command.of("Add all suggested steps", null, "Shortcut+Shift+Period", coverage::addAll)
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

    List<List<Command>> menu(PictureCommands pictures, Command testGuide) {
        return List.of(
                List.of(insert, pick),
                suggested,
                List.of(testGuide),
                List.of(pictures.screenshot, pictures.element, pictures.video),
                arranging);
    }
}
