package dev.rehearse.guide;

import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A block of a guide, or a piece of the text in one, with its range in the source. It does not change once parsed. */
public final class GuideNode {
    public enum Kind {
        DOCUMENT,
        FRONT_MATTER,
        HEADING,
        PARAGRAPH,
        QUOTE,
        /** A note or a tab whose content is indented under its first line, as in MkDocs. */
        BOX,
        BULLET_LIST,
        NUMBERED_LIST,
        ITEM,
        FENCED_CODE,
        /** A fenced block that takes in whatever follows it. */
        UNCLOSED_CODE,
        INDENTED_CODE,
        /** HTML, a comment, or the script of an MDX file. */
        HTML_BLOCK,
        RULE,
        TABLE,
        TABLE_HEAD,
        TABLE_BODY,
        ROW,
        CELL,
        LINK_DEFINITION,
        FOOTNOTE,
        TEXT,
        CODE,
        BOLD,
        ITALIC,
        STRUCK,
        LINK,
        /** An address in the text that becomes a link without any mark. */
        BARE_LINK,
        PICTURE,
        HTML,
        /** A comment in any form, or an expression of MDX. */
        COMMENT,
        /** A shortcode, a container's mark or a list of attributes, which {@link Directive} reads. */
        DIRECTIVE,
        CHECKBOX,
        FOOTNOTE_MARK,
        SOFT_BREAK,
        HARD_BREAK;

        public boolean isBlock() {
            return compareTo(TEXT) < 0;
        }
    }

    private final Kind kind;
    private final int start;
    private final int end;
    private final String text;
    private final String title;
    private final int number;
    private final List<GuideNode> children;
    private @Nullable GuideNode parent;
    private int index;

    public GuideNode(Kind kind, int start, int end, String text, String title, int number, List<GuideNode> children) {
        this.kind = kind;
        this.start = start;
        this.end = end;
        this.text = text;
        this.title = title;
        this.number = number;
        this.children = List.copyOf(children);
        for (int i = 0; i < this.children.size(); i++) {
            this.children.get(i).parent = this;
            this.children.get(i).index = i;
        }
    }

    public static GuideNode leaf(Kind kind, int start, int end, String text) {
        return new GuideNode(kind, start, end, text, "", 0, List.of());
    }

    public static GuideNode document(TextFile file, List<GuideNode> blocks) {
        return new GuideNode(Kind.DOCUMENT, 0, file.text().length(), "", "", 0, blocks);
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isLink() {
        return kind == Kind.LINK || kind == Kind.BARE_LINK;
    }

    public int start() {
        return start;
    }

    /** Just past its last character, which is never a line's end. */
    public int end() {
        return end;
    }

    public boolean holds(int offset) {
        return start <= offset && offset < end;
    }

    /**
     * The content of text, code and HTML, without escapes; the destination of a link or a picture; the mark of an item,
     * such as {@code 3.}; the kind of a box, such as {@code note} or {@code tab}; the label of a footnote.
     */
    public String text() {
        return text;
    }

    /** The title of a link, a picture or a box; the language of fenced code. */
    public String title() {
        return title;
    }

    /** A heading's level; a numbered list's first number; how far an item or a box indents its content. */
    public int number() {
        return number;
    }

    public List<GuideNode> children() {
        return children;
    }

    public Optional<GuideNode> parent() {
        return Optional.ofNullable(parent);
    }

    /** Its place among its parent's children, from 0. */
    public int index() {
        return index;
    }

    public Optional<GuideNode> next() {
        return parent().filter(around -> index + 1 < around.children.size())
                .map(around -> around.children.get(index + 1));
    }

    /** What it is in, from the inside out. */
    public Stream<GuideNode> ancestors() {
        return Stream.iterate(parent, Objects::nonNull, around -> Objects.requireNonNull(around).parent);
    }

    /** Itself and all that is in it, in the order of the text. */
    public List<GuideNode> walk() {
        List<GuideNode> nodes = new ArrayList<>();
        collect(nodes);
        return nodes;
    }

    private void collect(List<GuideNode> nodes) {
        nodes.add(this);
        for (GuideNode child : children) {
            child.collect(nodes);
        }
    }

    /** The words that a reader sees, on one line. A picture counts as its description. */
    public String words() {
        return wordsBetween(start, end);
    }

    /** Like {@link #words}, for what reaches into a range. */
    public String wordsBetween(int from, int to) {
        StringBuilder words = new StringBuilder();
        addWords(from, to, words);
        return Words.fold(words.toString());
    }

    private void addWords(int from, int to, StringBuilder words) {
        if (kind == Kind.TEXT || kind == Kind.CODE) {
            words.append(text);
        } else if (kind.isBlock() || kind == Kind.SOFT_BREAK || kind == Kind.HARD_BREAK) {
            words.append(' ');
        }
        for (int i = firstEndingAfter(from); i < children.size() && children.get(i).start < to; i++) {
            children.get(i).addWords(from, to, words);
        }
    }

    private int firstEndingAfter(int offset) {
        int low = 0;
        int high = children.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (children.get(middle).end <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The innermost node that holds an offset, or this one. */
    public GuideNode at(int offset) {
        int found = firstEndingAfter(offset);
        return found < children.size() && children.get(found).holds(offset)
                ? children.get(found).at(offset)
                : this;
    }
}
