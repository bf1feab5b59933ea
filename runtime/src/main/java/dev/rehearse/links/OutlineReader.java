package dev.rehearse.links;

import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Collects the references and anchors of a Markdown, MDX or HTML file. */
final class OutlineReader {
    private static final Pattern MATTERS = Pattern.compile("(?i)\\b(?:href|src|srcset|poster|id|name)\\s*=|<h[1-6]");
    private static final Set<String> PICTURES = Set.of("img", "video", "audio", "source");

    private final TextFile file;
    private final Markup markup;
    private final List<Reference> references = new ArrayList<>();
    private final Set<String> anchors = new LinkedHashSet<>();
    private final Slugs slugs = new Slugs();
    private @Nullable Mdx mdx;

    OutlineReader(TextFile file, Markup markup) {
        this.file = file;
        this.markup = markup;
    }

    List<Reference> references() {
        return references;
    }

    Set<String> anchors() {
        anchors.addAll(anchors.stream().map(LocalLinks::comparable).toList());
        return anchors;
    }

    void read() {
        if (markup == Markup.HTML) {
            html(0, file.text().length());
            return;
        }
        mdx = markup == Markup.MDX ? new Mdx(file) : null;
        for (Node node : Markdown.walk(mdx == null ? Markdown.parse(file.text()) : mdx.parse())) {
            if (mdx == null || !mdx.isCode(Markdown.start(node))) {
                take(node);
            }
        }
    }

    private void take(Node node) {
        if (node instanceof Link link) {
            add(node, link.getDestination(), false);
        } else if (node instanceof Image image) {
            add(node, image.getDestination(), true);
        } else if (node instanceof Heading) {
            String text = Slugs.textOf(node);
            anchors.add(slugs.next(text));
            Slugs.customId(text).ifPresent(anchors::add);
        } else if (node instanceof FootnoteDefinition note) {
            anchors.add("fn-" + note.getLabel());
            anchors.add("fnref-" + note.getLabel());
        } else if ((node instanceof HtmlBlock || node instanceof HtmlInline) && Markdown.start(node) >= 0) {
            int start = Markdown.start(node);
            if (MATTERS.matcher(file.text()).region(start, Markdown.end(node)).find()) {
                html(start, Markdown.end(node));
            }
        }
    }

    private void add(Node node, String destination, boolean image) {
        Node placed = node;
        while (Markdown.start(placed) < 0 && placed.getParent() != null) {
            placed = placed.getParent();
        }
        add(file.locate(Math.max(0, Markdown.start(placed)), Math.max(0, Markdown.end(placed))), destination, image);
    }

    private void add(Location place, String destination, boolean image) {
        // What is in braces is filled in when the site is built.
        if (destination.indexOf('{') < 0) {
            references.add(new Reference(place, destination.strip(), image));
        }
    }

    private void html(int start, int end) {
        // A piece of HTML in Markdown may be a lone <td>, which the rules for whole pages would drop.
        Parser parser =
                markup == Markup.HTML ? Parser.htmlParser() : Parser.xmlParser().settings(ParseSettings.htmlDefault);
        for (Element element : parser.setTrackPosition(true)
                .parseInput(file.text().substring(start, end), "")
                .getAllElements()) {
            String tag = element.normalName();
            if (element.hasAttr("id")) {
                anchors.add(element.attr("id"));
            }
            if (element.hasAttr("name") && (tag.equals("a") || markup != Markup.HTML)) {
                anchors.add(element.attr("name"));
            }
            if (markup != Markup.HTML && tag.matches("h[1-6]") && element.hasText()) {
                anchors.add(slugs.next(element.text()));
            }
            for (String key : PICTURES.contains(tag)
                    ? List.of("src", "poster", "srcset")
                    : tag.matches("a|area") ? List.of("href") : List.<String>of()) {
                if (element.hasAttr(key)) {
                    attribute(element, key, start);
                }
            }
        }
    }

    private void attribute(Element element, String key, int offset) {
        Range range = element.attributes().sourceRange(key).valueRange();
        Location place = file.locate(offset + Math.max(0, range.startPos()), offset + Math.max(0, range.endPos()));
        if (key.equals("srcset") && !element.attr(key).contains("data:")) {
            for (String candidate : element.attr(key).split(",")) {
                add(place, candidate.strip().split("\\s", 2)[0], true);
            }
        } else {
            add(place, element.attr(key), !key.equals("href"));
        }
    }
}
