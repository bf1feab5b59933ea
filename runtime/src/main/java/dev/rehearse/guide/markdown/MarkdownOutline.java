package dev.rehearse.guide.markdown;

import dev.rehearse.guide.Directive;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.html.HtmlOutline;
import dev.rehearse.text.TextFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the references and anchors of a Markdown or MDX file. */
final class MarkdownOutline {
    /** Components, and the includes of VitePress, within HTML. */
    static final Pattern IN_HTML = Pattern.compile(
            "<!--[\\s\\S]*?(?:-->|\\z)|</?[A-Z][a-z](?:[^<>\"'{]++|\"[^\"]*+\"|'[^']*+'|\\{(?:[^{}]++|\\{[^{}]*+})*+})*+>|\\{\\{[<%](?!/\\*).{1,2000}?[>%]}}|\\{%.{1,2000}?%}");

    static final Pattern IMPORT = Pattern.compile(
            "(?m)^import\\s++(\\w++)(?:\\s*+,\\s*+\\{[^{}]*+})?\\s++from\\s++[\"']([^\"']+\\.(?:mdx?|png|jpe?g|gif|svg|webp))[\"']");

    private static final Pattern ID_IN_COMMENT = Pattern.compile("(?:\\{/\\*|<!--)\\s*+#([^\\s*]++)");

    private MarkdownOutline() {}

    static Outline of(TextFile file, GuideNode root) {
        HtmlOutline outline = new HtmlOutline(file);
        for (GuideNode node : root.walk()) {
            switch (node.kind()) {
                case LINK, BARE_LINK, PICTURE ->
                    outline.addReference(
                            file.locate(node.start(), node.end()), node.text(), node.is(GuideNode.Kind.PICTURE));
                case HEADING -> {
                    outline.addHeading(Slugs.textOf(node));
                    find(ID_IN_COMMENT, file, node).forEach(id -> outline.addAnchor(id.group(1)));
                }
                case FOOTNOTE ->
                    Stream.of("fn-", "fnref-", "fn:", "fnref:")
                            .forEach(prefix -> outline.addAnchor(prefix + node.text()));
                case DIRECTIVE ->
                    Directive.of(node.text())
                            .ifPresent(directive ->
                                    outline.addDirective(file.locate(node.start(), node.end()), directive));
                case HTML, HTML_BLOCK, COMMENT -> {
                    if (!node.text().isEmpty()) {
                        outline.addPiece(node.start(), node.end());
                    }
                    find(IN_HTML, file, node)
                            .filter(found ->
                                    !node.text().isEmpty() || found.group().startsWith("<!--"))
                            .forEach(found -> Directive.of(found.group())
                                    .ifPresent(directive ->
                                            outline.addDirective(file.locate(found.start(), found.end()), directive)));
                }
                case PARAGRAPH -> addImports(file, node, outline);
                default -> {}
            }
        }
        return outline.finish();
    }

    /** Docusaurus also takes imports in a file that ends in .md, where they are a paragraph. */
    private static void addImports(TextFile file, GuideNode node, HtmlOutline outline) {
        if (file.text().startsWith("import ", node.start())) {
            find(IMPORT, file, node)
                    .forEach(found -> outline.addInclude(file.locate(found.start(), found.end()), found.group(2)));
        }
    }

    private static Stream<MatchResult> find(Pattern pattern, TextFile file, GuideNode node) {
        return pattern.matcher(file.text()).region(node.start(), node.end()).results();
    }
}
