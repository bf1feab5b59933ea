package dev.rehearse.export.readers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.export.bundle.Template;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.html.HtmlOutline;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Includes;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Guides as one HTML page that needs no other file and runs no script. */
public final class ReaderPage {
    private static final String GENERATOR = "<meta name=\"generator\" content=\"Rehearse\">";
    private static final String HEADINGS = "h1, h2, h3, h4, h5, h6";
    private static final long MOST_EMBEDDED_BYTES = 48 << 20;
    private static final Map<String, String> TYPES = Map.of(
            "png",
            "image/png",
            "jpg",
            "image/jpeg",
            "jpeg",
            "image/jpeg",
            "gif",
            "image/gif",
            "svg",
            "image/svg+xml",
            "webp",
            "image/webp",
            "avif",
            "image/avif",
            "mp4",
            "video/mp4");
    private static final Safelist SAFE = Safelist.relaxed()
            .addTags(
                    "kbd",
                    "del",
                    "s",
                    "hr",
                    "details",
                    "summary",
                    "section",
                    "figure",
                    "figcaption",
                    "mark",
                    "video",
                    "source",
                    "input")
            .addAttributes(":all", "id", "align")
            .addAttributes("a", "name")
            .addAttributes("blockquote", "class")
            .addAttributes("p", "class")
            .addAttributes("span", "class")
            .addAttributes("ol", "start")
            .addAttributes("video", "src")
            .addAttributes("source", "src")
            .addAttributes("input", "checked")
            .addEnforcedAttribute("video", "controls", "controls")
            .addEnforcedAttribute("details", "open", "open")
            .addEnforcedAttribute("input", "type", "checkbox")
            .addEnforcedAttribute("input", "disabled", "disabled")
            .removeProtocols("a", "href", "ftp", "http", "https", "mailto")
            .removeProtocols("img", "src", "http", "https");

    private final Project project;
    private final List<TextFile> guides;
    private final boolean online;
    private final boolean playsVideos;
    private final List<Problem> problems;
    private final Map<Path, String> ids = new HashMap<>();
    private final Sites sites;
    private long embedded;

    /** Where the page goes, which decides whether it may have videos and pictures from the web. */
    enum Use {
        BROWSER,
        CLIPBOARD,
        PAPER
    }

    ReaderPage(Project project, List<TextFile> guides, Use use, List<Problem> problems) {
        this.project = project;
        this.guides = guides;
        online = use != Use.PAPER;
        playsVideos = use == Use.BROWSER;
        sites = new Sites(project);
        this.problems = problems;
        Slugs slugs = new Slugs();
        guides.forEach(guide -> ids.put(guide.path(), slugs.next(FileNames.slug(FileNames.stem(guide.path())))));
    }

    /** Whether a file is such a page, from an earlier export. */
    public static boolean isOne(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(400), UTF_8).contains(GENERATOR);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The whole manual. One of several guides begins with its title and its contents. */
    Document page() {
        Document page = Jsoup.parse(Template.fill(
                ReaderPage.class,
                "reader.html",
                Map.of(
                        "style",
                        Resources.text(ReaderPage.class, "reader.css"),
                        "sources",
                        online ? "data: https: http:" : "data:")));
        page.outputSettings().prettyPrint(false);
        Fields settings = project.settings().group("export");
        Element header = page.body().appendElement("header");
        settings.optionalText("logo")
                .ifPresent(logo -> embed(
                        header.appendElement("img").attr("alt", "Logo"),
                        new Reference(project.locate("export"), Markdown.destination(logo), true)));
        Element contents = new Element("ol");
        for (TextFile guide : guides) {
            Element article = article(guide);
            Element heading = article.selectFirst(HEADINGS);
            String title = heading == null ? FileNames.stem(guide.path()) : heading.text();
            contents.appendElement("li")
                    .appendElement("a")
                    .attr("href", "#" + article.id())
                    .text(title);
            page.body().appendChild(article);
            page.title(title);
        }
        if (guides.size() > 1) {
            page.title(settings.optionalText("title")
                    .orElse(String.valueOf(project.root().getFileName())));
            header.appendElement("p").addClass("title").text(page.title());
            header.after(new Element("nav")
                    .appendChild(new Element("h1").text("Contents"))
                    .appendChild(contents));
        }
        if (header.childrenSize() == 0) {
            header.remove();
        }
        return page;
    }

