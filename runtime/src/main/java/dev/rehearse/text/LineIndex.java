package dev.rehearse.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between offsets and line numbers in a text with LF line ends. */
public final class LineIndex {
    private final int[] starts;
    private final int length;

    public LineIndex(String text) {
        IntStream.Builder found = IntStream.builder().add(0);
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            found.add(at + 1);
        }
        starts = found.build().toArray();
        length = text.length();
    }

    public int count() {
        return starts.length;
    }

    /** The line, from 1, that holds an offset. */
    public int lineOf(int offset) {
        int index = Arrays.binarySearch(starts, offset);
        return index >= 0 ? index + 1 : -index - 1;
    }

    public int startOf(int line) {
        return starts[line - 1];
    }

    /** The offset of the line's line feed, or the end of the text. */
    public int endOf(int line) {
        return line < starts.length ? starts[line] - 1 : length;
    }
}
