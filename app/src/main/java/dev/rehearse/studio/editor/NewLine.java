package dev.rehearse.studio.editor;

import dev.rehearse.guide.ListLine;
import dev.rehearse.studio.document.Change;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Enter does: it goes on with a list or a quote, ends it on an empty item, and otherwise keeps the indent. */
final class NewLine {
    private static final Pattern CHECKBOX = Pattern.compile("\\[[ xX]] ");

    private NewLine() {}

    static Change at(Formatting place, boolean markdown) {
        String text = place.text();
        int end = place.lineEnd(place.end());
        boolean atEnd = place.start() == end;
        ListLine typed = ListLine.at(text.substring(0, place.start()), place.start());
        if (!markdown || text.lastIndexOf("<!--", place.start() - 1) > text.lastIndexOf("-->", place.start() - 3)) {
            return Change.of(
                    new Edit(place.start(), place.end(), "\n" + typed.lead().replaceAll(">.*", "")));
        }
        ListLine line = ListLine.at(text, place.start());
        if (atEnd && wordsStart(typed) == end && !(typed.lead() + typed.mark()).isBlank()) {
            return with(new Edit(line.start(), end, ""), line.renumberRest(line.number()));
        }
        ListLine item = typed.isItem() ? typed : atEnd && isComment(line) ? ownerOf(line) : typed;
        if (!item.isItem()) {
            return Change.of(new Edit(place.start(), place.end(), "\n" + item.lead()));
        }
        String next = "\n" + item.lead() + item.markFor(item.number() + 1)
                + (wordsStart(item) > item.content() ? "[ ] " : "");
        ListLine continued = ListLine.at(text, item.start());
        return with(
                atEnd ? Edit.insert(endOfSteps(line), next) : new Edit(place.start(), place.end(), next),
                end == line.end() ? continued.renumberRest(continued.number() + 2) : List.of());
    }

    private static int wordsStart(ListLine line) {
        Matcher box = CHECKBOX.matcher(line.text()).region(line.content(), line.end());
        return line.isItem() && box.lookingAt() ? box.end() : line.content();
    }

    /** The new item goes below the steps of this one, so that no sentence is parted from its step. */
    private static int endOfSteps(ListLine line) {
        int end = line.end();
        while (end < line.text().length()) {
            ListLine below = ListLine.at(line.text(), end + 1);
            if (below.lead().isEmpty() || below.comment().isEmpty() || !isComment(below)) {
                break;
            }
            end = below.end();
        }
        return end;
    }

    /** Whether a line ends with a comment. */
    private static boolean isComment(ListLine line) {
        String words = line.text().substring(line.start(), line.end()).stripTrailing();
        return words.endsWith("-->")
                || words.endsWith("*/}")
                || line.comment().filter(found -> found.form().takesWholeLine()).isPresent();
    }

    /** An edit with the caret after it, and the new numbers of the items below. */
    private static Change with(Edit edit, List<Edit> numbers) {
        List<Edit> edits = new ArrayList<>(List.of(edit));
        numbers.stream().filter(number -> number.start() >= edit.end()).forEach(edits::add);
        int caret = Change.of(edit).caret();
        return new Change(edits, caret, caret);
    }

    /** The item that an indented line belongs to, or else that line. */
    private static ListLine ownerOf(ListLine indented) {
        return indented.above()
                .filter(above -> above.holds(indented))
                .findFirst()
                .filter(ListLine::isItem)
                .orElse(indented);
    }
}
