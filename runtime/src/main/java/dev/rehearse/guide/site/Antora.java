package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One version of one component. Its pages name each other by resource ids, such as {@code module:partial$name.adoc}. */
record Antora(Path root, SiteConfig config) implements Generator {
    private static final Pattern ID = Pattern.compile(
            "(?:(?<version>[^@:$]++)@)?(?:(?:(?<component>[^@:$]++):)?(?<module>[^@:$]*+):)?(?:(?<family>[a-z]++)\\$)?(?<path>[^:$]++)");

    @Override
    public List<Path> pageFolders() {
        return List.of(root.resolve("modules"));
    }

    @Override
    public List<Path> named(Reference reference) {
        Matcher id = ID.matcher(reference.path());
        Path file = reference.location().file();
        if (reference.role() == Reference.Role.LINK || reference.isWeb() || !id.matches() || isElsewhere(id)) {
            return List.of();
        }
        String module = id.group("module") == null
                ? pageFolders().get(0).relativize(file).getName(0).toString()
                : id.group("module").isEmpty() ? "ROOT" : id.group("module");
        boolean included = reference.role() == Reference.Role.INCLUDE;
        if (id.group("family") == null
                && ((included && id.group("module") == null)
                        || (id.group("path").startsWith("./") && !reference.isImage()))) {
            return Site.resolve(Stream.of(FileNames.folderOf(file)), id.group("path"));
        }
        String family = Objects.requireNonNullElse(id.group("family"), reference.isImage() ? "image" : "page") + "s";
        String here = FileNames.relative(pageFolders().get(0), FileNames.folderOf(file))
                .replaceFirst("^[^/]*/?[^/]*", "");
        String path = id.group("path").replaceFirst("^\\./", Matcher.quoteReplacement(here + "/"));
        return Stream.of(family, "assets/" + family, "pages/_" + family)
                .flatMap(folder -> Site.resolve(root, "modules/" + module + "/" + folder + "/" + path).stream())
                .toList();
    }

    private boolean isElsewhere(Matcher id) {
        return id.group("version") != null
                || (id.group("component") != null && !config.top("name").equals(Optional.of(id.group("component"))));
    }

    /** Another component or version may well be in another repository. */
    @Override
    public boolean generates(String address) {
        Matcher id = ID.matcher(address);
        return id.matches() && isElsewhere(id);
    }

    @Override
    public boolean publishesComments() {
        return false;
    }
}
