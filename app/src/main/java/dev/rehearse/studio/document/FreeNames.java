package dev.rehearse.studio.document;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Finds names for new files, so that none replaces another. */
public final class FreeNames {
    private FreeNames() {}

    /** {@code stem.ext}, or else {@code stem-2.ext} and so on. */
    public static Path in(Path folder, String stem, String ending) {
        Path file = folder.resolve(stem + ending);
        for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
            file = folder.resolve(stem + "-" + number + ending);
        }
        return file;
    }
}
