package dev.rehearse.studio.document;

import dev.rehearse.text.Edit;
import java.util.List;

/** Edits that are undone as one, with the selection that they leave, in offsets of the changed text. */
public record Change(List<Edit> edits, int anchor, int caret) {
    public static final Change NONE = inPlace(List.of());

    /** Edits that leave the caret with the text that it is in. */
    public static Change inPlace(List<Edit> edits) {
        return new Change(edits, -1, -1);
    }

    /** One edit, with the caret after it. */
    public static Change of(Edit edit) {
        int end = edit.start() + edit.replacement().length();
        return new Change(List.of(edit), end, end);
    }
}
