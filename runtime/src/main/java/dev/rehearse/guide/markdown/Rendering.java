package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlCommentBlock;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.HtmlInlineComment;
import com.vladsch.flexmark.ast.LinkRef;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.html.AttributeProvider;
import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.html.HtmlWriter;
import com.vladsch.flexmark.html.IndependentAttributeProviderFactory;
import com.vladsch.flexmark.html.renderer.AttributablePart;
import com.vladsch.flexmark.html.renderer.LinkResolverContext;
import com.vladsch.flexmark.html.renderer.NodeRenderer;
import com.vladsch.flexmark.html.renderer.NodeRendererContext;
import com.vladsch.flexmark.html.renderer.NodeRenderingHandler;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.html.MutableAttributes;
import dev.rehearse.data.Value;
import dev.rehearse.guide.HtmlPart;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Renders a document once, whole or in parts. It leaves the tree as it is, since others share it. */
final class Rendering implements NodeRenderer {
    /** Long lists are cut, so that an edit in one replaces only a part of it. */
    private static final int ITEMS_PER_PART = 30;

    private static final String CUT = "<!--cut-->";
    private static final Pattern COMMENT = Pattern.compile("<!--[\\s\\S]*?(?:-->|\\z)");
    private static final Pattern ALERT =
            Pattern.compile("(?i)\\[!(note|tip|important|warning|caution)][ \\t]*+(?:\\n|$)");
    private static final Pattern CONTAINER_TAG = Pattern.compile(
            "(?i)<!--[\\s\\S]*?-->|<(/?)(?:div|details|table|blockquote|section|center|ul|ol|dl)[\\s>]");

    private final TextFile file;
    private final Document document;
    private final boolean inParts;
    private final List<Integer> partLines = new ArrayList<>(List.of(1));
    private final Set<Node> leftOut = new HashSet<>();
    private int openTags;

    Rendering(TextFile file, Document document, boolean inParts) {
        this.file = file;
        this.document = document;
        this.inParts = inParts;
    }

    String html() {
        HtmlRenderer renderer = HtmlRenderer.builder(MarkdownSyntax.options(new MarkdownSyntax.Features(false, true))
                        .toMutable()
                        // Whoever shows the page makes it safe, and says what it left out.
                        .set(HtmlRenderer.SUPPRESSED_LINKS, ""))
                .nodeRendererFactory(options -> this)
                .attributeProviderFactory(new IndependentAttributeProviderFactory() {
                    @Override
                    public AttributeProvider apply(LinkResolverContext context) {
                        return Rendering.this::addLine;
                    }
                })
                .build();
        // The footnotes are numbered in the tree.
        synchronized (document) {
            return renderer.render(document);
        }
    }

    List<HtmlPart> parts() {
        String[] pieces = html().split(CUT, -1);
        return IntStream.range(0, partLines.size())
                .mapToObj(index -> new HtmlPart(partLines.get(index), pieces[index].strip()))
                .toList();
    }

    private void addLine(Node node, AttributablePart part, MutableAttributes attributes) {
        if (inParts && !node.getChars().isEmpty() && !attributes.contains("data-line")) {
            attributes.replaceValue("data-line", String.valueOf(linesDown(node.getStartOffset())));
        }
    }

    private int linesDown(int offset) {
        return file.lines().lineOf(offset) - partLines.get(partLines.size() - 1);
    }

    @Override
    public Set<NodeRenderingHandler<?>> getNodeRenderingHandlers() {
        return Set.of(
                new NodeRenderingHandler<>(Document.class, this::document),
                new NodeRenderingHandler<>(BlockQuote.class, this::quote),
                new NodeRenderingHandler<>(
                        NoteOrTab.class, (box, context, html) -> box(box.name, box.title, box, context, html)),
                new NodeRenderingHandler<>(FrontMatter.class, this::frontMatter),
                new NodeRenderingHandler<>(HtmlBlock.class, this::raw),
                new NodeRenderingHandler<>(HtmlCommentBlock.class, this::raw),
                new NodeRenderingHandler<>(HtmlInline.class, this::raw),
                new NodeRenderingHandler<>(HtmlInlineComment.class, this::comment),
                new NodeRenderingHandler<>(Inlines.Comment.class, this::comment),
                new NodeRenderingHandler<>(Hidden.class, this::comment),
                new NodeRenderingHandler<>(Reference.class, this::comment),
                new NodeRenderingHandler<>(Paragraph.class, this::paragraph),
                new NodeRenderingHandler<>(LinkRef.class, (link, context, html) -> {
                    if (!leftOut.contains(link)) {
                        context.delegateRender();
                    }
                }),
                new NodeRenderingHandler<>(
                        Code.class,
                        (code, context, html) -> html.raw("<code>")
                                .text(TreeBuilder.contentOf(code))
                                .raw("</code>")),
                new NodeRenderingHandler<>(
                        Inlines.Checkbox.class,
                        (box, context, html) -> html.raw("<input type=\"checkbox\" disabled"
                                + (box.getChars().charAt(1) == ' ' ? "> " : " checked> "))),
                new NodeRenderingHandler<>(
                        BareLinks.BareLink.class,
                        (link, context, html) -> html.attr("href", link.destination)
                                .withAttr()
                                .tag("a", () -> context.renderChildren(link))));
    }

