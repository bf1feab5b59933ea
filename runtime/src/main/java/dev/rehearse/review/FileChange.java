package dev.rehearse.review;

import dev.rehearse.image.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a file holds, and what it is to hold. No bytes stand for no file. */
public record FileChange(Path file, byte[] before, byte[] after) {
    static final byte[] NO_FILE = new byte[0];

    /** Throws an {@link InputException} if the file cannot be read. */
    public static FileChange to(Path file, byte[] after) {
        return new FileChange(file, contentOf(file), after);
    }

    static byte[] contentOf(Path file) {
        return Files.exists(file) ? Picture.bytesOf(file) : NO_FILE;
    }

    public boolean changesAnything() {
        return !Arrays.equals(before, after);
    }
}
