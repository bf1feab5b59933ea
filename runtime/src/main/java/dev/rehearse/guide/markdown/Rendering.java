package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlCommentBlock;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.HtmlInlineComment;
import com.vladsch.flexmark.ast.Image;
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
import dev.rehearse.guide.Directive;
import dev.rehearse.guide.HtmlPart;
import dev.rehearse.guide.ListLine;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Renders a document once, whole or in parts. It leaves the tree as it is, since others share it. */
final class Rendering implements NodeRenderer {
    /** Long lists are cut, so that an edit in one replaces only a part of it. */
    private static final int ITEMS_PER_PART = 30;

    private static final String CUT = "<!--cut-->";

    /** Docusaurus also takes imports in a file that ends in .md. */
    private static final Pattern IMPORT = Pattern.compile("import [\\w{}*,\\s]+? from [\"']");

    private static final Pattern ALERT =
            Pattern.compile("(?i)\\[!(note|tip|important|warning|caution)][ \\t]*+(?:\\n|$)");
    private static final Pattern CONTAINER_TAG = Pattern.compile(
            "(?i)<!--[\\s\\S]*?-->|<(/?)(?:div|details|table|blockquote|section|center|ul|ol|dl)[\\s>]");

    private final TextFile file;
    private final Document document;
    private final boolean inParts;
    private final List<Integer> partLines = new ArrayList<>(List.of(1));
    private final Set<Node> leftOut = new HashSet<>();
    private final DirectiveHtml directives;
    private int openTags;

    Rendering(TextFile file, Document document, boolean inParts) {
        this.file = file;
        this.document = document;
        this.inParts = inParts;
        directives = new DirectiveHtml(file.text());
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
                        return Rendering.this::addAttributes;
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

    private void addAttributes(Node node, AttributablePart part, MutableAttributes attributes) {
        Node list = node instanceof Heading ? node.getLastChild() : node.getNext();
        if (list instanceof Inlines.Mark && (node instanceof Heading || node instanceof Image)) {
            Directive.of(list.getChars().toString())
                    .filter(own -> own.name().isEmpty())
                    .ifPresent(own -> {
                        own.id().ifPresent(id -> attributes.replaceValue("id", id));
                        own.attribute("width").ifPresent(width -> attributes.replaceValue("width", width));
                    });
        }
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
                new NodeRenderingHandler<>(Inlines.Mark.class, this::mark),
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
            if (block instanceof ListBlock list && inParts && isAtTop()) {
                list(list, context, html);
            } else {
                context.render(block);
            }
        }
        // The footnotes come after the last cut.
        openTags = 0;
        html.raw(directives.closeAll());
        cut(file.lines().count() + 1, html);
    }

    private boolean isAtTop() {
        return openTags == 0 && !directives.isInsideOne();
    }

    private void cut(int line, HtmlWriter html) {
        if (inParts && isAtTop()) {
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
        html.raw(DirectiveHtml.box(name, title, ""));
        context.renderChildren(box);
        html.raw("</blockquote>").line();
    }

    /** Lines of nothing but comments and directives, or in MDX of tags, are no paragraph. */
    private void paragraph(Paragraph paragraph, NodeRendererContext context, HtmlWriter html) {
        boolean mdx = MarkdownSyntax.MDX.get(document);
        Optional<String> note = Stream.of(paragraph.getFirstChild(), paragraph.getLastChild())
                .filter(Inlines.Mark.class::isInstance)
                .flatMap(mark -> Directive.of(mark.getChars().toString()).flatMap(DirectiveHtml::noteIn).stream())
                .findFirst();
        if (paragraph.getFirstChildAnyNot(
                        Inlines.Comment.class,
                        Inlines.Mark.class,
                        SoftLineBreak.class,
                        mdx ? HtmlInline.class : SoftLineBreak.class)
                == null) {
            context.renderChildren(paragraph);
        } else if (note.isPresent()) {
            box(note.get(), Words.capitalised(note.get()), paragraph, context, html);
        } else if (!mdx
                && paragraph.getChars().startsWith("import ")
                && IMPORT.matcher(paragraph.getChars()).lookingAt()) {
            html.line();
        } else if (!leftOut.contains(paragraph)) {
            context.delegateRender();
        }
    }

    private void mark(Node mark, NodeRendererContext context, HtmlWriter html) {
        html.raw(directive(mark.getChars().toString(), mark.getStartOffset()).orElse(""));
    }

    private Optional<String> directive(String source, int offset) {
        int line = file.lines().lineOf(offset);
        return Directive.of(source)
                .map(directive -> directives.of(
                        directive,
                        offset,
                        line,
                        ListLine.at(file.text(), offset).content() >= offset));
    }

    /** A site shows the title, unless the page has one of its own, and nothing else of it. */
    private void frontMatter(FrontMatter matter, NodeRendererContext context, HtmlWriter html) {
        boolean titled = document.getFirstChildAny(Heading.class) instanceof Heading first && first.getLevel() == 1;
        matter.fields()
                .text("title")
                .filter(title -> !titled)
                .ifPresent(title -> html.raw("<h1>").text(title).raw("</h1>"));
    }

    private void comment(Node node, NodeRendererContext context, HtmlWriter html) {
        if (node.getChars().startsWith("<!--")) {
            mark(node, context, html);
        }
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
        html.rawPre(MarkdownOutline.IN_HTML
                .matcher(source)
                .replaceAll(found -> Matcher.quoteReplacement(directive(
                                found.group(), node.getStartOffset() + found.start())
                        .orElseGet(() -> !found.group().startsWith("<!--")
                                ? found.group()
                                : inParts ? HtmlPart.comment(first + lines.lineOf(found.start()) - 1, true) : ""))));
        int opened = CONTAINER_TAG
                .matcher(source)
                .results()
                .mapToInt(tag -> tag.group(1) == null ? 0 : tag.group(1).isEmpty() ? 1 : -1)
                .sum();
        openTags = Math.max(0, openTags + opened);
    }
}
