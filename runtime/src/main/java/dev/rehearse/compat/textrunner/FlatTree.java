package dev.rehearse.compat.textrunner;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Turns Markdown into the flat list of nodes that Text-Runner's actions see. */
final class FlatTree {
    private static final Parser PARSER = Parser.builder()
            .extensions(List.of(
                    TablesExtension.create(),
                    StrikethroughExtension.builder().requireTwoTildes(true).build()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .maxOpenBlockParsers(Limits.NESTING)
            .build();

    private static final Map<Class<?>, String> TAGS = Map.ofEntries(
            Map.entry(Paragraph.class, "p"),
            Map.entry(Emphasis.class, "em"),
            Map.entry(StrongEmphasis.class, "strong"),
            Map.entry(Strikethrough.class, "s"),
            Map.entry(Link.class, "a"),
            Map.entry(BulletList.class, "ul"),
            Map.entry(OrderedList.class, "ol"),
            Map.entry(ListItem.class, "li"),
            Map.entry(BlockQuote.class, "blockquote"),
            Map.entry(TableBlock.class, "table"),
            Map.entry(TableHead.class, "thead"),
            Map.entry(TableBody.class, "tbody"),
            Map.entry(TableRow.class, "tr"));

    private final TextFile file;
    private final List<FlatNode> nodes = new ArrayList<>();
    private final HtmlTags html;

    private FlatTree(TextFile file) {
        this.file = file;
        html = new HtmlTags(file, nodes);
    }

    static List<FlatNode> of(TextFile file) {
        FlatTree tree = new FlatTree(file);
        try {
            tree.addChildren(PARSER.parse(file.text()), file.locate(0, 0));
        } catch (StackOverflowError e) {
            throw new InputException(
                    "The Markdown is nested too deeply to be read. Look for long runs of * or _ or [.");
        }
        return List.copyOf(tree.nodes);
    }

    private void addChildren(Node parent, Location around) {
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            List<SourceSpan> spans = child.getSourceSpans();
            SourceSpan last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
            add(
                    child,
                    last == null
                            ? around
                            : file.locate(spans.get(0).getInputIndex(), last.getInputIndex() + last.getLength()));
        }
    }

    private void add(Node node, Location at) {
        if (node instanceof Text text) {
            if (!text.getLiteral().isEmpty()) {
                nodes.add(FlatNode.text(text.getLiteral(), at));
            }
        } else if (node instanceof HtmlInline inline) {
            html.add(inline.getLiteral(), at);
        } else if (node instanceof HtmlBlock block) {
            html.add(block.getLiteral(), at);
        } else if (node instanceof Code code) {
            addCode("code", "code", code.getLiteral(), at, at);
        } else if (node instanceof FencedCodeBlock fence) {
            addCode("fence", "pre", fence.getLiteral(), at, file.locateLine(at.line() + 1));
        } else if (node instanceof IndentedCodeBlock indented) {
            addCode("fence", "pre", indented.getLiteral(), at, at);
        } else if (node instanceof Image image) {
            Map<String, String> attributes = link("src", image.getDestination(), image.getTitle());
            attributes.put("alt", image.getFirstChild() instanceof Text alt ? alt.getLiteral() : "");
            nodes.add(new FlatNode("image", "img", "", attributes, at));
        } else if (node instanceof ThematicBreak) {
            nodes.add(new FlatNode("hr", "hr", "", Map.of(), at));
        } else if (node instanceof HardLineBreak) {
            nodes.add(new FlatNode("hardbreak", "br", "", Map.of(), at));
        } else {
            tagOf(node).ifPresent(tag -> {
                Map<String, String> attributes =
                        node instanceof Link link ? link("href", link.getDestination(), link.getTitle()) : Map.of();
                FlatNode opening = FlatNode.opening(HtmlTags.kindOf(tag, attributes), tag, attributes, at);
                nodes.add(opening);
                addChildren(node, at);
                nodes.add(opening.closedAt(endOf(at)));
            });
        }
    }

    private void addCode(String kind, String tag, String code, Location at, Location content) {
        FlatNode opening = FlatNode.opening(kind, tag, Map.of(), at);
        nodes.addAll(List.of(opening, FlatNode.text(code, content), opening.closedAt(endOf(at))));
    }

    private Location endOf(Location range) {
        return file.locate(range.end(), range.end());
    }

    private static Map<String, String> link(String key, String destination, @Nullable String title) {
        Map<String, String> attributes = new LinkedHashMap<>(Map.of(key, destination));
        if (title != null) {
            attributes.put("title", title);
        }
        return attributes;
    }

    /** Empty for what leaves no node: soft line breaks and link definitions. */
    private static Optional<String> tagOf(Node node) {
        if (node instanceof Heading heading) {
            return Optional.of("h" + heading.getLevel());
        }
        if (node instanceof TableCell cell) {
            return Optional.of(cell.isHeader() ? "th" : "td");
        }
        return Optional.ofNullable(TAGS.get(node.getClass()));
    }
}
