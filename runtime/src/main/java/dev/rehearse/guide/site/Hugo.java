package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

record Hugo(Path root, SiteConfig config) implements Generator {
    private static final Pattern SHORTCODE = Pattern.compile("\\{\\{([<%])(.*?)([>%])}}");

    @Override
    public List<Path> pageFolders() {
        Path content = root.resolve("content");
        List<Path> own = new ArrayList<>(config.folders("contentDir", root));
        SiteConfig.languages(content).stream()
                .filter(folder -> config.has("content/" + folder.getFileName() + "\\b"))
                .forEach(own::add);
        own.add(content);
        // A script or a mount may put a section from beside the content into it.
        SiteConfig.children(root).stream()
                .filter(folder -> Files.exists(folder.resolve("_index.md")))
                .forEach(own::add);
        return own.stream()
                .distinct()
                .sorted(Comparator.comparingInt(folder -> -folder.getNameCount()))
                .toList();
    }

    @Override
    public List<Path> staticFolders() {
        return Stream.of(
                        config.folders("staticDir", root).stream(),
                        Stream.of(root.resolve("static"), root.resolve("assets")),
                        SiteConfig.children(root.resolve("themes")).stream().map(theme -> theme.resolve("static")),
                        pageFolders().stream())
                .flatMap(folders -> folders)
                .toList();
    }

    @Override
    public List<String> prefixes() {
        return Stream.concat(
                        config.pathsOf("baseURL").stream(),
                        pageFolders().stream().map(FileNames::lowerName))
                .toList();
    }

    @Override
    public List<String> addresses(SitePage page) {
        SitePage plain =
                new SitePage(page.file(), page.path().replaceFirst("\\.[a-z]{2}(?:-[A-Za-z]{2})?$", ""), page.matter());
        String path = page.matter()
                .top("slug")
                .map(plain::renamed)
                .orElse(plain.address())
                .replace(' ', '-');
        List<String> addresses =
                new ArrayList<>(page.matter().top("url").stream().toList());
        addresses.add((config.has("(?i)disablePathToLower\\W+true") ? path : path.toLowerCase(Locale.ROOT)) + "/");
        page.matter()
                .addresses("aliases")
                .forEach(alias -> addresses.add(alias.startsWith("/") ? alias : plain.renamed(alias)));
        return addresses;
    }

    @Override
    public boolean generates(String address) {
        return address.matches(
                        "(?:.*/)?(?:tags|categories)(?:/.*)?|.*\\.xml|.*/(?:index\\.(?:json|md)|llms\\.txt|_print)")
                // A mount puts a file from elsewhere among the pages.
                || config.has(
                        "target\\W+\\S*/" + Pattern.quote(address.replaceFirst(".*/", "")) + "(?:\\.md)?[\\s\"']");
    }

    /** A page's name in {@code ref} is sought beside the page, then from the top. */
    @Override
    public List<Path> named(Reference reference) {
        if (reference.role() == Reference.Role.LINK
                || reference.isImage()
                || reference.path().isEmpty()) {
            return List.of();
        }
        Path folder = FileNames.folderOf(reference.location().file());
        String name = reference.path().replaceFirst("/$", "");
        return Stream.of("", ".md", "/_index.md", "/index.md")
                .flatMap(ending -> Site.resolve(
                        Stream.concat(Stream.of(folder, FileNames.folderOf(folder), root), pageFolders().stream()),
                        name + ending)
                        .stream())
                .filter(file -> !Files.isDirectory(file))
                .toList();
    }

    /** Only the files of a bundle can be named relative to their page. */
    @Override
    public String folderFor(Path guide, String usual) {
        return FileNames.stem(guide).equals("index") ? usual : "/" + usual;
    }

    @Override
    public Optional<String> specialTextBlock(String text) {
        return Optional.of(SHORTCODE.matcher(text).replaceAll("{{$1/*$2*/$3}}"))
                .filter(safe -> !safe.equals(text))
                .map(Markdown::textBlock);
    }

    @Override
    public boolean publishesComments() {
        return config.has("(?i)unsafe\\W+true") && !config.has("(?i)minifyOutput\\W+true");
    }
}
