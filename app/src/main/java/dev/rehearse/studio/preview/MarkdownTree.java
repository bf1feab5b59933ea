package dev.rehearse.studio.preview;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Prepares a parsed document for the preview: finds GitHub's alerts, and where it can be cut into blocks. */
final class MarkdownTree {
    /** Long lists are cut, so that an edit in one replaces only a part of it. */
    private static final int ITEMS_PER_BLOCK = 30;

    private static final Pattern ALERT = Pattern.compile("(?i)\\[!(note|tip|important|warning|caution)]");
    private static final Pattern CONTAINER_TAG = Pattern.compile(
            "(?i)<!--[\\s\\S]*?-->|<(/?)(?:div|details|table|blockquote|section|center|ul|ol|dl)[\\s>]");

    final IdentityHashMap<Node, String> classes = new IdentityHashMap<>();
    /** The top-level nodes that begin a block. */
    final List<Node> blockStarts = new ArrayList<>();

    MarkdownTree(Node document) {
        document.accept(new AbstractVisitor() {
            @Override
            public void visit(BlockQuote quote) {
                markAlert(quote);
                visitChildren(quote);
            }
        });
        int openTags = 0;
        for (Node node = document.getFirstChild(); node != null; node = node.getNext()) {
            if (openTags == 0 && lineOf(node) > 0) {
                blockStarts.add(node);
            }
            if (node instanceof ListBlock list) {
                cut(list);
            } else if (node instanceof HtmlBlock html) {
                int opened = CONTAINER_TAG
                        .matcher(html.getLiteral())
                        .results()
                        .mapToInt(tag -> tag.group(1) == null ? 0 : tag.group(1).isEmpty() ? 1 : -1)
                        .sum();
                openTags = Math.max(0, openTags + opened);
            }
        }
    }

    /** From 1; 0 if the parser did not note it. */
    static int lineOf(Node node) {
        return node.getSourceSpans().isEmpty()
                ? 0
                : node.getSourceSpans().get(0).getLineIndex() + 1;
    }

    private void markAlert(BlockQuote quote) {
        if (quote.getFirstChild() instanceof Paragraph first
                && first.getFirstChild() instanceof Text text
                && ALERT.matcher(text.getLiteral()).matches()
                && (text.getNext() == null || text.getNext() instanceof SoftLineBreak)) {
            classes.put(
                    quote, "alert " + text.getLiteral().replaceAll("\\W", "").toLowerCase(Locale.ROOT));
            (text.getNext() == null ? first : text).unlink();
        }
    }

    private void cut(ListBlock list) {
        List<Node> items = Stream.iterate(list.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
        ListBlock part = list;
        for (int index = ITEMS_PER_BLOCK; index < items.size(); index++) {
            if (index % ITEMS_PER_BLOCK == 0) {
                ListBlock next = new BulletList();
                if (list instanceof OrderedList numbered) {
                    OrderedList more = new OrderedList();
                    more.setMarkerStartNumber(Objects.requireNonNullElse(numbered.getMarkerStartNumber(), 1) + index);
                    next = more;
                }
                next.setTight(list.isTight());
                next.setSourceSpans(items.get(index).getSourceSpans());
                classes.put(part, "goes-on");
                part.insertAfter(next);
                part = next;
            }
            part.appendChild(items.get(index));
        }
    }
}
