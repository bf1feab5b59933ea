package dev.rehearse.text;

import java.nio.file.Path;

/**
 * A place in a user's file.
 *
 * @param line counted from 1; 0 when the whole file is meant
 * @param start offset of the first character in {@link TextFile#text()}
 * @param end offset just past the last character; equal to {@code start} when only the line is known
 */
public record Location(Path file, int line, int start, int end) {
    public static Location of(Path file, int line) {
        return new Location(file, line, 0, 0);
    }

    public boolean contains(int offset) {
        return start <= offset && offset <= end;
    }

    /** {@code file:line}, with the file named relative to a folder. */
    public String shownFrom(Path folder) {
        return FileNames.relative(folder, file) + (line > 0 ? ":" + line : "");
    }
}
