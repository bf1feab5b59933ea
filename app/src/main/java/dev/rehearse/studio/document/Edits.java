package dev.rehearse.studio.document;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the part of an edit that changes anything. */
public final class Edits {
    private static final Pattern LINE_END = Pattern.compile("(?<=\n)");

    /** Comparing texts that differ throughout takes the square of their length, on the window's thread. */
    private static final int MOST_LINES_COMPARED = 4000;

    private Edits() {}

    public static Edit between(String old, String changed) {
        return narrowed(old, new Edit(0, old.length(), changed));
    }

    /** One edit for each line that differs, or each run that has grown or shrunk, so that marks stay with their lines. */
    static List<Edit> byLine(String old, String changed) {
        List<String> lines = List.of(LINE_END.split(old));
        int[] starts = new int[lines.size() + 1];
        for (int i = 0; i < lines.size(); i++) {
            starts[i + 1] = starts[i] + lines.get(i).length();
        }
        List<String> fresh = List.of(LINE_END.split(changed));
        if (lines.size() + fresh.size() > MOST_LINES_COMPARED) {
            return List.of(between(old, changed));
        }
        List<Edit> edits = new ArrayList<>();
        for (AbstractDelta<String> delta : DiffUtils.diff(lines, fresh).getDeltas()) {
            int first = delta.getSource().getPosition();
            int count = delta.getSource().size();
            List<String> now = delta.getTarget().getLines();
            if (count == now.size()) {
                IntStream.range(0, count)
                        .forEach(i -> edits.add(new Edit(starts[first + i], starts[first + i + 1], now.get(i))));
            } else {
                edits.add(new Edit(starts[first], starts[first + count], String.join("", now)));
            }
        }
        return edits;
    }

    /** The same change without what it leaves as it was at either end. It never splits a surrogate pair. */
    static Edit narrowed(String old, Edit edit) {
        String fresh = edit.replacement();
        int most = Math.min(fresh.length(), edit.end() - edit.start());
        int head = 0;
        while (head < most && old.charAt(edit.start() + head) == fresh.charAt(head)) {
            head++;
        }
        head -= head > 0 && Character.isHighSurrogate(fresh.charAt(head - 1)) ? 1 : 0;
        int tail = 0;
        while (tail < most - head && old.charAt(edit.end() - 1 - tail) == fresh.charAt(fresh.length() - 1 - tail)) {
            tail++;
        }
        tail -= tail > 0 && Character.isLowSurrogate(fresh.charAt(fresh.length() - tail)) ? 1 : 0;
        return new Edit(edit.start() + head, edit.end() - tail, fresh.substring(head, fresh.length() - tail));
    }
}
