package dev.rehearse.result;

import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;

/**
 * An edit that makes a sentence and its step agree.
 *
 * @param was what the edit replaces, so that it is not made in a text that has changed since
 */
public record Correction(Side side, Edit edit, String was) {
    /** What is changed. */
    public enum Side {
        SENTENCE,
        STEP;

        public String title() {
            return this == SENTENCE ? "Fix the sentence" : "Fix the step";
        }
    }

    public static Correction of(Side side, TextFile file, Edit edit) {
        return new Correction(side, edit, file.text().substring(edit.start(), edit.end()));
    }

    public boolean fits(String text) {
        return text.startsWith(was, edit.start());
    }
}