    Element article(TextFile guide) {
        String html = Guides.of(guide).html().orElse(null);
        Element article = new Element("article").id(Objects.requireNonNull(ids.get(guide.path())));
        if (html == null) {
            problems.add(Problem.error(
                    Location.of(guide.path(), 0),
                    "AsciiDoc is not rendered. Export it in the Markdown form, which only removes the steps."));
            return article;
        }
        article.appendChildren(new ArrayList<>(
                new Cleaner(SAFE).clean(whole(guide, html)).body().childNodes()));
        nameHeadings(article, guide.path());
        Map<String, Reference> written = new HashMap<>();
        Guides.of(guide)
                .outline()
                .references()
                .forEach(reference -> written.putIfAbsent(reference.destination(), reference));
        for (Element element : article.select("[src], a[href]")) {
            String address =
                    element.attr(element.hasAttr("src") ? "src" : "href").strip();
            Reference reference = Optional.ofNullable(written.get(address))
                    .filter(known -> known.isImage() == element.hasAttr("src"))
                    .orElseGet(
                            () -> HtmlOutline.reference(Location.of(guide.path(), 0), address, element.hasAttr("src")));
            if (reference.isImage()) {
                embed(element, reference);
            } else {
                link(element, reference);
            }
        }

        return article;
    }

    /** With what it includes. The writer is told of whatever only the site's generator could show. */
    private Document whole(TextFile guide, String html) {
        Document page = Jsoup.parse(html);
        Includes.expand(page, sites.of(guide.path()), guide.path());
        for (Element unknown : page.select("[data-unknown]")) {
            String line = unknown.attr("data-source");
            problems.add(Problem.warning(
                    Location.of(guide.path(), line.matches("\\d{1,9}") ? Integer.parseInt(line) : 0),
                    "Only the site's generator knows " + Words.quote(unknown.attr("data-unknown"))
                            + ", so it is shown as a plain box. Check that place in the export."));
        }
        page.select("p").stream()
                .filter(paragraph -> paragraph.childrenSize() == 0 && !paragraph.hasText())
                .forEach(Element::remove);
        return page;
    }

    private void nameHeadings(Element article, Path guide) {
        Site site = sites.of(guide);
        List<Element> headings = article.select(HEADINGS);
        List<String> anchors = site.anchorsOf(
                headings.stream().map(heading -> heading.wholeText().strip()).toList());
        for (int i = 0; i < headings.size(); i++) {
            headings.get(i)
                    .id(
                            headings.get(i).id().isEmpty()
                                    ? anchors.get(i)
                                    : headings.get(i).id());
        }
        article.select("a[name]")
                .forEach(anchor -> anchor.id(anchor.attr("name")).removeAttr("name"));
        article.children().select("[id]").forEach(element -> element.id(anchor(guide, element.id())));
    }

    private String anchor(Path guide, String name) {
        String own = Objects.requireNonNull(ids.get(guide));
        return name.isEmpty() || name.equals("top") ? own : guides.size() == 1 ? name : own + "." + name;
    }

    private void link(Element link, Reference reference) {
        Path file = sites.of(reference.location().file())
                .file(reference)
                .filter(ids::containsKey)
                .orElse(null);
        Optional<String> origin =
                project.settings().optionalText("origin").filter(url -> url.matches("https?://[^$@]*"));
        boolean inApp = reference.destination().matches("/(?!/).*")
                && reference.file(project.root()).filter(Files::isRegularFile).isEmpty();
        if (file != null) {
            link.attr("href", "#" + anchor(file, reference.anchor()));
        } else if (playsVideos
                && reference.isLocal()
                && reference.path().toLowerCase(Locale.ROOT).endsWith(".mp4")) {
            Element video = new Element("video").attr("controls", "").attr("aria-label", link.text());
            link.replaceWith(video);
            embed(video, new Reference(reference.location(), reference.destination(), true));
        } else if (inApp && origin.isPresent()) {
            link.attr("href", Urls.resolve(reference.destination(), origin.get(), project.root()));
        } else if (!reference.isWeb() && !reference.destination().matches("(?is)(mailto|tel):.*")) {
            link.removeAttr("href");
            problems.add(Problem.warning(
                    reference.location(),
                    Words.quote(Words.shorten(reference.destination()))
                            + " is not part of the export, so this link became plain text."));
        }
    }

    private void embed(Element picture, Reference reference) {
        if (!reference.isLocal()) {
            if (reference.isWeb() && !online) {
                problems.add(
                        Problem.warning(
                                reference.location(),
                                "This picture is on the web, and an export loads nothing from there. Copy it into the project."));
            }
            return;
        }
        picture.removeAttr("src");
        ReaderExport.attachment(project, sites, reference, problems).ifPresent(file -> {
            String type = TYPES.get(FileNames.extension(file));
            try {
                embedded += Files.size(file);
                if (embedded > MOST_EMBEDDED_BYTES) {
                    throw new SetupException("The pictures are over " + (MOST_EMBEDDED_BYTES >> 20)
                            + " MB, the most that goes into one file. Export fewer guides at once.");
                } else if (type == null) {
                    problems.add(Problem.warning(
                            reference.location(),
                            Words.quote(reference.path())
                                    + " is not a kind of picture that browsers show, and is left out."));
                } else {
                    picture.attr(
                            "src",
                            "data:" + type + ";base64," + Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
                    if (type.startsWith("video") && picture.nameIs("img")) {
                        picture.tagName("video").attr("controls", "");
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
