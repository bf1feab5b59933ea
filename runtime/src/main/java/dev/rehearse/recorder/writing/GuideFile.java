package dev.rehearse.recorder.writing;

import dev.rehearse.guide.Statement;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.project.Project;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A guide on disk that a recording is written into as it goes. What an editor saves to it meanwhile is kept. */
public final class GuideFile {
    private final boolean stepsOnly;
    private TextFile base;
    private Draft draft;
    private String saved;
    private int savedEntries;
    private int entriesInBase;

    /** Throws a {@link SetupException} if the file cannot be recorded into. */
    public GuideFile(Path guide, boolean stepsOnly) {
        this.stepsOnly = stepsOnly;
        if (stepsOnly && !Files.exists(guide)) {
            throw new SetupException(
                    "There is no " + guide + " to add steps to. Name a guide that has its sentences already.");
        }
        try {
            base = Files.exists(guide) ? TextFile.read(guide) : TextFile.of(guide, "# " + title(guide) + "\n");
            draft = draft(base, stepsOnly);
        } catch (InputException e) {
            throw Project.invalid(guide, e);
        }
        saved = base.text();
    }

    private static String title(Path guide) {
        String words = Markdown.escape(FileNames.stem(guide).replaceAll("[-_]+", " "));
        return words.isEmpty() ? "Guide" : Words.capitalised(words);
    }

    private static Draft draft(TextFile file, boolean stepsOnly) {
        List<Statement> statements = Guides.of(file).statements().all();
        boolean endsTest =
                !statements.isEmpty() && statements.get(statements.size() - 1).kind() == Statement.Kind.TEST_END;
        int end = endsTest
                ? Math.max(0, statements.get(statements.size() - 1).location().start() - 1)
                : file.text().length();
        int lastStep = statements.stream()
                .filter(each -> each.kind() != Statement.Kind.TEST_END)
                .mapToInt(each -> each.location().start())
                .max()
                .orElse(0);
        return new Draft(file, stepsOnly ? lastStep : end, stepsOnly);
    }

    /** The guide with these entries in it. */
    public String text(List<RecordedEntry> entries) {
        return Edit.applyAll(
                base.text(), draft.edits(entries.subList(Math.min(entriesInBase, entries.size()), entries.size())));
    }

    public void save(List<RecordedEntry> entries) throws IOException {
        try {
            TextFile onDisk = Files.exists(base.path()) ? TextFile.read(base.path()) : null;
            if (onDisk != null && !onDisk.text().equals(saved)) {
                base = onDisk;
                draft = draft(onDisk, stepsOnly);
                entriesInBase = savedEntries;
            }
        } catch (InputException e) {
            throw new IOException(e.reason(), e);
        }
        String text = text(entries);
        base.save(text);
        saved = text;
        savedEntries = entries.size();
    }
}
