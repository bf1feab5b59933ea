package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.editor.EditorView;
import dev.rehearse.studio.editor.Formatting;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Location;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Edit and Format menus. */
final class EditCommands {
    private final OpenDocuments documents;
    private final EditorTabs editors;
    private final Runnable searchProject;
    private final Prompts prompts;

    EditCommands(OpenDocuments documents, EditorTabs editors, Runnable searchProject, Prompts prompts) {
        this.documents = documents;
        this.editors = editors;
        this.searchProject = searchProject;
        this.prompts = prompts;
    }

    List<List<Command>> menu(Command copyForPasting) {
        return List.of(
                List.of(
                        edit(
                                "Undo",
                                Feather.CORNER_UP_LEFT,
                                "Shortcut+Z",
                                editor -> editor.area().undo()),
                        edit(
                                "Redo",
                                Feather.CORNER_UP_RIGHT,
                                "Shortcut+Shift+Z",
                                editor -> editor.area().redo())),
                List.of(
                        edit(
                                "Cut",
                                Feather.SCISSORS,
                                "Shortcut+X",
                                editor -> editor.area().cut()),
                        edit(
                                "Copy",
                                Feather.COPY,
                                "Shortcut+C",
                                editor -> editor.area().copy()),
                        copyForPasting,
                        edit(
                                "Paste",
                                Feather.CLIPBOARD,
                                "Shortcut+V",
                                editor -> editor.area().paste()),
                        edit(
                                "Select all",
                                null,
                                "Shortcut+A",
                                editor -> editor.area().selectAll())),
                List.of(
                        edit("Find…", Feather.SEARCH, "Shortcut+F", editor -> editor.openFind(false)),
                        edit("Find next", null, "F3", EditorView::findNext),
                        edit("Replace…", null, "Shortcut+R", editor -> editor.openFind(true)),
                        Command.of("Search the project…", null, "Shortcut+Shift+F", searchProject),
                        edit("Go to line…", null, "Shortcut+G", editor -> goToLine()),
                        edit("Complete the word", null, "Ctrl+Space", EditorView::complete)));
    }

    List<List<Command>> formatMenu() {
        return List.of(
                List.of(
                        format("Bold", Feather.BOLD, "Shortcut+B", selection -> selection.surround("**")),
                        format("Italic", Feather.ITALIC, "Shortcut+I", selection -> selection.surround("*")),
                        format("Code", Feather.CODE, "Shortcut+E", selection -> selection.surround("`")),
                        format("Link", Feather.LINK, "Shortcut+K", Formatting::link)),
                List.of(
                        format("Title", null, "Shortcut+1", selection -> selection.prefix("# ")),
                        format("Heading", Feather.HASH, "Shortcut+2", selection -> selection.prefix("## ")),
                        format("Subheading", null, "Shortcut+3", selection -> selection.prefix("### ")),
                        format("Numbered list", null, "Shortcut+4", selection -> selection.prefix("1. ")),
                        format("Bulleted list", Feather.LIST, "Shortcut+5", selection -> selection.prefix("- ")),
                        format("Quotation", null, "Shortcut+6", selection -> selection.prefix("> "))));
    }

    private Command edit(String title, @Nullable Feather icon, String shortcut, Consumer<EditorView> action) {
        return Command.of(title, icon, shortcut, () -> editors.editor().ifPresent(action))
                .when(documents.activeProperty().isNotNull());
    }

    private Command format(String title, @Nullable Feather icon, String shortcut, Function<Formatting, Change> how) {
        return Command.of(
                        title,
                        icon,
                        shortcut,
                        () -> documents
                                .active()
                                .ifPresent(document -> document.apply(how.apply(Formatting.of(document)))))
                .when(documents.activeIs(Document::isMarkdown));
    }

    private void goToLine() {
        documents
                .active()
                .ifPresent(document -> prompts.askText(
                        "Go to line",
                        "The numbers are at the left of the text.",
                        "",
                        "Go",
                        typed -> typed.matches("[1-9]\\d{0,8}") ? "" : "Enter a line number.",
                        typed -> documents.reveal(Location.of(document.path(), Integer.parseInt(typed)))));
    }
}
