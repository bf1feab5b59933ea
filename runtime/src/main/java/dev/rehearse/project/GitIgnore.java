package dev.rehearse.project;

import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps files that hold logins and passwords out of git. */
public final class GitIgnore {
    private GitIgnore() {}

    /** Lists a file in the {@code .gitignore} beside it, unless that already covers it. */
    public static void add(Path file) throws IOException {
        Path ignore = Files.createDirectories(FileNames.folderOf(file)).resolve(".gitignore");
        String name = String.valueOf(file.getFileName())
                .replaceAll("[\\\\*?\\[ ]", "\\\\$0")
                .replaceAll("\\R", "?");
        TextFile list = Files.exists(ignore) ? TextFile.read(ignore) : TextFile.of(ignore, "");
        if (list.text().lines().map(String::strip).noneMatch(List.of("*", name, "/" + name)::contains)) {
            list.save(list.text() + (list.text().isEmpty() || list.text().endsWith("\n") ? "" : "\n") + "/" + name
                    + "\n");
        }
    }
}
