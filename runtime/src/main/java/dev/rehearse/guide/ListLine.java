package dev.rehearse.guide;

import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line of Markdown, seen as part of a list.
 *
 * @param lead the indent, with any marks of quotation
 * @param mark such as {@code "- "} or {@code "3. "}; empty unless the line begins an item
 */
public record ListLine(String text, int start, int end, String lead, String mark) {
    /** The mark of a list item, as part of a pattern. */
    public static final String MARK = "(?:[-*+]|\\d{1,9}[.)])";

    private static final Pattern OPENING = Pattern.compile("([\\h>]*+)(" + MARK + "\\h++)?");
    private static final Pattern HEADING_OR_ROW = Pattern.compile("#{1,6}\\h|\\|");
    private static final Pattern NUMBER = Pattern.compile("\\d++");

    public static ListLine at(String text, int offset) {
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        int next = text.indexOf('\n', offset);
        int end = next < 0 ? text.length() : next;
        Matcher opening = OPENING.matcher(text).region(start, end);
        boolean marked = opening.lookingAt() && opening.group(2) != null;
        return new ListLine(text, start, end, opening.group(1), marked ? opening.group(2) : "");
    }

    /** The comment that the line begins with. */
    public Optional<CommentStart> comment() {
        return CommentStart.at(text, start + lead.length());
    }

    /** Whether it begins an item, a heading or a table's row, and so is no part of the line above. */
    public boolean beginsBlock() {
        return isItem() || HEADING_OR_ROW.matcher(text).region(content(), end).lookingAt();
    }

    public boolean isItem() {
        return !mark.isEmpty();
    }

    public boolean isBlank() {
        return start + lead.length() == end;
    }

    /** Where the words begin. */
    public int content() {
        return start + lead.length() + mark.length();
    }

    /** Negative for a bullet. */
    public int number() {
        Matcher digits = NUMBER.matcher(mark);
        return digits.lookingAt() ? Integer.parseInt(digits.group()) : -1;
    }

    /** This item's kind of mark, with another number if it has one. */
    public String markFor(int number) {
        return NUMBER.matcher(mark).replaceFirst(String.valueOf(number));
    }

    /** The lines above that are not blank, from the nearest. */
    public Stream<ListLine> above() {
        return Stream.iterate(this, line -> line.start > 0, line -> at(text, line.start - 1))
                .map(line -> at(text, line.start - 1))
                .filter(line -> !line.isBlank());
    }

    /** The lines below that are not blank, from the nearest. */
    public Stream<ListLine> below() {
        return Stream.iterate(this, line -> line.end < text.length(), line -> at(text, line.end + 1))
                .map(line -> at(text, line.end + 1))
                .filter(line -> !line.isBlank());
    }

    public boolean holds(ListLine other) {
        return other.lead.length() > lead.length();
    }

    /** Gives this item another indent and mark. The lines that it holds, such as its steps, stay under its words. */
    public List<Edit> rewrite(String newLead, String newMark) {
        List<Edit> edits = new ArrayList<>(List.of(new Edit(start, content(), newLead + newMark)));
        int shift = newLead.length() + newMark.length() - lead.length() - mark.length();
        if (shift != 0) {
            below().takeWhile(this::holds).forEach(line -> {
                int at = line.start + lead.length();
                int removed = Math.min(Math.max(0, -shift), line.lead.length());
                int from = Math.max(line.start, at - removed);
                edits.add(new Edit(from, from + removed, " ".repeat(Math.max(0, shift))));
            });
        }
        return edits;
    }

    /**
     * Numbers the items after this one from {@code first}, as far as they count on from this one. So a list that has
     * the same number throughout stays as it is.
     */
    public List<Edit> renumberRest(int first) {
        List<Edit> edits = new ArrayList<>();
        int number = first;
        for (Optional<ListLine> next = successor();
                next.isPresent();
                next = next.get().successor()) {
            edits.addAll(next.get().rewrite(lead, next.get().markFor(number++)));
        }
        return edits;
    }

    /** Numbers the items that were there before this one was put in above them, so that they count on from it. */
    public List<Edit> makeRoom() {
        List<Edit> edits = new ArrayList<>();
        nextItem().filter(next -> number() > 1 && next.number() <= number()).ifPresent(next -> {
            edits.addAll(next.rewrite(lead, next.markFor(number() + 1)));
            edits.addAll(next.renumberRest(number() + 2));
        });
        return edits;
    }

    private Optional<ListLine> successor() {
        return nextItem().filter(line -> line.number() == number() + 1);
    }

    /** The next item of a numbered list. Steps may stand between the two without an indent. */
    private Optional<ListLine> nextItem() {
        return below().filter(line -> !holds(line) && line.comment().isEmpty())
                .findFirst()
                .filter(line -> number() >= 0 && line.number() >= 0 && line.lead.equals(lead));
    }
}
