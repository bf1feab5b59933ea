package dev.rehearse.studio.shell;

import dev.rehearse.project.Project;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.export.ExportSheet;
import dev.rehearse.studio.project.FileActions;
import dev.rehearse.studio.project.FileTree;
import dev.rehearse.studio.project.FileTreeView;
import dev.rehearse.studio.project.ProjectSearch;
import dev.rehearse.studio.settings.ProjectSettings;
import dev.rehearse.studio.settings.SettingsSheet;
import dev.rehearse.studio.ui.ChoiceList;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.binding.BooleanBinding;
import org.kordamp.ikonli.feather.Feather;

/** The File menu of an open project. */
final class FileCommands {
    final Command newGuide;
    final Command settings;
    final Command export;
    private final Supplier<Project> project;
    private final OpenDocuments documents;
    private final FileActions files;
    private final FileTreeView tree;
    private final FileOpener opener;
    private final Services services;

    FileCommands(
            Supplier<Project> project,
            OpenDocuments documents,
            FileActions files,
            FileTreeView tree,
            FileOpener opener,
            Services services,
            ProjectSettings projectSettings) {
        this.project = project;
        this.documents = documents;
        this.files = files;
        this.tree = tree;
        this.opener = opener;
        this.services = services;
        newGuide = Command.of(
                "New guide…", Feather.FILE_PLUS, "Shortcut+N", () -> files.newGuide(tree.folder(), document -> {}));
        export = Command.of("Export…", Feather.SHARE, "Shortcut+Shift+E", () -> projectSettings.saveAll(this::export));
        settings = Command.of(
                "Project settings…",
                Feather.SETTINGS,
                "Shortcut+Comma",
                () -> SettingsSheet.show(projectSettings, services.sheets()));
    }

    List<List<Command>> menu() {

        BooleanBinding open = documents.activeProperty().isNotNull();
        return List.of(
                List.of(
                        newGuide,
                        Command.of(
                                "New folder…",
                                Feather.FOLDER_PLUS,
                                "Shortcut+Shift+N",
                                () -> files.newFolder(tree.folder())),
                        Command.of("Go to file…", Feather.FILE, "Shortcut+P", this::goToFile)),
                List.of(
                        Command.of(
                                        "Save",
                                        Feather.SAVE,
                                        "Shortcut+S",
                                        () -> documents
                                                .active()
                                                .ifPresent(document -> documents.save(document, () -> {})))
                                .when(open),
                        Command.of("Save all", null, "Shortcut+Shift+S", () -> documents.saveAll(() -> {})),
                        Command.of("Save a copy…", null, "Shift+F2", this::saveCopy)
                                .when(open),
                        Command.of("Rename…", null, "F2", () -> selected().ifPresent(files::rename)),
                        Command.of(
                                "Delete file…",
                                Feather.TRASH,
                                "Shortcut+Shift+Delete",
                                () -> selected().ifPresent(files::delete)),
                        Command.of(
                                        "Close tab",
                                        null,
                                        "Shortcut+W",
                                        () -> documents.close(
                                                documents.active().stream().toList(), () -> {}))
                                .when(open)),
                List.of(export, settings));
    }

    private void saveCopy() {
        documents
                .active()
                .ifPresent(document -> services.desktop()
                        .chooseFolder("Where should the copy of " + document.name() + " go?")
                        .ifPresent(folder -> files.saveCopy(document, folder)));
    }

    private void export() {
        Path active = documents.active().map(Document::path).orElse(null);
        ExportSheet.show(
                project.get(), active, services.sheets(), services.background().queue("export"), services.desktop());
    }

    private Optional<Path> selected() {
        Optional<Path> inTree = tree.selected().map(FileTree.Entry::path);
        return tree.isFocused()
                ? inTree
                : documents.active().map(Document::path).or(() -> inTree);
    }

    private void goToFile() {
        services.background()
                .queue("listing")
                .get(
                        () -> ProjectSearch.filesIn(project.get().root()).stream()
                                .map(file -> new ChoiceList.Entry(
                                        FileKind.of(file).icon(),
                                        String.valueOf(file.getFileName()),
                                        FileNames.relative(project.get().root(), FileNames.folderOf(file)),
                                        "",
                                        () -> opener.open(file)))
                                .toList(),
                        entries -> ChoiceList.show(services.sheets(), "Go to a file", entries));
    }
}
