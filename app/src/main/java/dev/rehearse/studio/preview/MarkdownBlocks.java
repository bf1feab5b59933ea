package dev.rehearse.studio.preview;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Step;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.front.matter.YamlFrontMatterBlock;
import org.commonmark.ext.front.matter.YamlFrontMatterVisitor;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.nodes.Entities;

/** Renders Markdown as GitHub does, in blocks, with a chip for each step. The HTML still has to be made safe. */
final class MarkdownBlocks implements NodeRenderer {

    private static final Pattern COMMENT = Pattern.compile("<!--[\\s\\S]*?(?:-->|\\z)");
    private static final Pattern OTHER_STATEMENT =
            Pattern.compile("(?m)^[ \\t]*+(\\{/\\*\\s*+(?:test|covered-by)\\b.*\\*/})");

    private final StringBuilder html = new StringBuilder();
    private final List<Block> blocks = new ArrayList<>();
    private final Chips chips;
    private int blockLine = 1;

    /** Stands between two blocks. */
    private static final class Cut extends CustomBlock {
        final int line;

        Cut(int line) {
            this.line = line;
        }
    }

    private MarkdownBlocks(Analysis analysis) {
        chips = new Chips(analysis);
    }

    static List<Block> of(Analysis analysis) {
        Node document = Markdown.parse(withHtmlComments(analysis));
        MarkdownTree tree = new MarkdownTree(document);
        tree.blockStarts.forEach(start -> start.insertBefore(new Cut(MarkdownTree.lineOf(start))));
        document.appendChild(new Cut(analysis.file().lines().count() + 1));
        MarkdownBlocks rendering = new MarkdownBlocks(analysis);
        HtmlRenderer.builder()
                .nodeRendererFactory(context -> rendering)
                .extensions(Markdown.EXTENSIONS)
                .attributeProviderFactory(context -> (node, tag, attributes) -> {
                    if (MarkdownTree.lineOf(node) > 0) {
                        attributes.put("data-line", String.valueOf(MarkdownTree.lineOf(node) - rendering.blockLine));
                    }
                    Optional.ofNullable(tree.classes.get(node)).ifPresent(classes -> attributes.put("class", classes));
                })
                .build()
                .render(document, rendering.html);
        // The footnotes come after the last cut.
        rendering.cut(Integer.MAX_VALUE);
        return rendering.blocks;
    }

    /** The text with statements of the other forms as HTML comments, on the same lines. */
    private static String withHtmlComments(Analysis analysis) {
        String text = analysis.text();
        List<Edit> edits = new ArrayList<>();
        int done = 0;
        for (Step step : analysis.steps()) {
            Location place = step.location();
            String written = text.substring(place.start(), place.end());
            if (place.start() >= done
                    && (written.startsWith("{/*") || written.startsWith("[comment]:") || written.startsWith("// ("))) {
                edits.add(new Edit(place.start(), place.end(), "<!-- " + written.replace("--", "") + " -->"));
                done = place.end();
            }
        }
        String replaced = Edit.applyAll(text, edits);
        return FileNames.extension(analysis.file().path()).equals("mdx")
                ? OTHER_STATEMENT.matcher(replaced).replaceAll("<!-- -->")
                : replaced;
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
        return Set.of(Cut.class, HtmlBlock.class, HtmlInline.class, YamlFrontMatterBlock.class);
    }

    @Override
    public void render(Node node) {
        if (node instanceof Cut cut) {
            cut(cut.line);
        } else if (node instanceof HtmlBlock block) {
            raw(block.getLiteral(), node, "<span class=\"chips\">", "</span>");
        } else if (node instanceof HtmlInline inline) {
            raw(inline.getLiteral(), node, " ", "");
        } else {
            YamlFrontMatterVisitor matter = new YamlFrontMatterVisitor();
            node.accept(matter);
            html.append("<table>");
            matter.getData()
                    .forEach((key, values) -> html.append("<tr><th>")
                            .append(Entities.escape(key))
                            .append("</th><td>")
                            .append(Entities.escape(String.join(", ", values)))
                            .append("</td></tr>"));
            html.append("</table>");
        }
    }

    private void raw(String literal, Node node, String before, String after) {
        LineIndex lines = new LineIndex(literal);
        html.append(COMMENT.matcher(literal).replaceAll(comment -> {
            String chip = chips.take(MarkdownTree.lineOf(node) + lines.lineOf(comment.start()) - 1, blockLine);
            return chip.isEmpty() ? "" : Matcher.quoteReplacement(before + chip + after);
        }));
    }

    private void cut(int nextLine) {
        String block =
                html.append(chips.takeAbove(nextLine, blockLine)).toString().strip();
        if (!block.isEmpty()) {
            blocks.add(new Block(blockLine, block));
        }
        html.setLength(0);
        blockLine = nextLine;
    }
}
