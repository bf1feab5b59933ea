package dev.rehearse.export.readers;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.Margin;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Session;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Project;
import dev.rehearse.text.SetupException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Has the browser print a manual. It cannot number a table of contents, so the pages are read from a first printing. */
final class PdfPrinter {
    private static final Pattern PAGE = Pattern.compile("(\\d++) 0 obj\\s*+<<\\s*+/Type /Page\\s");
    private static final Pattern CHAPTER = Pattern.compile("/rehearse-chapter-(\\d++) \\[(\\d++) 0 R");

    private PdfPrinter() {}

    static byte[] print(Project project, Document manual) {
        BrowserSettings settings = new BrowserSettings(
                new Fields(
                        project.browser().fields().values().only(Set.of("path", "connect", "sandbox")::contains),
                        BrowserSettings.FIELDS),
                project.root());
        List<Element> entries = manual.select("body > nav a");
        List<Element> chapters = manual.select("body > article");
        for (int i = 0; i < entries.size(); i++) {
            chapters.get(i).prependElement("div").id("rehearse-chapter-" + i);
            entries.get(i)
                    .attr("href", "#rehearse-chapter-" + i)
                    .appendElement("span")
                    .text("0");
        }
        try (Chromium browser = Chromium.start(settings, false);
                Session session = browser.open(settings)) {
            byte[] first = print(session.page(), manual);
            if (entries.isEmpty()) {
                return first;
            }
            Map<Integer, Integer> pages = pagesOfChapters(new String(first, StandardCharsets.ISO_8859_1));
            for (int i = 0; i < entries.size(); i++) {
                entries.get(i).child(0).text(pages.containsKey(i) ? String.valueOf(pages.get(i)) : "");
            }
            return print(session.page(), manual);
        } catch (PlaywrightException e) {
            throw new SetupException(
                    "The browser could not print the PDF: " + BrowserErrors.reason(e)
                            + " Export fewer guides at once, or HTML.",
                    e);
        }
    }

    private static byte[] print(Page page, Document manual) {
        page.setContent(manual.outerHtml());
        return page.pdf(new Page.PdfOptions()
                .setFormat("A4")
                .setMargin(new Margin()
                        .setTop("18mm")
                        .setBottom("20mm")
                        .setLeft("18mm")
                        .setRight("18mm"))
                .setPrintBackground(true)
                .setTagged(true)
                .setOutline(true));
    }

    /** The browser numbers its page objects in order, and names the one that each link leads to. */
    static Map<Integer, Integer> pagesOfChapters(String pdf) {
        List<Integer> pages = PAGE.matcher(pdf)
                .results()
                .map(page -> Integer.valueOf(page.group(1)))
                .sorted()
                .toList();
        return CHAPTER.matcher(pdf)
                .results()
                .collect(Collectors.toMap(
                        chapter -> Integer.valueOf(chapter.group(1)),
                        chapter -> pages.indexOf(Integer.valueOf(chapter.group(2))) + 1,
                        (one, again) -> one));
    }
}
