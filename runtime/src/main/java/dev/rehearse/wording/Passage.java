package dev.rehearse.wording;

import dev.rehearse.guide.Directive;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Paragraph;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A paragraph or a table cell as one line of words, in which each piece of marked-up text is one sign. Sentences can
 * then be matched whatever the names in them hold.
 */
public final class Passage {
    public static final char BOLD = '\uE000';
    static final char CODE = '\uE001';
    static final char LINK = '\uE002';
    static final char KEY = '\uE003';
    public static final char PICTURE = '\uE004';

    /** @param destination of a link or a picture; otherwise empty */
    public record Mark(char kind, String text, String destination, Location location) {}

    /** Words in italics, up to a position. */
    record Span(int end, Location location) {}

    /** These words stand for the block under their paragraph. */
    private static final String FOLLOWING_TEXT = "the following text";

    private final Guide guide;
    private final TextFile file;
    private final Paragraph paragraph;
    private final StringBuilder words = new StringBuilder();
    private final List<Integer> offsets = new ArrayList<>();
    private final NavigableMap<Integer, Mark> marks = new TreeMap<>();
    private @Nullable GuideNode shownBelow;
    private final Map<Integer, Span> italics = new HashMap<>();
    private boolean inKey;
    private boolean inCode;
    private String finished = "";

    /** For each position that was reworded, the sentence as the guide has it. */
    private final Map<Integer, Location> reworded = new HashMap<>();

    private Passage(Guide guide, Paragraph paragraph) {
        this.guide = guide;
        this.file = guide.file();
        this.paragraph = paragraph;
    }

    public static Passage of(Guide guide, Paragraph paragraph) {
        Passage passage = new Passage(guide, paragraph);
        paragraph.content().forEach(passage::addNode);
        return PlainNames.marked(passage);
    }

    Map<Integer, Span> italics() {
        return italics;
    }

    Passage emptyCopy() {
        Passage copy = new Passage(guide, paragraph);
        copy.shownBelow = shownBelow;
        return copy;
    }

    void copy(Passage other, int from, int to) {
        for (int at = from; at < to; at++) {
            Mark mark = other.marks.get(at);
            if (mark == null) {
                append(other.words.charAt(at), other.offsets.get(at));
            } else {
                addMark(mark);
            }
        }
    }

    /** Adds words that stand for a sentence of the guide. */
    void addWords(String text, Location sentence) {
        for (int i = 0; i < text.length(); i++) {
            reworded.put(words.length(), sentence);
            append(text.charAt(i), sentence.start());
        }
    }

    void addMark(Mark mark) {
        marks.put(words.length(), mark);
        append(mark.kind(), mark.location().start());
    }

    private void addNode(GuideNode node) {
        switch (node.kind()) {
            case TEXT -> addText(node);
            case CODE -> add(CODE, node, node.text(), "");
            case PICTURE -> add(PICTURE, node, node.words(), node.text());
            case LINK, BARE_LINK -> {
                if (!node.children().isEmpty() && node.children().get(0).is(GuideNode.Kind.PICTURE)) {
                    node.children().forEach(this::addNode);
                } else {
                    add(LINK, node, node.words(), node.text());
                }
            }
            case BOLD -> addBold(node);
            case SOFT_BREAK, HARD_BREAK -> append(' ', offsets.isEmpty() ? start() : offsets.get(offsets.size() - 1));
            case HTML, DIRECTIVE -> {
                inKey = node.text().equalsIgnoreCase("<kbd>");
                inCode = node.text().equalsIgnoreCase("<code>");
                Directive.of(node.text()).flatMap(Directive::picture).ifPresent(path -> add(PICTURE, node, "", path));
            }
            case STRUCK -> {}
            case ITALIC -> {
                int from = words.length();
                node.children().forEach(this::addNode);
                if (from < words.length() && marks.tailMap(from).isEmpty()) {
                    italics.put(from, new Span(words.length(), guide.locate(node)));
                }
            }
            default -> node.children().forEach(this::addNode);
        }
    }

    /** Writers often take the sentence's own full stop or comma into the bold. */
    private void addBold(GuideNode bold) {
        String name = bold.words();
        boolean ends = name.matches(".*[\\p{L}\\p{N})][.,]")
                && bold.next()
                        .filter(after -> after.text().matches("(?s)\\s*[.,:].*|\\s+(?!menu|tab|button|page)\\p{Ll}.*")
                                && name.endsWith("."))
                        .isEmpty()
                && bold.index() > 0;
        add(BOLD, bold, ends ? name.substring(0, name.length() - 1) : name, "");
        if (ends) {
            append(name.charAt(name.length() - 1), bold.end() - 1);
        }
    }

    private void addText(GuideNode text) {
        String literal = text.text();
        if (inKey || inCode) {
            add(inKey ? KEY : CODE, text, literal.strip(), "");
            return;
        }
        int start = text.start();
        for (int i = 0; i < literal.length(); i++) {
            if (literal.startsWith(FOLLOWING_TEXT, i) && paragraph.textToEnter().isPresent()) {
                GuideNode code = paragraph.textToEnter().get();
                shownBelow = code;
                Location place =
                        file.locate(Math.min(start + i, end()), Math.min(start + i + FOLLOWING_TEXT.length(), end()));
                addMark(new Mark(CODE, code.text().replaceFirst("\n\\z", ""), "", place));
                i += FOLLOWING_TEXT.length() - 1;
                continue;
            }
            char c = literal.charAt(i);
            append(
                    Character.isSpaceChar(c) || c == '\t' || (c >= BOLD && c <= PICTURE) ? ' ' : c,
                    Math.min(start + i, end() - 1));
        }
    }

    private void add(char kind, GuideNode node, String text, String destination) {
        addMark(new Mark(kind, text, destination, guide.locate(node)));
    }

    private void append(char c, int offset) {
        if (c != ' ' || (!words.isEmpty() && words.charAt(words.length() - 1) != ' ')) {
            words.append(c);
            offsets.add(offset);
        }
    }

    public Paragraph paragraph() {
        return paragraph;
    }

    public int start() {
        return paragraph.start();
    }

    int end() {
        return paragraph.end();
    }

    /** Where its steps go: after the text that it tells the reader to enter, if that stands below it. */
    public int stepsOffset() {
        return shownBelow == null ? end() : shownBelow.end();
    }

    public String words() {
        if (finished.length() != words.length()) {
            finished = words.toString();
        }
        return finished;
    }

    /** The marks in a part of {@link #words}, by their positions there. */
    public NavigableMap<Integer, Mark> marks(int from, int to) {
        return marks.subMap(from, true, to, false);
    }

    Location locate(int from, int to) {
        if (reworded.containsKey(from) && reworded.containsKey(to)) {
            return file.locate(reworded.get(from).start(), reworded.get(to).end());
        }
        Mark last = marks.get(to - 1);
        return file.locate(
                offsets.get(from),
                Math.max(
                        offsets.get(from),
                        last == null ? offsets.get(to - 1) + 1 : last.location().end()));
    }

    /** A part as a reader sees it. */
    String plain(int from, int to) {
        if (reworded.containsKey(from) && reworded.containsKey(to)) {
            return guide.words(locate(from, to));
        }
        StringBuilder plain = new StringBuilder();
        for (int at = from; at < to; at++) {
            Mark mark = marks.get(at);
            plain.append(mark == null ? String.valueOf(words.charAt(at)) : mark.text());
        }
        return Words.fold(plain.toString());
    }
}
