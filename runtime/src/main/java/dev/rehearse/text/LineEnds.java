package dev.rehearse.text;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Folds a file's line ends to LF, and gives each line its own end back when the text is saved. */
final class LineEnds {
    private static final Pattern END = Pattern.compile("\r\n|\r|\n");

    private LineEnds() {}

    static String fold(String raw) {
        return raw.indexOf('\r') < 0 ? raw : raw.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Lines that were there before keep their ends; new ones take the end that the file uses most. */
    static String restore(String edited, String raw) {
        if (raw.indexOf('\r') < 0) {
            return edited;
        }
        List<String> ends = END.matcher(raw).results().map(end -> end.group()).toList();
        String usual = Stream.of("\n", "\r\n", "\r")
                .max(Comparator.comparingInt(end -> Collections.frequency(ends, end)))
                .orElseThrow();
        String[] before = fold(raw).split("\n", -1);
        String[] after = edited.split("\n", -1);
        int shift = before.length - after.length;
        int head = 0;
        while (head < Math.min(before.length, after.length) && before[head].equals(after[head])) {
            head++;
        }
        int tail = after.length;
        while (tail > head && tail + shift > head && after[tail - 1].equals(before[tail - 1 + shift])) {
            tail--;
        }
        Map<String, Deque<String>> between = new HashMap<>();
        for (int i = head; i < Math.min(tail + shift, ends.size()); i++) {
            between.computeIfAbsent(before[i], line -> new ArrayDeque<>()).add(ends.get(i));
        }
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < after.length - 1; i++) {
            int old = i < head || shift == 0 ? i : i >= tail ? i + shift : ends.size();
            String end = old < ends.size()
                    ? ends.get(old)
                    : between.getOrDefault(after[i], new ArrayDeque<>()).poll();
            end = end == null ? usual : end;
            // CR, an empty line, then LF would read back as one CRLF.
            boolean fuses =
                    after[i].isEmpty() && end.equals("\n") && i > 0 && result.charAt(result.length() - 1) == '\r';
            result.append(after[i]).append(fuses ? "\r" : end);
        }
        return result.append(after[after.length - 1]).toString();
    }
}
