package dev.rehearse.image;

import java.nio.file.Files;
import java.nio.file.Path;

/** A picture that stands in until a replay has taken the real one. It is marked in a text chunk, and is never a baseline. */
public final class DraftPicture {
    private static final String KEYWORD = "Rehearse draft";

    private DraftPicture() {}

    /** A PNG with the mark; any other picture as it is. */
    public static byte[] marked(byte[] picture) {
        return Png.ifWhole(picture)
                .map(png -> png.withText(KEYWORD, "A replay replaces this picture."))
                .orElse(picture);
    }

    public static boolean isOne(byte[] picture) {
        return Png.ifWhole(picture).flatMap(png -> png.text(KEYWORD)).isPresent();
    }

    public static boolean isAt(Path file) {
        return Files.isRegularFile(file) && isOne(Picture.bytesOf(file));
    }
}