    private void document(Document node, NodeRendererContext context, HtmlWriter html) {
        for (Node block : node.getChildren()) {
            cut(file.lines().lineOf(block.getStartOffset()), html);
            if (block instanceof ListBlock list && inParts && openTags == 0) {
                list(list, context, html);
            } else {
                context.render(block);
            }
        }
        // The footnotes come after the last cut.
        openTags = 0;
        cut(file.lines().count() + 1, html);
    }

    private void cut(int line, HtmlWriter html) {
        if (inParts && openTags == 0) {
            html.line().raw(CUT).line();
            partLines.add(line);
        }
    }

    private void list(ListBlock list, NodeRendererContext context, HtmlWriter html) {
        List<Node> items = new ArrayList<>();
        list.getChildren().forEach(items::add);
        String tag = list instanceof OrderedList ? "ol" : "ul";
        for (int from = 0; from < items.size(); from += ITEMS_PER_PART) {
            List<Node> part = items.subList(from, Math.min(items.size(), from + ITEMS_PER_PART));
            if (from > 0) {
                cut(file.lines().lineOf(part.get(0).getStartOffset()), html);
            }
            html.raw("<" + tag
                    + (list instanceof OrderedList numbered
                            ? " start=\"" + (numbered.getStartNumber() + from) + "\""
                            : "")
                    + (from + ITEMS_PER_PART < items.size() ? " class=\"goes-on\">" : ">"));
            part.forEach(context::render);
            html.raw("</" + tag + ">");
        }
    }

    /** GitHub's alerts are quotations that begin with their kind. */
    private void quote(BlockQuote quote, NodeRendererContext context, HtmlWriter html) {
        if (quote.getFirstChild() instanceof Paragraph first && first.getFirstChild() instanceof LinkRef mark) {
            Matcher alert = ALERT.matcher(first.getChars());
            if (alert.lookingAt()) {
                leftOut.add(mark.getNext() == null ? first : mark);
                String name = alert.group(1).toLowerCase(Locale.ROOT);
                box(name, Words.capitalised(name), quote, context, html);
                return;
            }
        }
        context.delegateRender();
    }

    private static void box(String name, String title, Node box, NodeRendererContext context, HtmlWriter html) {
        html.attr("class", "box " + name).withAttr().tag("blockquote");
        if (!title.isEmpty()) {
            html.raw("<p class=\"box-title\">").text(title).raw("</p>");
        }
        context.renderChildren(box);
        html.closeTag("blockquote").line();
    }

    /** Lines of nothing but comments, or in MDX of tags, are no paragraph. */
    private void paragraph(Paragraph paragraph, NodeRendererContext context, HtmlWriter html) {
        Class<?> tags = MarkdownSyntax.MDX.get(document) ? HtmlInline.class : Inlines.Comment.class;
        if (paragraph.getFirstChildAnyNot(Inlines.Comment.class, SoftLineBreak.class, tags) == null) {
            context.renderChildren(paragraph);
        } else if (!leftOut.contains(paragraph)) {
            context.delegateRender();
        }
    }

    private void frontMatter(FrontMatter matter, NodeRendererContext context, HtmlWriter html) {
        if (inParts) {
            html.raw("<table>");
            matter.fields()
                    .entries()
                    .forEach((key, value) -> html.raw("<tr><th>")
                            .text(key)
                            .raw("</th><td>")
                            .text(
                                    value instanceof Value.Items list
                                            ? list.items().stream()
                                                    .map(Value::asText)
                                                    .collect(Collectors.joining(", "))
                                            : value.asText())
                            .raw("</td></tr>"));
            html.raw("</table>");
        }
    }

    private void comment(Node node, NodeRendererContext context, HtmlWriter html) {
        if (inParts) {
            boolean alone =
                    node.getPrevious() == null || node.getPrevious() instanceof SoftLineBreak || node instanceof Block;
            html.raw(HtmlPart.comment(linesDown(node.getStartOffset()), alone));
        }
    }

    private void raw(Node node, NodeRendererContext context, HtmlWriter html) {
        String source = (node instanceof HtmlBlockBase block ? block.getContentChars() : node.getChars()).toString();
        LineIndex lines = new LineIndex(source);
        int first = linesDown(node.getStartOffset());
        html.rawPre(COMMENT.matcher(source)
                .replaceAll(
                        comment -> inParts ? HtmlPart.comment(first + lines.lineOf(comment.start()) - 1, true) : ""));
        int opened = CONTAINER_TAG
                .matcher(source)
                .results()
                .mapToInt(tag -> tag.group(1) == null ? 0 : tag.group(1).isEmpty() ? 1 : -1)
                .sum();
        openTags = Math.max(0, openTags + opened);
    }
}
