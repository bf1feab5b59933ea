package dev.rehearse.guide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.format.WritingPropertiesTest;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;

/** A guide must neither gain nor lose a step because flexmark reads it otherwise than the specification does. */
public class SecondParserTest {
    private static final List<String> LEADS = List.of(
            "", "", "", "", "", " ", "  ", "   ", "   ", "    ", "     ", "       ", "\t", "> ", ">", "- ", "* ", "1. ",
            "2. ", "10) ", "-   ", "1.\t");
    private static final List<String> LINES = List.of(
            "",
            "",
            "",
            "Text",
            "Click **Save**.",
            "<!-- step click: A -->",
            "<!-- step click: A -->",
            "Text <!-- step click: a--b --> more",
            "<!-- step",
            "click: A -->",
            "`<!-- step click: A -->`",
            "A ` tick",
            "``a ` b``",
            "```",
            "```sh",
            "````",
            "~~~",
            "~~~ title=~/a",
            "# Heading `code`",
            "===",
            "---",
            "***",
            "-",
            "2.",
            "[ ] Task",
            "<div>",
            "</div>",
            "<img src=a.png>",
            "<pre>",
            "</pre>",
            "| a | b |",
            "[ref]",
            "[link](<a b.md> \"title\") ![picture](a.png)");

    @Provide
    Arbitrary<String> documents() {
        Arbitrary<String> lead = Arbitraries.of(LEADS).list().ofMaxSize(2).map(leads -> String.join("", leads));
        Arbitrary<String> line =
                Combinators.combine(lead, Arbitraries.of(LINES)).as((start, rest) -> start + rest);
        Arbitrary<String> block =
                Arbitraries.of(WritingPropertiesTest.BLOCKS).map(text -> text.substring(0, text.length() - 1));
        // A rule on the first line would begin front matter, which the specification does not have.
        return Arbitraries.frequencyOf(
                        Tuple.of(20, line), Tuple.of(10, block), Tuple.of(1, Arbitraries.just("[^1]: Note")))
                .list()
                .ofMaxSize(10)
                .map(lines -> "# Top\n" + String.join("\n", lines) + "\n");
    }

    @Property(seed = "1", tries = 4000)
    public void bothParsersAgreeWhereCodeCommentsLinksAndListItemsAre(@ForAll("documents") String text) {
        TextFile file = TextFile.of(Path.of("a.md"), text);
        assertThat(ours(file)).as(text).isEqualTo(theirs(file));
    }

    private static List<String> ours(TextFile file) {
        return Guides.of(file).root().walk().stream()
                .flatMap(node -> describe(
                        file,
                        switch (node.kind()) {
                            case CODE, FENCED_CODE, UNCLOSED_CODE, INDENTED_CODE -> "code";
                            case HTML, HTML_BLOCK, COMMENT -> "html";
                            case LINK, PICTURE -> "link to " + node.text();
                            case ITEM -> "item indented by " + node.number();
                            default -> "";
                        },
                        node.start(),
                        node.end()))
                .toList();
    }

    private static List<String> theirs(TextFile file) {
        return CommonMark.nodes(file.text()).stream()
                .filter(node -> !node.getSourceSpans().isEmpty())
                .flatMap(node -> {
                    SourceSpan last =
                            node.getSourceSpans().get(node.getSourceSpans().size() - 1);
                    return describe(
                            file,
                            kindOf(node),
                            node.getSourceSpans().get(0).getInputIndex(),
                            last.getInputIndex() + last.getLength());
                })
                .toList();
    }

    private static String kindOf(Node node) {
        if (node instanceof Code || node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
            return "code";
        }
        if (node instanceof HtmlBlock || node instanceof HtmlInline) {
            return "html";
        }
        if (node instanceof ListItem item) {
            return "item indented by " + item.getContentIndent();
        }
        return node instanceof Link link
                ? "link to " + link.getDestination()
                : node instanceof Image image ? "link to " + image.getDestination() : "";
    }

    /** The parsers differ in whether the spaces and quotation marks around a block count to it. */
    private static Stream<String> describe(TextFile file, String kind, int start, int end) {
        String source = file.text().substring(start, end);
        int first = end - source.replaceFirst("^[\\s>]++", "").length();
        int last = start + source.replaceFirst("[\\s>]++$", "").length();
        return kind.isEmpty()
                ? Stream.empty()
                : Stream.of(kind + (first < last ? " from " + first + " to " + last : ""));
    }
}
