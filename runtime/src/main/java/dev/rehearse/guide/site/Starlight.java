package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

record Starlight(Path root, SiteConfig config) implements Generator {
    @Override
    public List<Path> pageFolders() {
        return List.of(root.resolve("src/content/docs"), root.resolve("src/pages"));
    }

    @Override
    public List<Path> staticFolders() {
        return List.of(root.resolve("public"));
    }

    /** A page that is not translated is served in every language all the same. */
    @Override
    public List<String> prefixes() {
        return Stream.concat(
                        config.values("base").stream(),
                        SiteConfig.languages(pageFolders().get(0)).stream().map(FileNames::lowerName))
                .toList();
    }

    @Override
    public List<String> addresses(SitePage page) {
        String path = Stream.of(page.address().split("/", -1))
                .map(part -> new Slugs().next(part))
                .collect(Collectors.joining("/"));
        return List.of(page.matter().top("slug").map(slug -> "/" + slug).orElse(path) + "/");
    }

    @Override
    public List<String> otherAnchors(List<String> headings) {
        return Stream.concat(Stream.of("_top"), anchors(headings).stream().map(slug -> slug.replaceFirst("-$", "")))
                .toList();
    }

    @Override
    public List<Path> named(Reference reference) {
        return reference.path().matches("[~@]/.*")
                ? Site.resolve(Stream.of(root.resolve("src")), reference.path().substring(2))
                : List.of();
    }

    /** A video is a link, and the build copies linked files only from the public folder. */
    @Override
    public String folderFor(Path guide, String usual) {
        return usual.equals("images") ? usual : "/" + usual;
    }

    @Override
    public boolean publishesComments() {
        return !config.has("stripSteps|remark-remove-comments");
    }
}
