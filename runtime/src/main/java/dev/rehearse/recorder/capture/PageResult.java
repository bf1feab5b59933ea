package dev.rehearse.recorder.capture;

import dev.rehearse.data.Value;

/**
 * Something that an action has plainly led to.
 *
 * @param target what a check would look for; for a {@link Kind#TITLE}, its {@code title}
 * @param words what a sentence may call it; empty if that would differ from run to run
 * @param heading for a page, what it is headed with as it stands
 */
public record PageResult(Kind kind, Value.Table target, String words, String heading) {
    /** From the least telling to the most. */
    public enum Kind {
        /** Any new text, which is only worth a check at the end of a guide. */
        TEXT,
        /** A page without a heading. */
        TITLE,
        PAGE,
        MESSAGE,
        DIALOG
    }
}
