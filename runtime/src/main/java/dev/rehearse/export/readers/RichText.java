package dev.rehearse.export.readers;

import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jsoup.nodes.Element;

/**
 * A guide as its readers get it, for the clipboard. Wikis, word processors and mail keep no style sheet, so what matters
 * is styled in place.
 *
 * @param html with its pictures inside
 * @param plain for programs that take no rich text
 * @param problems what had to be left out
 */
public record RichText(String html, String plain, List<Problem> problems) {
    private static final Map<String, String> STYLES = Map.of(
            "blockquote", "margin:1em 0;padding:0.1em 1em;border-left:4px solid #8c959f",
            ".box-title", "font-weight:bold",
            "table", "border-collapse:collapse",
            "th, td", "padding:4px 10px;border:1px solid #d0d7de",
            "pre", "padding:8px;background:#f4f6f8;white-space:pre-wrap",
            "img", "max-width:100%");

    /** The text need not be saved. */
    public static RichText of(Project project, TextFile guide) {
        List<Problem> problems = new ArrayList<>();
        Element article = new ReaderPage(project, List.of(guide), ReaderPage.Use.CLIPBOARD, problems).article(guide);
        article.select("img:not([src]), video").remove();
        STYLES.forEach((selector, style) -> article.select(selector).attr("style", style));
        return new RichText("<meta charset=\"utf-8\">" + article.html(), plain(article.clone()), List.copyOf(problems));
    }

    private static String plain(Element article) {
        for (Element item : article.select("li")) {
            Element list = Objects.requireNonNull(item.parent());
            int first = list.attr("start").matches("\\d{1,9}") ? Integer.parseInt(list.attr("start")) : 1;
            Element line = item.firstElementChild();
            (line != null && line.nameIs("p") && item.ownText().isBlank() ? line : item)
                    .prependText(list.nameIs("ol") ? (first + item.elementSiblingIndex()) + ". " : "- ");
        }
        article.select("p, li, tr, pre, h1, h2, h3, h4, h5, h6").forEach(block -> block.appendText("\n"));
        return article.wholeText().replaceAll("\\n\\s*\\n", "\n").strip();
    }
}
