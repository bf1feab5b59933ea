package dev.rehearse.coverage;

import dev.rehearse.text.Location;
import dev.rehearse.text.Words;

/**
 * Something that a guide says about the app, and that a step could hold it to.
 *
 * @param words the sentence, the control's name or the picture's path
 * @param backed whether a step or a {@code covered-by} statement stands for it
 * @param difference how its step does otherwise; empty if it has no such step
 */
public record Claim(Kind kind, Location location, String words, boolean backed, String difference) {
    public Claim(Kind kind, Location location, String words, boolean backed) {
        this(kind, location, words, backed, "");
    }

    public enum Kind {
        INSTRUCTION,
        CONTROL,
        IMAGE
    }

    /** What is missing, as a sentence. */
    public String message() {
        String quoted = Words.quote(Words.shorten(words));
        if (!difference.isEmpty()) {
            return difference;
        }
        return switch (kind) {
            case INSTRUCTION -> "No step carries out the instruction " + quoted + ".";
            case CONTROL -> "No step names the control " + quoted + ".";
            case IMAGE -> "No step takes the image " + quoted + ".";
        };
    }
}
