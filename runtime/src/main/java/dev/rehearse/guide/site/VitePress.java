package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

record VitePress(Path root, SiteConfig config) implements Generator {
    @Override
    public List<Path> pageFolders() {
        return List.of(config.folders("srcDir", root).stream().findFirst().orElse(root));
    }

    @Override
    public List<Path> staticFolders() {
        return List.of(pageFolders().get(0).resolve("public"), pageFolders().get(0));
    }

    @Override
    public List<String> prefixes() {
        return config.values("base");
    }

    /** Of its rewrites, only the usual one is understood, which moves a folder to the top. */
    @Override
    public List<String> addresses(SitePage page) {
        String own = page.address() + (page.isIndex() ? "/" : "");
        String top = page.path().split("/", 2)[0];
        return page.path().contains("/") && config.has("[\"']" + Pattern.quote(top) + "/:\\w+\\*[\"']:\\h*[\"']:")
                ? List.of(own.substring(top.length() + 1), own)
                : List.of(own);
    }

    @Override
    public List<String> anchors(List<String> headings) {
        Slugs slugs = new Slugs();
        return headings.stream()
                .map(heading -> slugs.numbered(Normalizer.normalize(heading, Normalizer.Form.NFKD)
                        .replaceAll("[\\u0300-\\u036F]", "")
                        .replaceAll("[\\s\\p{Punct}“”‘’]+", "-")
                        .replaceAll("^-|-$", "")
                        .replaceFirst("^\\d", "_$0")
                        .toLowerCase(Locale.ROOT)))
                .toList();
    }

    @Override
    public List<Path> named(Reference reference) {
        return reference.path().startsWith("@/")
                ? Site.resolve(pageFolders().stream(), reference.path().substring(2))
                : List.of();
    }

    /** A video is a link, and the build copies linked files only from the public folder. */
    @Override
    public String folderFor(Path guide, String usual) {
        return usual.equals("images") ? usual : "/" + usual;
    }

    @Override
    public boolean publishesComments() {
        return false;
    }
}
