package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Puts what a rendered page includes in its place. Only documents of the project or the site are ever read. */
public final class Includes {
    private static final int DEEPEST = 8;
    private static final int MOST = 500;

    private final Site site;
    private final Path page;
    private final Set<Path> read = new LinkedHashSet<>();
    private int count;

    private Includes(Site site, Path page) {
        this.site = site;
        this.page = page;
    }

    /** Gives the files that it looked for. One that cannot be included becomes an element with {@code data-unknown}. */
    public static Set<Path> expand(Element html, Site site, Path page) {
        Includes includes = new Includes(site, page);
        includes.expand(html, page, 0);
        return includes.read;
    }

    private void expand(Element html, Path document, int depth) {
        for (Element place : html.select("span[data-include]")) {
            String name = place.attr("data-include");
            Optional<Path> file = site.file(new Reference(Location.of(document, 0), name, Reference.Role.INCLUDE))
                    .filter(found ->
                            FileNames.extension(found).matches("md|mdx|markdown|html|txt") && site.contains(found));
            file.ifPresent(read::add);
            Element part = file.filter(any -> depth < DEEPEST && count++ < MOST)
                    .flatMap(Includes::render)
                    .orElse(null);
            place.removeAttr("data-include");
            if (part == null) {
                place.addClass("unknown").attr("data-unknown", name).text(name);
                continue;
            }
            expand(part, file.get(), depth + 1);
            part.select("img[src]").forEach(picture -> rebase(picture, file.get()));
            part.select("[data-source]").attr("data-source", place.attr("data-source"));
            // One paragraph may be meant to stand within a sentence.
            boolean inSentence = place.parent() != null
                    && place.parent().nameIs("p")
                    && part.childrenSize() == 1
                    && part.child(0).nameIs("p");
            place.appendChildren(new ArrayList<>((inSentence ? part.child(0) : part).childNodes()))
                    .unwrap();
        }
    }

    private static Optional<Element> render(Path file) {
        try {
            return Guides.of(TextFile.read(file))
                    .html()
                    .map(html -> Jsoup.parseBodyFragment(html).body());
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    /** Some generators take a picture's path from the part, and others from the page. */
    private void rebase(Element picture, Path part) {
        Reference reference = new Reference(Location.of(part, 0), picture.attr("src"), true);
        site.file(reference)
                .filter(file -> !reference.path().startsWith("/") && Files.isRegularFile(file))
                .ifPresent(file ->
                        picture.attr("src", Markdown.destination(FileNames.relative(FileNames.folderOf(page), file))));
    }
}
