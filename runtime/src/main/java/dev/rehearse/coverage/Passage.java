package dev.rehearse.coverage;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/**
 * A paragraph or a table cell as one line of words, in which each piece of marked-up text is one sign. Sentences can
 * then be matched whatever the names in them hold.
 */
final class Passage {
    static final char BOLD = '\uE000';
    static final char CODE = '\uE001';
    static final char LINK = '\uE002';
    static final char KEY = '\uE003';
    static final char PICTURE = '\uE004';

    /** @param destination of a link or a picture; otherwise empty */
    record Mark(char kind, String text, String destination, Location location) {}

    /** These words stand for the block under their paragraph. */
    private static final String FOLLOWING_TEXT = "the following text";

    private final TextFile file;
    private final Node block;
    private final StringBuilder words = new StringBuilder();
    private final List<Integer> offsets = new ArrayList<>();
    private final NavigableMap<Integer, Mark> marks = new TreeMap<>();
    private @Nullable Node shownBelow;
    private boolean inKey;
    private String finished = "";

    /** For each position that was reworded, the sentence as the guide has it. */
    private final Map<Integer, Location> reworded = new HashMap<>();

    private Passage(TextFile file, Node block) {
        this.file = file;
        this.block = block;
    }

    static Passage of(TextFile file, Node block) {
        Passage passage = new Passage(file, block);
        passage.addChildren(block);
        return passage;
    }

    Passage emptyCopy() {
        Passage copy = new Passage(file, block);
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

    private void addChildren(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text) {
                addText(text);
            } else if (node instanceof Code code) {
                add(CODE, node, code.getLiteral(), "");
            } else if (node instanceof Image image) {
                add(PICTURE, node, Markdown.plainText(node), image.getDestination());
            } else if (node instanceof Link link && !(link.getFirstChild() instanceof Image)) {
                add(LINK, node, Markdown.plainText(node), link.getDestination());
            } else if (node instanceof StrongEmphasis) {
                add(BOLD, node, Markdown.plainText(node), "");
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                append(' ', offsets.isEmpty() ? start() : offsets.get(offsets.size() - 1));
            } else if (node instanceof HtmlInline html) {
                inKey = html.getLiteral().equalsIgnoreCase("<kbd>");
            } else if (!(node instanceof org.commonmark.ext.gfm.strikethrough.Strikethrough)) {
                addChildren(node);
            }
        }
    }

    private void addText(Text text) {
        String literal = text.getLiteral();
        if (inKey) {
            add(KEY, text, literal.strip(), "");
            return;
        }
        int start = Math.max(start(), Markdown.start(text));
        for (int i = 0; i < literal.length(); i++) {
            if (literal.startsWith(FOLLOWING_TEXT, i)
                    && block.getNext() instanceof FencedCodeBlock code
                    && "text".equals(code.getInfo())) {
                shownBelow = code;
                Location place =
                        file.locate(Math.min(start + i, end()), Math.min(start + i + FOLLOWING_TEXT.length(), end()));
                addMark(new Mark(CODE, code.getLiteral().replaceFirst("\n\\z", ""), "", place));
                i += FOLLOWING_TEXT.length() - 1;
                continue;
            }
            char c = literal.charAt(i);
            append(
                    Character.isSpaceChar(c) || c == '\t' || (c >= BOLD && c <= PICTURE) ? ' ' : c,
                    Math.min(start + i, end() - 1));
        }
    }

    private void add(char kind, Node node, String text, String destination) {
        int start = Math.max(start(), Markdown.start(node));
        addMark(new Mark(kind, text, destination, file.locate(start, Math.max(start, Markdown.end(node)))));
    }

    private void append(char c, int offset) {
        if (c != ' ' || (!words.isEmpty() && words.charAt(words.length() - 1) != ' ')) {
            words.append(c);
            offsets.add(offset);
        }
    }

    Node block() {
        return block;
    }

    int start() {
        return Markdown.start(block);
    }

    int end() {
        return Markdown.end(block);
    }

    /** Where its steps go: after the text that it tells the reader to enter, if that stands below it. */
    int stepsOffset() {
        return shownBelow == null ? end() : Markdown.end(shownBelow);
    }

    String words() {
        if (finished.length() != words.length()) {
            finished = words.toString();
        }
        return finished;
    }

    boolean isNumbered() {
        return block.getParent() instanceof ListItem item && item.getParent() instanceof OrderedList;
    }

    boolean isCell() {
        return block instanceof TableCell;
    }

    /** The marks in a part of {@link #words}, by their positions there. */
    NavigableMap<Integer, Mark> marks(int from, int to) {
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
            Location place = locate(from, to);
            return Markdown.plainText(Markdown.parse(file.text().substring(place.start(), place.end())));
        }
        StringBuilder plain = new StringBuilder();
        for (int at = from; at < to; at++) {
            Mark mark = marks.get(at);
            plain.append(mark == null ? String.valueOf(words.charAt(at)) : mark.text());
        }
        return Words.fold(plain.toString());
    }
}
