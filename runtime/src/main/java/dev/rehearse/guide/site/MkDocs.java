package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

record MkDocs(Path root, SiteConfig config) implements Generator {
    @Override
    public List<Path> pageFolders() {
        return List.of(config.folders("docs_dir", root).stream().findFirst().orElse(root.resolve("docs")));
    }

    @Override
    public List<Path> staticFolders() {
        return Stream.concat(pageFolders().stream(), config.folders("custom_dir", root).stream())
                .toList();
    }

    @Override
    public List<String> prefixes() {
        return config.pathsOf("site_url");
    }

    @Override
    public List<String> addresses(SitePage page) {
        boolean flat = config.top("use_directory_urls").equals(Optional.of("false")) && !page.isIndex();
        return List.of(page.address() + (flat ? ".html" : "/"));
    }

    @Override
    public boolean generates(String address) {
        return config.has("(?m)^\\h*-\\h*(?:gen-files|monorepo|multirepo)\\b");
    }

    /** A line that begins with three colons stands for what a plug-in writes, and a tab may have an anchor. */
    @Override
    public boolean mayAddAnchor(String page, String anchor) {
        return ("\n" + page).contains("\n::: ")
                || Pattern.compile("=== \"(.*)\"")
                        .matcher(page)
                        .results()
                        .anyMatch(tab ->
                                anchor.endsWith(anchors(List.of(tab.group(1))).get(0)));
    }

    @Override
    public List<String> anchors(List<String> headings) {

        Set<String> anchors = new LinkedHashSet<>();
        for (String heading : headings) {
            String words = heading.replaceAll(":[a-z][\\w-]*+:", "");
            String base = Normalizer.normalize(words, Normalizer.Form.NFKD)
                    .replaceAll("[^\\w\\s-]", "")
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[-\\s]+", "-");
            String slug = base;
            for (int repeat = 1; slug.isEmpty() || anchors.contains(slug); repeat++) {
                slug = base + "_" + repeat;
            }
            anchors.add(slug);
        }
        return List.copyOf(anchors);
    }

    /** A site that makes slugs its own way mostly keeps letters with accents, as GitHub does. */
    @Override
    public List<String> otherAnchors(List<String> headings) {
        return config.has("slugify") ? Generator.super.anchors(headings) : List.of();
    }

    @Override
    public List<Path> named(Reference reference) {
        return reference.role() == Reference.Role.INCLUDE
                ? Site.resolve(
                        Stream.of(List.of(root), config.folders("base_path", root), pageFolders())
                                .flatMap(List::stream),
                        reference.path())
                : List.of();
    }

    @Override
    public boolean needsFourSpaces() {
        return true;
    }

    /** Without SuperFences, a list has no fenced code. */
    @Override
    public Optional<String> specialTextBlock(String text) {
        return config.has("pymdownx\\.(?:superfences|extra)")
                ? Optional.empty()
                : Optional.of("\n" + text.indent(4).stripTrailing());
    }

    @Override
    public boolean publishesComments() {
        return !config.has("remove_comments:\\h*true|strip_steps");
    }
}
