package dev.rehearse.studio.editor;

import dev.rehearse.guide.ListLine;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Markdown formatting of a selection. Applying the same formatting again takes it away. */
public record Formatting(String text, int start, int end) {
    private static final Pattern BLOCK_MARK = Pattern.compile("(\\s*)(#{1,6} |" + ListLine.MARK + " |> )?");

    public static Formatting of(Document document) {
        return new Formatting(
                document.text(),
                Math.min(document.anchor(), document.caret()),
                Math.max(document.anchor(), document.caret()));
    }

    /** Puts a mark such as {@code **} around the selection, or around the word at the caret. */
    public Change surround(String mark) {
        int from = start;
        int to = end;
        while (start == end && from > 0 && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        while (start == end && to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        // Markdown ignores a mark that has a space on its inner side.
        while (from < to && Character.isWhitespace(text.charAt(from))) {
            from++;
        }
        while (from < to && Character.isWhitespace(text.charAt(to - 1))) {
            to--;
        }
        int size = mark.length();
        if (to - from >= 2 * size && isMarked(from + size, to - size, mark)) {
            from += size;
            to -= size;
        }
        return isMarked(from, to, mark)
                ? new Change(
                        List.of(new Edit(from - size, from, ""), new Edit(to, to + size, "")), from - size, to - size)
                : new Change(List.of(Edit.insert(from, mark), Edit.insert(to, mark)), from + size, to + size);
    }

    private boolean isMarked(int from, int to, String mark) {
        boolean halfOfBold = mark.equals("*") && text.startsWith("**", from - 2) && !text.startsWith("***", from - 3);
        return text.startsWith(mark, from - mark.length()) && text.startsWith(mark, to) && !halfOfBold;
    }

    /** Makes a link of the selection, and selects the part that is still to be typed. */
    public Change link() {
        String selected = text.substring(start, end);
        boolean isAddress = selected.matches("https?://\\S+");
        String words = isAddress || selected.isEmpty() ? "text" : selected;
        String address = isAddress ? selected : "https://";
        int from = words.equals(selected) ? start + words.length() + 3 : start + 1;
        return new Change(
                List.of(new Edit(start, end, "[" + words + "](" + address + ")")),
                from,
                from + (words.equals(selected) ? address : words).length());
    }

    /** Starts each selected line with a mark such as {@code "## "}. The mark {@code "1. "} counts up. */
    public Change prefix(String mark) {
        List<MatchResult> lines = new ArrayList<>();
        for (int at = lineStart(start); at == lineStart(start) || at < end; at = lineEnd(at) + 1) {
            Matcher found = BLOCK_MARK.matcher(text).region(at, lineEnd(at));
            ListLine line = ListLine.at(text, at);
            if (found.lookingAt()
                    && (start == end || !(line.isBlank() || line.comment().isPresent()))) {
                lines.add(found.toMatchResult());
            }
        }
        boolean remove = lines.stream()
                .allMatch(line -> line.group(2) != null
                        && line.group(2).replaceAll("\\d+", "1").equals(mark));
        List<Edit> edits = new ArrayList<>();
        int caret = end;
        for (MatchResult line : lines) {
            String fresh = remove ? "" : mark.replace("1", String.valueOf(edits.size() + 1));
            edits.add(new Edit(line.end(1), line.end(), fresh));
            caret += fresh.length() - (line.end() - line.end(1));
        }
        caret = Math.max(lineStart(start), caret);
        return new Change(edits, start == end ? caret : lineStart(start), caret);
    }

    /** Moves the selected lines one level in or out. */
    Change indent(boolean inwards) {
        Matcher first = BLOCK_MARK.matcher(text).region(lineStart(start), lineEnd(start));
        boolean listed = first.lookingAt() && first.group(2) != null;
        if (inwards && start == end && !listed) {
            return Change.of(Edit.insert(start, "  "));
        }
        int width = listed ? first.group(2).length() : 2;
        List<Edit> edits = new ArrayList<>();
        int caret = end;
        for (int at = lineStart(start); at == lineStart(start) || at < end; at = lineEnd(at) + 1) {
            int spaces = 0;
            while (spaces < width && text.startsWith(" ", at + spaces)) {
                spaces++;
            }
            edits.add(inwards ? Edit.insert(at, " ".repeat(width)) : new Edit(at, at + spaces, ""));
            caret += inwards ? width : -spaces;
        }
        caret = Math.max(lineStart(start), caret);
        return new Change(edits, start == end ? caret : lineStart(start), caret);
    }

    int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    int lineEnd(int offset) {
        int found = text.indexOf('\n', offset);
        return found < 0 ? text.length() : found;
    }
}
