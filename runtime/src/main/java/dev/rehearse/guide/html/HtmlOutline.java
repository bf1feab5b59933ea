package dev.rehearse.guide.html;

import dev.rehearse.guide.Directive;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;

/** Collects the references and anchors of a web page, or of a file that has pieces of HTML among its own. */
public final class HtmlOutline {
    private static final Pattern MATTERS = Pattern.compile("(?i)\\b(?:href|src|srcset|poster|id|name)\\s*=|<h[1-6]");
    private static final Set<String> PICTURES = Set.of("img", "video", "audio", "source");

    private static final Pattern PAGE_NAME =
            Pattern.compile("\\{\\{[<%]\\s*+(?:rel)?ref\\s++[\"`]?([^\"`=\\s]++)[\"`]?\\s*+[>%]}}");
    private static final Pattern FROM_TOP = Pattern.compile(
            "^(?:\\{\\{\\s*+site\\.baseurl\\s*+}}/?)?(?:\\{%\\s*+link\\s++/?([^\\s{]++)\\s*+%}|\\{\\{\\s*+[\"']/?([^\"']*+)[\"']\\s*+\\|\\s*+(?:relative|absolute)_url\\s*+}})|^\\{\\{\\s*+site\\.baseurl\\s*+}}/?");

    private final TextFile file;
    private final List<Reference> references = new ArrayList<>();
    private final Set<String> anchors = new LinkedHashSet<>();
    private final List<Reference> ofSite = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();

    public HtmlOutline(TextFile file) {
        this.file = file;
    }

    public Outline finish() {
        return new Outline(file, references, ofSite, anchors, headings);
    }

    public void addAnchor(String name) {
        anchors.add(name);
    }

    public void addHeading(String text) {
        headings.add(text);
        Slugs.customId(text).ifPresent(anchors::add);
    }

    public void addReference(Location place, String destination, boolean image) {
        (destination.indexOf('{') < 0 ? references : ofSite).add(reference(place, destination, image));
    }

    /** An address, without the templates that only say where in the site it leads. */
    public static Reference reference(Location place, String destination, boolean image) {
        Matcher named = PAGE_NAME.matcher(destination.strip());
        return named.lookingAt()
                ? new Reference(place, named.replaceFirst("$1"), Reference.Role.PAGE_NAME)
                : new Reference(
                        place,
                        FROM_TOP.matcher(destination.strip().replaceFirst("^\\{\\{\\s*+site\\.url\\s*+}}", ""))
                                .replaceFirst("/$1$2"),
                        image);
    }

    public void addDirective(Location place, Directive directive) {
        directive.id().ifPresent(anchors::add);
        directive
                .picture()
                .ifPresent(path -> references.add(new Reference(place, path, Reference.Role.COMPONENT_PICTURE)));
        directive.included().ifPresent(path -> addInclude(place, path));
        directive
                .attribute("href")
                .filter(any -> !directive.name().isEmpty())
                .ifPresent(address -> ofSite.add(new Reference(place, address, false)));
    }

    public void addInclude(Location place, String path) {
        ofSite.add(new Reference(place, path, Reference.Role.INCLUDE));
    }

    void addPage() {
        add(Parser.htmlParser(), 0, file.text().length(), false);
    }

    /** A piece may be a lone cell, which the rules for whole pages would drop. */
    public void addPiece(int start, int end) {
        if (MATTERS.matcher(file.text()).region(start, end).find()) {
            add(Parser.xmlParser().settings(ParseSettings.htmlDefault), start, end, true);
        }
    }

    private void add(Parser parser, int start, int end, boolean isPiece) {
        for (Element element : parser.setTrackPosition(true)
                .parseInput(file.text().substring(start, end), "")
                .getAllElements()) {
            String tag = element.normalName();
            if (element.hasAttr("id")) {
                anchors.add(element.attr("id"));
            }
            if (element.hasAttr("name") && (tag.equals("a") || isPiece)) {
                anchors.add(element.attr("name"));
            }
            if (isPiece && tag.matches("h[1-6]") && element.hasText()) {
                addHeading(element.text());
            }
            for (String key : PICTURES.contains(tag)
                    ? List.of("src", "poster", "srcset")
                    : tag.matches("a|area") ? List.of("href") : List.<String>of()) {
                // Escaped quotes show that the tag is only text in a component's string.
                if (element.hasAttr(key) && !element.attr(key).startsWith("\\\"")) {
                    addAttribute(element, key, start);
                }
            }
        }
    }

    private void addAttribute(Element element, String key, int offset) {
        Range range = element.attributes().sourceRange(key).valueRange();
        Location place = file.locate(offset + Math.max(0, range.startPos()), offset + Math.max(0, range.endPos()));
        if (key.equals("srcset") && !element.attr(key).contains("data:")) {
            for (String candidate : element.attr(key).split(",", -1)) {
                if (!candidate.isBlank()) {
                    addReference(place, candidate.strip().split("\\s", 2)[0], true);
                }
            }
        } else {
            addReference(place, element.attr(key), !key.equals("href"));
        }
    }
}
