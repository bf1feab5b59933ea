package dev.rehearse.studio.document;

import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one document's text safe: saves it, copies it for recovery, and notices when its file changes. */
final class DocumentSaver {
    private static final int DRAFT_DELAY_MILLIS = 300;

    private final Document document;
    private final DiskCopy copy;
    private final Recovery recovery;
    private final Background.TaskQueue disk;
    private final Background.Latest drafting;
    private final Prompts prompts;
    private boolean draftDue;
    private boolean draftsFail;
    private boolean closed;

    /** The file's text when the document was last in step with it. It outlasts the file's deletion. */
    private String inStep;

    /** What another program wrote while the studio was not running, until the writer has chosen between the texts. */
    private @Nullable TextFile unseen;

    DocumentSaver(Document document, DiskCopy copy, Recovery recovery, Background.TaskQueue disk, Prompts prompts) {
        this.document = document;
        this.copy = copy;
        this.recovery = recovery;
        this.disk = disk;
        this.drafting = disk.latest();
        this.prompts = prompts;
        inStep = document.text();
        // Not restarted by each key, so that text is kept even while the typing never pauses.
        document.textProperty().subscribe((before, now) -> {
            if (!draftDue) {
                draftDue = true;
                drafting.after(DRAFT_DELAY_MILLIS, this::draft);
            }
        });
    }

    void recover(Recovery.Draft draft, TextFile onDisk) {
        document.replaceText(draft.text());
        if (!document.isDirty()) {
            draft();
            return;
        }
        unseen = draft.isBasedOn(onDisk) ? null : onDisk;
        String caveat = unseen == null ? "" : " The file has changed on disk since; saving replaces those changes.";
        document.notice()
                .set(Notice.of(
                        caveat.isEmpty() ? Notice.Tone.INFO : Notice.Tone.WARNING,
                        "Your unsaved text from last time is back." + caveat,
                        new Choice("Keep it", this::settle),
                        new Choice("Use the saved file", () -> reload(onDisk))));
    }

    /** Runs {@code then} only if the text was saved. */
    void save(Runnable then) {
        if (unseen != null) {
            askToReplace(unseen, then);
            return;
        }
        String text = document.text();
        disk.get(
                () -> copy.save(text),
                outside -> outside.ifPresentOrElse(theirs -> askToReplace(theirs, then), () -> {
                    stored(text);
                    then.run();
                }),
                error -> disk.get(() -> copy.canStore(text), fits -> saveFailed(error, fits, then)));
    }

    private void saveFailed(Throwable error, boolean fitsEncoding, Runnable then) {
        Choice remedy = fitsEncoding
                ? new Choice("Try again", () -> save(then))
                : new Choice("Save as UTF-8", () -> {
                    disk.run(copy::useUtf8);
                    save(then);
                });
        prompts.ask(
                document.name() + " was not saved",
                Labels.capitalised(Causes.of(error)) + "\nYour text is still here, and the file is as it was."
                        + " File > Save a copy puts the text in another folder.",
                "",
                remedy,
                Choice.CANCEL);
    }

    /** Shows what saving would lose. That also keeps a space, typed right after the shortcut, from agreeing. */
    private void askToReplace(TextFile theirs, Runnable then) {
        Set<String> mine = document.text().lines().collect(Collectors.toSet());
        String lost = theirs.text()
                .lines()
                .filter(line -> !line.isBlank() && !mine.contains(line))
                .collect(Collectors.joining("\n"));
        prompts.ask(
                document.name() + " has changed on disk",
                "Another program changed it after you began to edit. Saving replaces those changes with your text."
                        + " These lines of the file are not in your text:",
                lost.isEmpty() ? "None. Lines may have been removed or moved." : lost,
                new Choice("Save my text", () -> {
                    keepMine(theirs);
                    save(then);
                }),
                new Choice("Load from disk", () -> reload(theirs)),
                Choice.CANCEL);
    }

    void poll() {
        Path polled = document.path();
        // A file that the studio itself has renamed or closed meanwhile is no news.
        disk.get(
                copy::poll,
                outside -> outside.filter(any -> !closed && polled.equals(document.path()))
                        .ifPresent(change -> changedOutside(change.file())));
    }

    private void changedOutside(@Nullable TextFile theirs) {
        if (theirs == null) {

            document.stored(null);
            draft();
            document.notice()
                    .set(Notice.of(
                            Notice.Tone.WARNING,
                            "This file was deleted or moved by another program.",
                            new Choice("Save it again", () -> save(() -> {}))));
        } else if (document.text().equals(theirs.text()) || document.text().equals(inStep)) {
            reload(theirs);
        } else if (unseen == null && theirs.text().equals(inStep)) {
            keepMine(theirs);
        } else {
            document.notice()
                    .set(Notice.of(
                            Notice.Tone.WARNING,
                            "This file changed on disk while you had unsaved text.",
                            new Choice("Keep my text", () -> keepMine(theirs)),
                            new Choice("Load from disk", () -> reload(theirs))));
        }
    }

    private void keepMine(TextFile theirs) {
        disk.run(() -> copy.adopt(theirs));
        stored(theirs.text());
    }

    /** An edit like any other, so Undo brings the writer's own text back. */
    private void reload(TextFile theirs) {
        document.replaceText(theirs.text());
        keepMine(theirs);
    }

    private void stored(String onDisk) {
        inStep = onDisk;
        document.stored(onDisk);
        settle();
    }

    private void settle() {
        unseen = null;
        document.notice().set(null);
        draft();
    }

    void movedTo(Path other) {
        Path before = document.path();
        document.movedTo(other);
        disk.run(() -> {
            copy.movedTo(other);
            recovery.drop(before);
        });
        draft();
    }

    void close() {
        closed = true;
        drafting.cancel();
        Path file = document.path();
        disk.run(() -> recovery.drop(file), () -> {}, this::draftFailed);
    }

    private void draft() {
        draftDue = false;
        drafting.cancel();
        Path file = document.path();
        String text = document.text();
        Background.Chore chore =
                document.isDirty() && !closed ? () -> recovery.keep(copy.base(), text) : () -> recovery.drop(file);
        disk.run(chore, () -> draftsFail = false, this::draftFailed);
    }

    private void draftFailed(Throwable error) {
        if (!draftsFail) {
            draftsFail = true;
            prompts.tell("Save often: no safety copy of your unsaved text can be kept, because " + Causes.of(error));
        }
    }
}
