package dev.rehearse.review;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.image.Picture;
import dev.rehearse.project.Project;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Digests;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Writes what a person has accepted, and keeps what it replaced in the state folder, so that it can be taken back at any later time. */
public final class UndoLog {
    private static final String MANIFEST = "accepted.json";
    private static final int REVIEWS_KEPT = 10;

    /**
     * The files of one decision.
     *
     * @param review the same for all decisions about one set of results
     */
    public record Entry(int number, String review, List<Written> files) {}

    /** @param digest of what was written */
    public record Written(String file, String digest) {}

    private final Project project;
    private final Path folder;

    public UndoLog(Project project) {
        this.project = project;
        folder = project.stateFolder().resolve("accepted");
    }

    /** Writes all of the files or, with an {@link InputException}, none. Empty if they are all as they should be already. */
    public Optional<Entry> apply(String review, List<FileChange> wanted) {
        List<FileChange> changes =
                wanted.stream().filter(FileChange::changesAnything).toList();
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        List<Entry> earlier = entries();
        int number = earlier.stream().mapToInt(Entry::number).max().orElse(0) + 1;
        // A folder without a manifest holds old content that could not be put back.
        while (Files.exists(folder.resolve(String.valueOf(number)))) {
            number++;
        }
        Entry entry = new Entry(
                number,
                review,
                changes.stream()
                        .map(change -> new Written(project.show(change.file()), digest(change.after())))
                        .toList());
        try {
            project.createStateFolder();
            for (int i = 0; i < changes.size(); i++) {
                AtomicFile.write(copyOf(entry, i), changes.get(i).before());
            }
            AtomicFile.write(folderOf(entry).resolve(MANIFEST), JsonRecords.pretty(entry));
            forgetOld(earlier);
        } catch (IOException e) {
            throw new InputException("Nothing was changed, since the old files could not be kept in "
                    + project.show(folder) + ": " + Causes.of(e) + ".");
        }
        try {
            changes.forEach(change -> write(change.file(), change.after()));
        } catch (InputException e) {
            undo(List.of(entry));
            throw e;
        }
        return Optional.of(entry);
    }

    /** The decisions of the latest review, oldest first. */
    public List<Entry> latestReview() {
        List<Entry> all = entries();
        return all.stream()
                .filter(entry -> entry.review.equals(all.get(all.size() - 1).review))
                .toList();
    }

    /** Puts the files back as they were. Says of each one that has changed since why it stays, and where its old content is. */
    public List<String> undo(List<Entry> decisions) {
        List<String> refusals = new ArrayList<>();
        for (Entry entry : decisions.stream()
                .sorted(Comparator.comparingInt(Entry::number).reversed())
                .toList()) {
            int refusedBefore = refusals.size();
            for (int i = 0; i < entry.files.size(); i++) {
                try {
                    restore(entry.files.get(i), copyOf(entry, i));
                } catch (InputException e) {
                    refusals.add(e.reason());
                }
            }
            remove(
                    refusals.size() == refusedBefore
                            ? folderOf(entry)
                            : folderOf(entry).resolve(MANIFEST));
        }
        return refusals;
    }

    private void restore(Written written, Path copy) {
        Path file = project.root().resolve(written.file).normalize();
        if (!project.mayWrite(file) || Approvals.belongsToGit(file)) {
            throw new InputException(written.file + " is outside the project, so nothing is written there.");
        }
        byte[] old = Picture.bytesOf(copy);
        byte[] present = FileChange.contentOf(file);
        if (digest(present).equals(written.digest)) {
            write(file, old);
        } else if (!Arrays.equals(present, old)) {
            throw new InputException(
                    written.file + " has changed since, so it stays as it is. What it held before is in "
                            + project.show(copy) + ".");
        }
    }

    private List<Entry> entries() {
        try {
            return !Files.isDirectory(folder)
                    ? List.of()
                    : Folders.search(folder, file -> file.endsWith(MANIFEST)).stream()
                            .map(file -> JsonRecords.read(TextFile.read(file).text(), Entry.class))
                            .sorted(Comparator.comparingInt(Entry::number))
                            .toList();
        } catch (IOException | InputException e) {
            throw new InputException("The list of accepted changes in " + project.show(folder) + " cannot be read: "
                    + Causes.of(e) + " Delete that folder.");
        }
    }

    private void forgetOld(List<Entry> entries) {
        List<String> reviews = entries.stream().map(Entry::review).distinct().toList();
        List<String> old = reviews.subList(0, Math.max(0, reviews.size() - REVIEWS_KEPT));
        entries.stream()
                .filter(entry -> old.contains(entry.review))
                .map(this::folderOf)
                .forEach(this::remove);
    }

    private void remove(Path path) {
        try {
            Folders.delete(path);
        } catch (IOException e) {
            throw new InputException(project.show(path) + " cannot be removed: " + Causes.of(e) + ".");
        }
    }

    private Path folderOf(Entry entry) {
        return folder.resolve(String.valueOf(entry.number));
    }

    private Path copyOf(Entry entry, int index) {
        return folderOf(entry)
                .resolve(index + "-" + entry.files.get(index).file.replaceAll(".*/|[^\\w.-]", "") + ".before");
    }

    private void write(Path file, byte[] content) {
        try {
            if (content.length == 0) {
                Files.deleteIfExists(file);
            } else {
                AtomicFile.write(file, content);
            }
        } catch (IOException e) {
            throw new InputException(
                    project.show(file) + " cannot be written: " + Causes.of(e) + ". It stays as it was.");
        }
    }

    private static String digest(byte[] content) {
        return Digests.hex("SHA-256", content);
    }
}
