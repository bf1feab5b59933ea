package dev.rehearse.guide;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.front.matter.YamlFrontMatterExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** A second parser, which follows the specification closely and is the one that the first release read guides with. */
public final class CommonMark {
    private static final List<Extension> EXTENSIONS = List.of(
            YamlFrontMatterExtension.create(),
            TablesExtension.create(),
            StrikethroughExtension.create(),
            TaskListItemsExtension.create(),
            FootnotesExtension.create(),
            AutolinkExtension.create());
    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();

    private CommonMark() {}

    /** Every node, in the order of the text. */
    public static List<Node> nodes(String markdown) {
        return walk(PARSER.parse(markdown)).toList();
    }

    private static Stream<Node> walk(Node node) {
        return Stream.concat(
                Stream.of(node),
                Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                        .flatMap(CommonMark::walk));
    }

    public static String html(String markdown) {
        return HtmlRenderer.builder().extensions(EXTENSIONS).build().render(PARSER.parse(markdown));
    }
}
