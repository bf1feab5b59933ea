package dev.rehearse.format;

import dev.rehearse.text.Location;
import java.util.List;

/** Hides parts of a text from a reader. */
public final class Blanks {
    private Blanks() {}

    /** The text with spaces in place of some ranges, so that every other offset stays. */
    public static String over(String text, List<Location> ranges) {
        char[] characters = text.toCharArray();
        for (Location range : ranges) {
            for (int i = range.start(); i < range.end(); i++) {
                characters[i] = characters[i] == '\n' ? '\n' : ' ';
            }
        }
        return new String(characters);
    }
}
