package dev.rehearse.compat.textrunner;

import dev.rehearse.text.Limits;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.parser.Parser;

/**
 * Adds the HTML in a Markdown file to its flat nodes. A tag may open in one piece of HTML and close in another, with
 * Markdown between them, so pieces are read tag by tag and not as trees.
 */
final class HtmlTags {
    private static final Pattern TOKEN = Pattern.compile(
            "<!--.*?(?:-->|\\z)|<[!?][^>]*+>?|<(/?)([A-Za-z][\\w:.-]*+)((?:[^<>\"']++|\"[^\"]*+\"|'[^']*+'){0,500}+)>",
            Pattern.DOTALL);
    private static final Pattern ATTRIBUTE =
            Pattern.compile("([^\\s\u00A0=/]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++)))?");
    private static final Map<String, String> KINDS = Map.of(
            "b", "bold",
            "i", "italic",
            "pre", "fence",
            "p", "paragraph",
            "ul", "bullet_list",
            "ol", "ordered_list",
            "li", "list_item",
            "img", "image",
            "br", "linebreak");
    private static final Set<String> EMPTY = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track",
            "wbr");
    /** Tags that end these open ones without saying so. */
    private static final Map<String, Set<String>> ENDS = Map.of(
            "li", Set.of("li"),
            "td", Set.of("td", "th"),
            "th", Set.of("td", "th"),
            "tr", Set.of("td", "th", "tr"),
            "/ul", Set.of("li"),
            "/ol", Set.of("li"),
            "/tr", Set.of("td", "th"),
            "/table", Set.of("td", "th", "tr", "tbody"));

    private final TextFile file;
    private final List<FlatNode> nodes;
    private final Deque<FlatNode> open = new ArrayDeque<>();

    HtmlTags(TextFile file, List<FlatNode> nodes) {
        this.file = file;
        this.nodes = nodes;
    }

    static String kindOf(String tag, Map<String, String> attributes) {
        return tag.equals("a") ? attributes.containsKey("href") ? "link" : "anchor" : KINDS.getOrDefault(tag, tag);
    }

    void add(String html, Location piece) {
        LineIndex lines = new LineIndex(html);
        Matcher token = TOKEN.matcher(html);
        int taken = 0;
        while (token.find(taken)) {
            addText(html.substring(taken, token.start()), place(piece, lines, taken, token.start()));
            taken = token.end();
            if (token.group(2) == null) {
                continue;
            }
            String tag = token.group(2).toLowerCase(Locale.ROOT);
            Location at = place(piece, lines, token.start(), token.end());
            while (!open.isEmpty()
                    && ENDS.getOrDefault(token.group(1) + tag, Set.of())
                            .contains(open.peek().tag())) {
                nodes.add(open.pop().closedAt(at));
            }
            if (token.group(1).isEmpty()) {
                begin(tag, token.group(3), at);
                taken = tag.matches("script|style|textarea") ? skipRawText(html, tag, taken, at) : taken;
            } else {
                end(tag, at);
            }
        }
        addText(html.substring(taken), place(piece, lines, taken, html.length()));
    }

    private int skipRawText(String html, String tag, int from, Location at) {
        Matcher end = Pattern.compile("(?i)</" + tag + "|\\z").matcher(html);
        int until = end.find(from) ? end.start() : html.length();
        addText(html.substring(from, until), at);
        return until;
    }

    /** Lines of a piece have lost the indentation of their list or quote, so they are measured from their ends. */
    private Location place(Location piece, LineIndex lines, int start, int end) {
        return file.locate(
                offset(piece, lines, start), Math.max(offset(piece, lines, start), offset(piece, lines, end)));
    }

    private int offset(Location piece, LineIndex lines, int inPiece) {
        int line = lines.lineOf(inPiece);
        if (line == 1) {
            return Math.min(piece.end(), piece.start() + inPiece);
        }
        Location whole = file.locateLine(piece.line() + line - 1);
        return Math.max(whole.start(), Math.min(piece.end(), whole.end()) - (lines.endOf(line) - inPiece));
    }

    private void addText(String text, Location at) {
        if (!text.isBlank()) {
            nodes.add(FlatNode.text(Parser.unescapeEntities(text, false), at));
        }
    }

    private void begin(String tag, String written, Location at) {
        Map<String, String> attributes = new LinkedHashMap<>();
        ATTRIBUTE
                .matcher(written)
                .results()
                .forEach(found -> attributes.putIfAbsent(
                        found.group(1).toLowerCase(Locale.ROOT),
                        Parser.unescapeEntities(
                                IntStream.of(2, 3, 4)
                                        .mapToObj(found::group)
                                        .filter(Objects::nonNull)
                                        .findFirst()
                                        .orElse(""),
                                true)));
        if (EMPTY.contains(tag)) {
            nodes.add(new FlatNode(kindOf(tag, attributes), tag, "", attributes, at));
            return;
        }
        if (tag.equals("tr") && !open.isEmpty() && open.peek().tag().equals("table")) {
            begin("tbody", "", at);
        }
        FlatNode opening = FlatNode.opening(kindOf(tag, attributes), tag, attributes, at);
        nodes.add(opening);
        open.push(opening);
        if (written.matches("(?s)(.*[\\s\"'])?/")) {
            end(tag, at);
        }
    }

    private void end(String tag, Location at) {
        Iterator<FlatNode> candidates = open.iterator();
        for (int depth = 0; depth < Limits.NESTING && candidates.hasNext(); depth++) {
            FlatNode opening = candidates.next();
            if (opening.tag().equals(tag)) {
                candidates.remove();
                nodes.add(opening.closedAt(at));
                return;
            }
        }
    }
}
