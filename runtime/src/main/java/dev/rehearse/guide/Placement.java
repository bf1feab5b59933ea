package dev.rehearse.guide;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.Edit;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.front.matter.YamlFrontMatterBlock;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;

/**
 * A place in a guide where a line can be added without splitting a paragraph, a list, a table or a code block.
 *
 * @param offset the end of the line that the new one follows; -1 for the very top
 * @param indent what a line there begins with, to stay inside its list item or quotation
 */
public record Placement(int offset, String indent) {
    private static final Placement TOP = new Placement(-1, "");

    /** The place under the block that an offset is in, or that comes before it. */
    public static Placement after(TextFile file, int offset) {
        LineIndex lines = file.lines();
        int caret = Statements.in(file)
                .at(offset)
                .map(statement -> statement.location().end())
                .orElse(offset);
        int lineEnd = lines.endOf(lines.lineOf(caret));
        if (!Markup.ofOrMarkdown(file.path()).isMarkdown()) {
            return file.text().isEmpty() ? TOP : new Placement(lineEnd, "");
        }
        Node last = null;
        for (Node node : Markdown.walk(Markdown.parse(file.text()))) {
            if (isLeaf(node)
                    && Markdown.start(node) >= 0
                    && Markdown.start(node) <= lineEnd
                    && (last == null || Markdown.start(node) >= Markdown.start(last))) {
                last = node;
            }
        }
        if (last == null) {
            return TOP;
        }
        int end = Markdown.end(last);
        // In MDX a comment is part of its paragraph, so a step can follow any other without going to the end.
        if (last instanceof Paragraph && caret != offset && !file.text().startsWith("-->", caret - 3)) {
            end = caret;
        }
        return new Placement(lines.endOf(lines.lineOf(end)), indentOf(last));
    }

    private static boolean isLeaf(Node node) {
        return node instanceof Paragraph
                || node instanceof Heading
                || node instanceof HtmlBlock
                || node instanceof ThematicBreak
                || node instanceof TableBlock
                || node instanceof IndentedCodeBlock
                || node instanceof LinkReferenceDefinition
                || node instanceof YamlFrontMatterBlock
                || (node instanceof FencedCodeBlock code && code.getClosingFenceLength() != null);
    }

    /** What a line begins with to stand beside a block. */
    public static String indentOf(Node block) {
        String indent = "";
        for (Node around = block.getParent(); around != null; around = around.getParent()) {
            if (around instanceof ListItem item) {
                indent = " ".repeat(Objects.requireNonNullElse(item.getContentIndent(), 2)) + indent;
            } else if (around instanceof BlockQuote) {
                indent = "> " + indent;
            } else if (around instanceof CustomBlock) {
                indent = "    " + indent;
            }
        }
        return indent;
    }

    /** Adds lines here, each with the indent. */
    public Edit insert(String lines) {
        return offset < 0
                ? Edit.insert(0, lines + "\n")
                : Edit.insert(
                        offset,
                        Stream.of(lines.split("\n", -1))
                                .map(line -> "\n" + (indent + line).stripTrailing())
                                .collect(Collectors.joining()));
    }

    /** Whether the lines around a comment would become one paragraph without it. */
    public static boolean separatesParagraphs(TextFile file, Location comment) {
        LineIndex lines = file.lines();
        int next = lines.lineOf(comment.end()) + 1;
        if (comment.line() == 1 || next > lines.count() || !file.text().startsWith("<!--", comment.start())) {
            return false;
        }
        String above = file.text().substring(lines.startOf(comment.line() - 1), lines.endOf(comment.line() - 1));
        String below = file.text().substring(lines.startOf(next), lines.endOf(next));
        return !above.matches("[\\h>]*+(<!--.*|#.*)?") && !below.matches("[\\h>]*+((<!--|#|[-*+]\\h|\\d+[.)]\\h).*)?");
    }
}
