package dev.rehearse.text;

import java.util.Comparator;
import java.util.List;

/** Replaces one range of a text and leaves every other character alone. */
public record Edit(int start, int end, String replacement) {
    public static Edit insert(int offset, String text) {
        return new Edit(offset, offset, text);
    }

    public String applyTo(String text) {
        return text.substring(0, start) + replacement + text.substring(end);
    }

    /** Applies edits whose ranges all refer to the given text and do not overlap. */
    public static String applyAll(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Edit edit :
                edits.stream().sorted(Comparator.comparingInt(Edit::start)).toList()) {
            result.append(text, copied, edit.start).append(edit.replacement);
            copied = edit.end;
        }
        return result.append(text, copied, text.length()).toString();
    }
}
