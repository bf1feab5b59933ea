package dev.rehearse.studio.shell;

import dev.rehearse.export.readers.RichText;
import dev.rehearse.project.Project;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.record.GuideWalk;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.TextFile;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import org.kordamp.ikonli.feather.Feather;

/** The commands that take a whole guide as its readers have it. */
final class ReaderCommands {
    final Command copy;
    final Command test;

    ReaderCommands(
            OpenDocuments documents,
            Supplier<Project> project,
            GuideWalk walk,
            BooleanBinding browserFree,
            Background.TaskQueue tasks,
            Prompts prompts) {
        ObservableValue<Boolean> isGuide = documents.activeIs(Document::isMarkdown);
        copy = Command.of(
                        "Copy for pasting",
                        Feather.CLIPBOARD,
                        "Shortcut+Shift+A",
                        () -> documents.active().ifPresent(document -> {
                            TextFile guide = TextFile.of(document.path(), document.text());
                            Project now = project.get();
                            tasks.get(
                                    () -> RichText.of(now, guide),
                                    text -> copy(text, prompts),
                                    error -> prompts.fail("The guide was not copied", error));
                        }))
                .when(isGuide);
        test = Command.of(
                        "Test this guide",
                        Feather.NAVIGATION,
                        "Shortcut+Shift+G",
                        () -> documents.active().ifPresent(walk::start))
                .when(browserFree.flatMap(free -> isGuide.map(guide -> guide && free)));
    }

    private static void copy(RichText text, Prompts prompts) {
        ClipboardContent content = new ClipboardContent();
        content.putHtml(text.html());
        content.putString(text.plain());
        Clipboard.getSystemClipboard().setContent(content);
        prompts.tell("Copied as readers see it. Paste it into a wiki, a document or a mail."
                + text.problems().stream()
                        .limit(2)
                        .map(problem -> " " + problem.message())
                        .collect(Collectors.joining()));
    }
}
