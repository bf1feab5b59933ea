package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

record Docusaurus(Path root, SiteConfig config) implements Generator {
    private static final Pattern NUMBER_PREFIX = Pattern.compile("(?<=/)\\d++\\s*+[-_.]++\\s*+(?=[^-_.\\s\\d])");

    @Override
    public List<Path> pageFolders() {
        Stream<Path> translated = SiteConfig.children(root.resolve("i18n")).stream()
                .flatMap(language -> SiteConfig.children(language).stream())
                .flatMap(plugin -> FileNames.lowerName(plugin).contains("content-docs")
                        ? SiteConfig.children(plugin).stream()
                        : Stream.of(plugin));
        return Stream.of(
                        config.folders("path", root).stream().filter(folder -> !root.startsWith(folder)),
                        Stream.of("docs", "blog", "src/pages").map(root::resolve),
                        SiteConfig.children(root).stream()
                                .filter(folder -> FileNames.lowerName(folder).contains("versioned_docs"))
                                .flatMap(folder -> SiteConfig.children(folder).stream()),
                        translated)
                .flatMap(folders -> folders)
                .filter(Files::isDirectory)
                .distinct()
                .toList();
    }

    @Override
    public List<Path> staticFolders() {
        return List.of(root.resolve("static"));
    }

    @Override
    public List<String> prefixes() {
        return Stream.of(
                        config.values("baseUrl").stream(),
                        config.values("routeBasePath").stream(),
                        Stream.of("docs", "blog", "next"),
                        Stream.concat(pageFolders().stream(), SiteConfig.children(root.resolve("i18n")).stream())
                                .map(folder ->
                                        String.valueOf(folder.getFileName()).replaceFirst("^version-", "")))
                .flatMap(prefixes -> prefixes)
                .toList();
    }

    @Override
    public List<String> addresses(SitePage page) {
        String plain = page.address().replaceFirst("/([^/]++)/\\1$", "/$1");
        boolean index = page.isIndex() || !plain.equals(page.address());
        String path = NUMBER_PREFIX.matcher(plain).replaceAll("");
        String folder = index ? path + "/" : path.replaceFirst("[^/]*$", "");
        String own = page.matter()
                .top("slug")
                .map(slug -> slug.startsWith("/")
                        ? slug
                        : (page.file().startsWith(root.resolve("blog")) ? "/" : folder) + slug)
                .or(() -> page.matter().top("id").filter(id -> !index).map(id -> folder + id))
                .orElse(index ? folder : path);
        return List.of(config.has("trailingSlash:\\h*true") && !own.endsWith("/") ? own + "/" : own);
    }

    @Override
    public boolean generates(String address) {
        return address.matches(
                        "(?:.*/)?(?:category|tags|search|blog(?:/(?:archive|authors|page))?)|.*/(?:category|tags|authors)/.*|.*\\.xml")
                || (address.contains("/api") && config.has("typedoc|openapi|redocusaurus"));
    }

    @Override
    public List<Path> named(Reference reference) {
        return reference.path().startsWith("@site/")
                ? Site.resolve(Stream.of(root), reference.path().substring("@site/".length()))
                : List.of();
    }

    @Override
    public String folderFor(Path guide, String usual) {
        return usual.equals("images") ? "/img" : usual;
    }

    @Override
    public boolean compilesMdx() {
        return !config.has("format:\\h*[\"'](?:detect|md)[\"']");
    }

    @Override
    public boolean publishesComments() {
        return false;
    }
}
