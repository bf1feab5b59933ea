package dev.rehearse.guide.markdown;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.front.matter.YamlFrontMatterExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Markdown as GitHub reads it. Readers, checks, exports and the preview share this one parser. */
public final class Markdown {
    /** For renderers too. */
    public static final List<Extension> EXTENSIONS = List.of(
            YamlFrontMatterExtension.create(),
            TablesExtension.create(),
            StrikethroughExtension.create(),
            TaskListItemsExtension.create(),
            FootnotesExtension.create(),
            AutolinkExtension.create());

    private static final int DEEPEST = 4 * Limits.NESTING;
    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .maxOpenBlockParsers(2 * DEEPEST)
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();
    private static final Pattern SPECIAL =
            Pattern.compile("[\\\\`*\\[\\]<>~|{}$]|&(?=#?\\w+;)|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|!$");

    private Markdown() {}

    /** Every node knows its place in the text. Throws an {@link InputException} for a tree too deep to walk. */
    public static Node parse(String text) {
        try {
            Node document = PARSER.parse(text);
            checkDepth(document, 0);
            return document;
        } catch (StackOverflowError e) {
            throw tooDeep(1);
        }
    }

    private static void checkDepth(Node node, int depth) {
        if (depth > DEEPEST) {
            throw tooDeep(
                    node.getSourceSpans().isEmpty()
                            ? 1
                            : node.getSourceSpans().get(0).getLineIndex() + 1);
        }
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            checkDepth(child, depth + 1);
        }
    }

    private static InputException tooDeep(int line) {
        return new InputException(
                line, "Lists, quotations or emphasis are nested more than " + DEEPEST + " deep. Flatten them.");
    }

    /** A node and all that is in it, in the order of the text. */
    public static List<Node> walk(Node root) {
        List<Node> nodes = new ArrayList<>();
        collect(root, nodes);
        return nodes;
    }

    private static void collect(Node node, List<Node> nodes) {
        nodes.add(node);
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            collect(child, nodes);
        }
    }

    /** The offset of a node's first character; -1 if the parser did not note it. */
    public static int start(Node node) {
        return node.getSourceSpans().isEmpty()
                ? -1
                : node.getSourceSpans().get(0).getInputIndex();
    }

    /** The offset just past a node's last character; -1 if the parser did not note it. */
    public static int end(Node node) {
        List<SourceSpan> spans = node.getSourceSpans();
        return spans.isEmpty()
                ? -1
                : spans.get(spans.size() - 1).getInputIndex()
                        + spans.get(spans.size() - 1).getLength();
    }

    /** The words that a reader sees, on one line. A picture counts as its description. */
    public static String plainText(Node root) {
        StringBuilder words = new StringBuilder();
        for (Node node : walk(root)) {
            if (node instanceof Text text) {
                words.append(text.getLiteral());
            } else if (node instanceof Code code) {
                words.append(code.getLiteral());
            } else if (node instanceof Block || node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                words.append(' ');
            }
        }
        return Words.fold(words.toString());
    }

    /** Any text, on one line, so that it stays text within a sentence, in MDX too. */
    public static String escape(String text) {
        return SPECIAL.matcher(Words.fold(text)).replaceAll("\\\\$0");
    }

    /** Any text as a code span on one line. */
    public static String code(String text) {
        String line = text.replaceAll("\\R", " ");
        int longest = mostBackticks(line);
        String fence = "`".repeat(longest + 1);
        String padding = longest > 0 || (line.startsWith(" ") && line.endsWith(" ")) || line.isEmpty() ? " " : "";
        return fence + padding + line + padding + fence;
    }

    /** Any text as a fenced block. */
    public static String textBlock(String text) {
        String fence = "`".repeat(Math.max(3, mostBackticks(text) + 1));
        return fence + "text\n" + text.replaceAll("\\R", "\n") + "\n" + fence;
    }

    private static int mostBackticks(String text) {
        return Pattern.compile("`+")
                .matcher(text)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
    }

    /** An address or a path as the destination of a link or a picture. */
    public static String destination(String url) {
        return Pattern.compile("[\\s()<>\\\\`\"{}|]")
                .matcher(url)
                .replaceAll(unsafe -> String.format(
                        Locale.ROOT, "%%%02X", (int) unsafe.group().charAt(0)));
    }
}
