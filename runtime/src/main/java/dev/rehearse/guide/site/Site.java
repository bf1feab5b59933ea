package dev.rehearse.guide.site;

import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The site that some documents are published in: where its addresses lead, and what it needs of a guide. Safe for several threads. */
public final class Site {
    private final String title;
    private final Path root;
    private final Path projectRoot;
    private final Generator generator;
    private final SiteConfig redirects;
    private final List<Path> pageFolders;
    private final List<Path> staticFolders;
    private final SiteMap map;

    Site(String title, Path root, Path projectRoot, Generator generator, SiteConfig redirects) {
        this(title, root, projectRoot, generator, redirects, generator.pageFolders());
    }

    private Site(
            String title,
            Path root,
            Path projectRoot,
            Generator generator,
            SiteConfig redirects,
            List<Path> pageFolders) {
        this.title = title;
        this.root = root;
        this.projectRoot = projectRoot;
        this.generator = generator;
        this.redirects = redirects;
        this.pageFolders = pageFolders;
        staticFolders = generator.staticFolders();
        map = new SiteMap(root, generator, pageFolders, staticFolders);
    }

    /** For documents that a project says are published, although they are not where the generator looks by itself. */
    Site withPagesAtItsTop() {
        return new Site(title, root, projectRoot, generator, redirects, List.of(root));
    }

    /** The generator's name, or GitHub. */
    public String title() {
        return title;
    }

    /** Whether a generator builds it. */
    public boolean isBuilt() {
        return !(generator instanceof GitHub);
    }

    /** Whether the steps, with their values, end up in the source of its pages. */
    public boolean publishesComments() {
        return generator.publishesComments();
    }

    Generator generator() {
        return generator;
    }

    boolean holds(Path path) {
        return pageFolders.stream().anyMatch(path::startsWith);
    }

    /** Whether a file is one of the project's or the site's own, and so may be shown. */
    public boolean contains(Path file) {
        return Stream.concat(Stream.of(projectRoot, root), pageFolders.stream())
                .anyMatch(folder -> file.startsWith(folder) && FileNames.isInside(folder, file));
    }

    /** The file that a reference means, which need not exist; empty if it means none. */
    public Optional<Path> file(Reference reference) {
        Optional<Path> plain = reference.file(projectRoot);
        if (!isBuilt() || reference.path().isEmpty()) {
            return plain;
        }
        List<Path> named = generator.named(reference);
        if (!named.isEmpty()) {
            return named.stream()
                    .filter(Files::exists)
                    .findFirst()
                    .or(() -> map.byName(reference))
                    .or(() -> Optional.of(named.get(0)));
        }
        if (plain.isEmpty() || Files.isRegularFile(plain.get())) {
            return plain;
        }
        boolean inStatic = reference.path().startsWith("/")
                && (reference.isImage() || reference.path().matches(".*\\.(?!mdx?$|html$)\\w{2,4}"));
        return map.find(reference)
                .or(() -> inStatic && !Files.exists(plain.get())
                        ? resolve(staticFolders.get(0), reference.path())
                        : plain);
    }

    /** Whether only a build could tell if a reference leads somewhere, although no file stands for it. */
    public boolean mayServe(Reference reference) {
        String address = reference.path().replaceFirst("(?<=.)/$", "");
        return generator.generates(address)
                || (address.startsWith("/")
                        && redirects.has(
                                "(?m)(?:^|^\\h*[\"'](?=[^\"']*[\"']\\h*:\\h*[\"'])|(?:from|source)[\"']?\\h*[:=][\\h\\[]*[\"'])"
                                        + "(?:" + Pattern.quote(address) + "/?|" + wildcards(address) + ")[\\s\"']"));
    }

    /** A pattern for each rule that takes a folder of an address with all that is in it. */
    private static String wildcards(String address) {
        return IntStream.rangeClosed(2, address.length())
                .filter(end -> end == address.length() || address.charAt(end) == '/')
                .mapToObj(end -> Pattern.quote(address.substring(0, end)) + "/(?:\\*|:\\w+\\*?)")
                .reduce("(?!)", (some, more) -> some + "|" + more);
    }

    /** The file that a step names. A leading slash stands for the site's static folder, unless the path is a whole one. */
    public Path fileOfStep(Path document, String name) {
        Path plain = document.resolveSibling(name).normalize();
        boolean fromTop = isBuilt()
                && name.matches("(?s)/[^/].*")
                && !Files.exists(plain)
                && !plain.startsWith(projectRoot)
                && !(plain.getNameCount() > 2 && Files.isDirectory(FileNames.folderOf(plain)));
        return fromTop ? resolve(staticFolders.get(0), name).orElse(plain) : plain;
    }

    /** The folder for a guide's new files, as the guide has to write it. */
    public String folderFor(Path guide, String usual) {
        return generator.folderFor(guide, usual);
    }

    /** The anchor of each of a page's headings. */
    public List<String> anchorsOf(List<String> headings) {
        return generator.anchors(headings);
    }

    /** Every anchor of a page; null if they cannot be known. */
    public @Nullable Set<String> anchors(Outline outline) {
        if (outline.ids() == null) {
            return null;
        }
        Set<String> anchors = new LinkedHashSet<>(outline.ids());
        List<String> headings = outline.headings().stream()
                .map(heading -> isBuilt() ? Slugs.withoutAttributes(heading) : heading)
                .toList();
        anchors.addAll(anchorsOf(headings));
        anchors.addAll(generator.otherAnchors(headings));
        return anchors;
    }

    /** Whether a document is only a part of other pages, from which its relative links start. */
    public boolean isPart(Path document) {
        return isBuilt()
                && FileNames.relative(root, document)
                        .matches(
                                "src/components/.*|(?:.*/)?(?:_?(?:includes?|layouts|snippets|overrides|themes?)/.*|_(?!index)[^/]*\\.mdx?)");
    }

    /** Whether the build may give a page an anchor: it is a template, or a component, a tab or a hook's comment there has its name. */
    public boolean mayAddAnchor(Path page, String anchor) {
        String text = isBuilt() ? SiteConfig.read(page) : "";
        String name = Pattern.quote(anchor.replaceFirst("^\\W++(?=\\w)", ""));
        return Pattern.compile("(?i)[<{](?![^<>{}\\n]*href=)[^<>{}\\n]*?(?<![\\w-])" + name + "(?![\\w-])")
                        .matcher(text)
                        .find()
                || (FileNames.extension(page).equals("html") && (text.contains("{{") || text.contains("{%")))
                || generator.mayAddAnchor(text, anchor);
    }

    /** A name below a folder; empty if no file can have it. */
    static Optional<Path> resolve(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name.replaceFirst("^/+", "")).normalize());
        } catch (InvalidPathException impossibleName) {
            return Optional.empty();
        }
    }

    static List<Path> resolve(Stream<Path> folders, String name) {
        return folders.flatMap(folder -> resolve(folder, name).stream()).toList();
    }
}
