package dev.rehearse.studio.document;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.log.Log;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Keeps copies of unsaved text, so that it comes back after the studio was killed. Used on the disk's thread only. */
final class Recovery {
    private static final int VERSION = 1;

    /** @param base stands for what the file held when the text was last in step with it */
    record Draft(Path file, String base, String text) {
        boolean isBasedOn(TextFile onDisk) {
            return base.equals(Preferences.keyOf(onDisk.text()));
        }
    }

    /** A draft as its file holds it. */
    private record StoredDraft(
            int version,
            @JsonProperty(required = true) String file,
            @JsonProperty(required = true) String base,
            @JsonProperty(required = true) String text) {}

    private final Path folder;

    Recovery(Path folder) {
        this.folder = folder;
    }

    void keep(TextFile base, String text) throws IOException {
        StoredDraft draft = new StoredDraft(VERSION, base.path().toString(), Preferences.keyOf(base.text()), text);
        AtomicFile.writePrivate(placeOf(base.path()), JsonRecords.write(draft));
    }

    void drop(Path file) throws IOException {
        Files.deleteIfExists(placeOf(file));
    }

    Optional<Draft> of(Path file) {
        return read(placeOf(file));
    }

    /** The files in a project that have unsaved text. */
    List<Path> filesIn(Path project) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        return Folders.search(folder, file -> FileNames.extension(file).equals("json")).stream()
                .flatMap(file -> read(file).stream())
                .map(Draft::file)
                .filter(file -> file.startsWith(project))
                .toList();
    }

    private static Optional<Draft> read(Path stored) {
        if (!Files.exists(stored)) {
            return Optional.empty();
        }
        try {
            StoredDraft draft = JsonRecords.read(TextFile.read(stored).text(), StoredDraft.class);
            return Optional.of(new Draft(Path.of(draft.file()), draft.base(), draft.text()));
        } catch (InputException e) {
            Log.error("The unsaved text in " + stored + " cannot be read.", e);
            return Optional.empty();
        }
    }

    private Path placeOf(Path file) {
        return folder.resolve(Preferences.keyOf(file) + ".json");
    }
}
