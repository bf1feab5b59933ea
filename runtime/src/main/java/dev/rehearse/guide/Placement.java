package dev.rehearse.guide;

import dev.rehearse.text.Edit;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A place in a guide where a line can be added without splitting a paragraph, a list, a table or a code block.
 *
 * @param offset the end of the line that the new one follows; -1 for the very top
 * @param indent what a line there begins with, to stay inside its list item or quotation
 */
public record Placement(int offset, String indent) {
    private static final Placement TOP = new Placement(-1, "");

    /** The blocks that no line can be added within. */
    private static final Set<GuideNode.Kind> WHOLE = EnumSet.of(
            GuideNode.Kind.PARAGRAPH,
            GuideNode.Kind.HEADING,
            GuideNode.Kind.HTML_BLOCK,
            GuideNode.Kind.RULE,
            GuideNode.Kind.TABLE,
            GuideNode.Kind.INDENTED_CODE,
            GuideNode.Kind.LINK_DEFINITION,
            GuideNode.Kind.FRONT_MATTER,
            GuideNode.Kind.FENCED_CODE);

    static Placement after(Guide guide, int offset) {
        String text = guide.file().text();
        int caret = guide.statements()
                .at(offset)
                .map(statement -> statement.location().end())
                .orElse(offset);
        int lineEnd = guide.lineEnd(caret);
        if (!guide.markup().isMarkdown()) {
            return text.isEmpty() ? TOP : new Placement(lineEnd, "");
        }
        GuideNode last = guide.root().walk().stream()
                .filter(node -> WHOLE.contains(node.kind()) && node.start() <= lineEnd)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (last == null) {
            return TOP;
        }
        // In MDX a comment is part of its paragraph, so a step can follow any other without going to the end.
        boolean inParagraph =
                last.is(GuideNode.Kind.PARAGRAPH) && caret != offset && !text.startsWith("-->", caret - 3);
        return new Placement(guide.lineEnd(inParagraph ? caret : last.end()), guide.indentOf(last));
    }

    /** The least that a line must begin with to stand beside a block. */
    static String leastIndentOf(GuideNode block) {
        return block.ancestors()
                .map(around -> switch (around.kind()) {
                    case ITEM, BOX, FOOTNOTE -> " ".repeat(around.number());
                    case QUOTE -> "> ";
                    default -> "";
                })
                .reduce("", (inner, outer) -> outer + inner);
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
        ListLine below = ListLine.at(file.text(), lines.startOf(next));
        return isProse(ListLine.at(file.text(), lines.startOf(comment.line() - 1)))
                && isProse(below)
                && !below.isItem();
    }

    private static boolean isProse(ListLine line) {
        return !line.isBlank()
                && line.comment()
                        .filter(comment -> comment.form() == CommentForm.HTML)
                        .isEmpty()
                && !line.text().startsWith("#", line.start() + line.lead().length());
    }
}
