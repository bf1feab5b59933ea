package dev.rehearse.studio.editor;

import dev.rehearse.studio.document.Change;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Enter does: it goes on with a list or a quote, ends it on an empty item, and otherwise keeps the indent. */
final class NewLine {
    private static final Pattern ITEM =
            Pattern.compile("([ \\t>]*+)(?:(?:([-*+])|(\\d{1,9})([.)]))( ++)(\\[[ xX]] )?)?");
    private static final Pattern STEPS_BELOW = Pattern.compile("(?:\\n[ \\t]++<!--[^\\n]*-->[ \\t]*+(?=\\n|\\z))*+");

    private NewLine() {}

    static Change at(Formatting place, boolean markdown) {
        String text = place.text();
        int start = place.lineStart(place.start());
        int end = place.lineEnd(place.end());
        MatchResult line = item(text, start, place.start());
        boolean atEnd = place.start() == end;
        if (!markdown || text.lastIndexOf("<!--", place.start() - 1) > text.lastIndexOf("-->", place.start() - 3)) {
            return Change.of(
                    new Edit(place.start(), place.end(), "\n" + line.group(1).replaceAll(">.*", "")));
        }
        if (atEnd && line.end() == end && !line.group().isBlank()) {
            ListLine emptied = ListLine.at(text, start);
            return with(new Edit(start, end, ""), emptied.renumberRest(emptied.number()));
        }
        if (atEnd && !isItem(line) && text.startsWith("-->", end - 3)) {
            line = ownerOf(place, line);
        }
        if (!isItem(line)) {
            return Change.of(new Edit(place.start(), place.end(), "\n" + line.group(1)));
        }
        String mark = line.group(2) != null ? line.group(2) : (Integer.parseInt(line.group(3)) + 1) + line.group(4);
        String next = "\n" + line.group(1) + mark + line.group(5) + (line.group(6) == null ? "" : "[ ] ");
        // The new item goes below the steps of this one, so that no sentence is parted from its step.
        Matcher steps = STEPS_BELOW.matcher(text).region(end, text.length());
        ListLine continued = ListLine.at(text, line.start());
        boolean withinLine = end == place.lineEnd(place.start());
        return with(
                atEnd && steps.lookingAt()
                        ? Edit.insert(steps.end(), next)
                        : new Edit(place.start(), place.end(), next),
                withinLine ? continued.renumberRest(continued.number() + 2) : List.of());
    }

    /** An edit with the caret after it, and the new numbers of the items below. */
    private static Change with(Edit edit, List<Edit> numbers) {
        List<Edit> edits = new ArrayList<>(List.of(edit));
        numbers.stream().filter(number -> number.start() >= edit.end()).forEach(edits::add);
        int caret = Change.of(edit).caret();
        return new Change(edits, caret, caret);
    }

    /** The item that an indented line belongs to, or else that line. */
    private static MatchResult ownerOf(Formatting place, MatchResult indented) {
        for (int end = indented.start() - 1; end > 0; end = place.lineStart(end) - 1) {
            MatchResult above = item(place.text(), place.lineStart(end), end);
            if (above.group(1).length() < indented.group(1).length() && above.end(1) < end) {
                return isItem(above) ? above : indented;
            }
        }
        return indented;
    }

    private static boolean isItem(MatchResult line) {
        return line.group(5) != null;
    }

    private static MatchResult item(String text, int start, int end) {
        return ITEM.matcher(text).region(start, end).results().findFirst().orElseThrow();
    }
}
