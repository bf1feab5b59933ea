package dev.rehearse.compat.textrunner;

import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder that Text-Runner's actions work in. It is emptied before a run, but only if Rehearse made it. */
final class WorkFolder {
    /** The file by which a later run knows the folder for its own. */
    static final String MARK = ".rehearse-workspace";

    private WorkFolder() {}

    /** Whether a folder may be emptied: it is missing, empty, or marked. */
    static boolean isFree(Path folder) {
        String[] names = folder.toFile().list();
        return !Files.isSymbolicLink(folder)
                && (names == null
                        ? !Files.exists(folder)
                        : names.length == 0 || List.of(names).contains(MARK));
    }

    /** Makes a free folder anew. */
    static Path renew(Path folder) throws IOException {
        if (Files.exists(folder.resolve(MARK))) {
            Folders.delete(folder);
        }
        Files.writeString(
                Files.createDirectories(folder).resolve(MARK), "Rehearse empties this folder before each run.\n");
        return folder;
    }
}
