package dev.rehearse.guide.markdown;

import dev.rehearse.guide.Directive;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Entities;

/**
 * Shows directives as their site would, as far as their names tell: notes, tabs and pictures. An include is left for
 * whoever may read files. Anything else keeps its content, in a neutral box.
 */
final class DirectiveHtml {
    private static final Pattern NOTE = Pattern.compile(
            "note|notice|tip|hint|info|warn|warning|caution|danger|important|alert|callout|admonition|aside|success|example|details|collapse|expand|pageinfo|card|highlight-box");
    private static final Pattern TAB = Pattern.compile("tab|tabitem|tab-item");
    private static final Pattern WRAPPER =
            Pattern.compile("tabs|tabpane|code-group|steps|cardgrid|cardpane|raw|v-pre|fragment");
    private static final Pattern LINK = Pattern.compile("link|linkcard|linkbutton");

    private record Open(String name, String end) {}

    private final String text;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, Integer> lastEnds = new HashMap<>();
    private final Map<String, String> imports = new HashMap<>();

    DirectiveHtml(String text) {
        this.text = text;
        MarkdownOutline.IMPORT
                .matcher(text)
                .results()
                .forEach(found -> imports.put(found.group(1).toLowerCase(Locale.ROOT), found.group(2)));
    }

    boolean isInsideOne() {
        return open.stream().anyMatch(each -> !each.end.isEmpty());
    }

    /** The ends of those that the text has left open. */
    String closeAll() {
        String ends = open.stream().map(Open::end).collect(Collectors.joining());
        open.clear();
        return ends;
    }

    /** @param beginsLine whether it may be a box, which cannot stand within a sentence */
    String of(Directive directive, int offset, int line, boolean beginsLine) {
        String name = directive.name();
        if (directive.ends()) {
            return end(name);
        }
        Optional<String> imported = directive
                .attribute("src")
                .map(source -> imports.get(source.replaceAll("\\W", "").toLowerCase(Locale.ROOT)));
        Optional<String> picture = directive.picture().or(() -> imported);
        Optional<String> included = directive
                .included()
                .or(() -> Optional.ofNullable(imports.get(name)).filter(path -> path.matches(".*\\.mdx?")));
        if (name.isEmpty()) {
            return "";
        }
        boolean paired = hasEnd(directive, offset);
        String whole = picture.map(path -> "<img src=\"" + escape(path) + "\" alt=\""
                        + escape(directive.attribute("alt", "caption", "title").orElse("")) + "\">")
                .or(() -> included.map(
                        path -> "<span data-include=\"" + escape(path) + "\" data-source=\"" + line + "\"></span>"))
                .orElse(null);
        if (whole != null || WRAPPER.matcher(name).matches()) {
            return begin(name, Objects.requireNonNullElse(whole, ""), "", paired);
        }
        Optional<String> title = directive.attribute("title", "label", "header", "name", "summary", "heading");
        if (LINK.matcher(name).matches() && directive.attribute("href", "to").isPresent()) {
            return begin(
                    name,
                    "<a href=\"" + escape(directive.attribute("href", "to").orElseThrow()) + "\">"
                            + escape(title.orElse("")),
                    "</a>",
                    paired);
        }
        if (paired && TAB.matcher(name).matches()) {
            return begin(
                    name,
                    box(
                            "tab",
                            title.or(() -> directive.attribute("value"))
                                    .or(() -> directive.words().stream().findFirst())
                                    .orElse(""),
                            ""),
                    "</blockquote>",
                    true);
        }
        if (paired && NOTE.matcher(name).matches()) {
            String kind = directive
                    .attribute("type", "color", "style", "variant")
                    .or(() -> directive.words().stream().findFirst())
                    .filter(NOTE.asMatchPredicate())
                    .orElse(name.matches("alert|callout|admonition|aside|notice|hint|pageinfo") ? "note" : name);
            return begin(name, box(kind, title.orElse(Words.capitalised(kind)), ""), "</blockquote>", true);
        }
        String unknown = " data-unknown=\"" + escape(name) + "\" data-source=\"" + line + "\"";
        if (paired && beginsLine) {
            return begin(name, box("unknown", title.orElse(""), unknown), "</blockquote>", true);
        }
        String words = paired
                ? ""
                : title.or(() -> directive.attribute("text"))
                        .orElse(String.join(
                                " ",
                                Stream.concat(Stream.of(name), directive.words().stream())
                                        .toList()));
        return begin(name, "<span class=\"unknown\"" + unknown + ">" + escape(words), "</span>", paired);
    }

    /** The start of a box. */
    static String box(String kind, String title, String attributes) {
        return "<blockquote class=\"box " + escape(kind) + "\"" + attributes + ">"
                + (title.isEmpty() ? "" : "<p class=\"box-title\">" + escape(title) + "</p>");
    }

    /** The kind of note that a list of attributes makes of its paragraph, as in Jekyll's {@code {: .note }}. */
    static Optional<String> noteIn(Directive directive) {
        return directive.words().stream()
                .filter(word -> directive.name().isEmpty() && word.startsWith("."))
                .map(word -> word.substring(1).replaceFirst("-title$|^notice--|^prompt-", ""))
                .filter(NOTE.asMatchPredicate())
                .findFirst();
    }

    private String begin(String name, String start, String end, boolean paired) {
        if (paired) {
            open.push(new Open(name, end));
        }
        return paired ? start : start + end;
    }

    private String end(String name) {
        if (open.stream().noneMatch(each -> name.isEmpty() || each.name.equals(name))) {
            return "";
        }
        StringBuilder ends = new StringBuilder();
        Open last;
        do {
            last = open.pop();
            ends.append(last.end);
        } while (!name.isEmpty() && !last.name.equals(name));
        return ends.toString();
    }

    private boolean hasEnd(Directive directive, int offset) {
        return !directive.closing().isEmpty()
                && open.size() < Limits.NESTING
                && offset
                        < lastEnds.computeIfAbsent(
                                directive.closing(),
                                closing -> Pattern.compile(closing)
                                        .matcher(text)
                                        .results()
                                        .mapToInt(MatchResult::start)
                                        .max()
                                        .orElse(-1));
    }

    private static String escape(String words) {
        return Entities.escape(words);
    }
}
