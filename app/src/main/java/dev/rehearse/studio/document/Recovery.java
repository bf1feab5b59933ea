package dev.rehearse.studio.document;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.state.Store;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    private final Path folder;

    Recovery(Path folder) {
        this.folder = folder;
    }

    void keep(TextFile base, String text) throws IOException {
        Value.Table draft = Value.Table.EMPTY
                .with("version", VERSION)
                .with("file", base.path().toString())
                .with("base", Preferences.keyOf(base.text()))
                .with("text", text);
        AtomicFile.writePrivate(placeOf(base.path()), Json.write(draft));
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
        Map<String, Value> draft = Store.read(stored).entries();
        Value file = draft.get("file");
        Value base = draft.get("base");
        Value text = draft.get("text");
        return file == null || base == null || text == null
                ? Optional.empty()
                : Optional.of(new Draft(Path.of(file.asText()), base.asText(), text.asText()));
    }

    private Path placeOf(Path file) {
        return folder.resolve(Preferences.keyOf(file) + ".json");
    }
}
