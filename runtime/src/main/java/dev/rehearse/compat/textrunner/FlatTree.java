package dev.rehearse.compat.textrunner;

import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.GuideNode.Kind;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns Markdown into the flat list of nodes that Text-Runner's actions see. */
final class FlatTree {
    private static final Map<Kind, String> TAGS = Map.ofEntries(
            Map.entry(Kind.PARAGRAPH, "p"),
            Map.entry(Kind.ITALIC, "em"),
            Map.entry(Kind.BOLD, "strong"),
            Map.entry(Kind.STRUCK, "s"),
            Map.entry(Kind.LINK, "a"),
            Map.entry(Kind.BULLET_LIST, "ul"),
            Map.entry(Kind.NUMBERED_LIST, "ol"),
            Map.entry(Kind.ITEM, "li"),
            Map.entry(Kind.QUOTE, "blockquote"),
            Map.entry(Kind.TABLE, "table"),
            Map.entry(Kind.TABLE_HEAD, "thead"),
            Map.entry(Kind.TABLE_BODY, "tbody"),
            Map.entry(Kind.ROW, "tr"));

    /** What is only text to Text-Runner, which knows no checkboxes, footnotes or links without marks. */
    private static final Set<Kind> PLAIN = EnumSet.of(Kind.TEXT, Kind.BARE_LINK, Kind.CHECKBOX, Kind.FOOTNOTE_MARK);

    private final TextFile file;
    private final List<FlatNode> nodes = new ArrayList<>();
    private final HtmlTags html;

    private FlatTree(TextFile file) {
        this.file = file;
        html = new HtmlTags(file, nodes);
    }

    static List<FlatNode> of(TextFile file) {
        FlatTree tree = new FlatTree(file);
        tree.addChildren(Guides.as(file, Markup.MARKDOWN).root());
        return List.copyOf(tree.nodes);
    }

    private void addChildren(GuideNode parent) {
        List<GuideNode> plain = new ArrayList<>();
        for (GuideNode child : parent.children()) {
            if (PLAIN.contains(child.kind())) {
                plain.add(child);
            } else {
                addText(plain);
                plain.clear();
                add(child, file.locate(child.start(), child.end()));
            }
        }
        addText(plain);
    }

    private void addText(List<GuideNode> pieces) {
        if (!pieces.isEmpty()) {
            nodes.add(FlatNode.text(
                    pieces.stream()
                            .map(piece -> piece.is(Kind.TEXT)
                                    ? piece.text()
                                    : file.text().substring(piece.start(), piece.end()))
                            .collect(Collectors.joining()),
                    file.locate(
                            pieces.get(0).start(), pieces.get(pieces.size() - 1).end())));
        }
    }

    private void add(GuideNode node, Location at) {
        switch (node.kind()) {
            case HTML, HTML_BLOCK -> html.add(node.text(), at);
            case CODE -> addCode("code", "code", node.text(), at, at);
            case FENCED_CODE, UNCLOSED_CODE -> addCode("fence", "pre", node.text(), at, file.locateLine(at.line() + 1));
            case INDENTED_CODE -> addCode("fence", "pre", node.text(), at, at);
            case PICTURE -> {
                Map<String, String> attributes = link("src", node);
                attributes.put(
                        "alt",
                        node.children().stream()
                                .limit(1)
                                .filter(alt -> alt.is(Kind.TEXT))
                                .map(GuideNode::text)
                                .findFirst()
                                .orElse(""));
                nodes.add(new FlatNode("image", "img", "", attributes, at));
            }
            case RULE -> nodes.add(new FlatNode("hr", "hr", "", Map.of(), at));
            case HARD_BREAK -> nodes.add(new FlatNode("hardbreak", "br", "", Map.of(), at));
            case BOX, FOOTNOTE -> addChildren(node);
            default ->
                tagOf(node).ifPresent(tag -> {
                    Map<String, String> attributes = node.is(Kind.LINK) ? link("href", node) : Map.of();
                    FlatNode opening = FlatNode.opening(HtmlTags.kindOf(tag, attributes), tag, attributes, at);
                    nodes.add(opening);
                    addChildren(node);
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

    private static Map<String, String> link(String key, GuideNode link) {
        Map<String, String> attributes = new LinkedHashMap<>(Map.of(key, link.text()));
        if (!link.title().isEmpty()) {
            attributes.put("title", link.title());
        }
        return attributes;
    }

    /** Empty for what leaves no node, such as comments, soft line breaks and link definitions. */
    private static Optional<String> tagOf(GuideNode node) {
        return switch (node.kind()) {
            case HEADING -> Optional.of("h" + node.number());
            case CELL -> Optional.of(node.ancestors().anyMatch(around -> around.is(Kind.TABLE_HEAD)) ? "th" : "td");
            case TABLE_BODY ->
                Optional.of("tbody").filter(tag -> !node.children().isEmpty());
            default -> Optional.ofNullable(TAGS.get(node.kind()));
        };
    }
}
