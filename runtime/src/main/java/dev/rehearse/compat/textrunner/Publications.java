package dev.rehearse.compat.textrunner;

import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the file that a link means, in a site whose addresses differ from its folders. */
final class Publications {
    private record Mapping(String local, String published, String extension) {}

    private final ToolConfig config;
    private final List<Mapping> mappings;

    Publications(ToolConfig config) {
        this.config = config;
        mappings = config.values().tables("publications").stream()
                .map(entry -> new Mapping(
                        folder(entry.text("localPath").orElse("")),
                        folder(entry.text("publicPath").orElse("")),
                        entry.text("publicExtension").orElse("").replaceFirst("^(?=[^.])", ".")))
                .sorted(Comparator.comparing(Mapping::published).reversed())
                .toList();
    }

    private static String folder(String path) {
        return ("/" + path.replaceFirst("^\\./", "") + "/").replaceAll("/+", "/");
    }

    /** @param path a link without its query and anchor, and without escapes */
    Path resolve(String path, Path document, boolean isImage) {
        String own = "/" + FileNames.relative(config.base(), document);
        Optional<Mapping> published = mappings.stream()
                .filter(mapping -> !isImage && own.startsWith(mapping.local()))
                .findFirst();
        String from = published
                .map(mapping ->
                        mapping.published() + own.substring(mapping.local().length()))
                .orElse(own);
        String whole = path.startsWith("/") ? path : from.substring(0, from.lastIndexOf('/') + 1) + path;
        String address = "/" + FileNames.relative(config.base(), local(whole));
        Path file = mappings.stream()
                .filter(mapping -> !isImage && (address + "/").startsWith(mapping.published()))
                .findFirst()
                .map(mapping -> unpublish(
                        mapping,
                        (address + "/").substring(mapping.published().length()).replaceFirst("/$", "")))
                .orElse(local(whole));
        return config.text("defaultFile")
                .filter(any -> !isImage && FileNames.extension(file).isEmpty() && !Files.isRegularFile(file))
                .map(name -> ToolConfig.resolve(file, name))
                .orElse(file);
    }

    private Path unpublish(Mapping mapping, String rest) {
        Path same = local(mapping.local() + rest);
        boolean isPage = mapping.extension().isEmpty()
                ? FileNames.extension(same).isEmpty()
                : rest.endsWith(mapping.extension());
        return !isPage || Files.isDirectory(same)
                ? same
                : local(mapping.local()
                        + rest.substring(0, rest.length() - mapping.extension().length()) + ".md");
    }

    private Path local(String fromRoot) {
        return ToolConfig.resolve(config.base(), fromRoot.replaceFirst("^/+", ""));
    }
}
