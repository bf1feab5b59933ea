package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

record Jekyll(Path root, SiteConfig config) implements Generator {
    @Override
    public List<Path> pageFolders() {
        return List.of(
                config.top("source").flatMap(name -> Site.resolve(root, name)).orElse(root));
    }

    @Override
    public List<String> prefixes() {
        return config.values("baseurl");
    }

    @Override
    public List<String> addresses(SitePage page) {
        // A collection's folder begins with an underscore, which its address leaves out.
        String path = page.address().replaceFirst("^/_", "/");
        boolean collected = page.path().startsWith("_") && page.path().contains("/");
        boolean pretty = page.isIndex()
                || (collected
                        && config.values("permalink").stream().anyMatch(style -> style.matches(".*:(?:path|name)/")))
                || config.top("permalink")
                        .filter(style -> style.equals("pretty") || style.endsWith("/"))
                        .isPresent();
        List<String> addresses =
                new ArrayList<>(List.of(page.matter().top("permalink").orElse(path + (pretty ? "/" : ".html"))));
        if (collected) {
            String[] parts = path.substring(1).split("/", 2);
            String inner = parts.length > 1 ? parts[1] : "";
            config.values("permalink")
                    .forEach(pattern -> addresses.add(pattern.replace(":collection", parts[0])
                            .replace(":path", inner)
                            .replaceAll(":(?:name|title|slug)", Matcher.quoteReplacement(FileNames.stem(page.file())))
                            .replace(":output_ext", "")));
        }
        addresses.addAll(page.matter().addresses("redirect_from"));
        return addresses;
    }

    @Override
    public boolean generates(String address) {
        return address.endsWith(".xml") || address.matches(".*/assets/(?:css|js)/.*");
    }

    @Override
    public List<Path> named(Reference reference) {
        return reference.role() == Reference.Role.INCLUDE
                ? Site.resolve(
                        Stream.of(
                                pageFolders().get(0).resolve("_includes"),
                                FileNames.folderOf(reference.location().file())),
                        reference.path())
                : List.of();
    }

    /** A page's address is often not its file's, so a relative path would lead elsewhere. */
    @Override
    public String folderFor(Path guide, String usual) {
        boolean movesPages = config.has("permalink")
                || FileNames.relative(root, guide).startsWith("_")
                || SiteConfig.frontMatterOf(guide).top("permalink").isPresent();
        return movesPages ? "/assets/" + usual : usual;
    }

    @Override
    public Optional<String> specialTextBlock(String text) {
        return rawBlock(text);
    }

    /** Liquid reads its marks within comments too, where no other renderer shows them. */
    static Optional<String> rawBlock(String text) {
        return text.contains("{{") || text.contains("{%")
                ? Optional.of("<!-- {% raw %} -->\n" + Markdown.textBlock(text) + "\n<!-- {% endraw %} -->")
                : Optional.empty();
    }

    @Override
    public boolean publishesComments() {
        return !Files.exists(pageFolders().get(0).resolve("_plugins/strip_steps.rb"));
    }
}
