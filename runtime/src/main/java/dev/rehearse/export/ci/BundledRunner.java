package dev.rehearse.export.ci;

import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Copies the running Rehearse's own jars into a suite: without the studio, and with the browser driver for Linux. */
final class BundledRunner {
    private static final String LINUX_DRIVER = "driver/linux/node";

    /** Something from each jar that the runner is made of. */
    private static final List<String> LANDMARKS = List.of(
            "dev/rehearse/cli/Main.class",
            "dev/rehearse/browser/match.js",
            "com/microsoft/playwright/Playwright.class",
            "driver/package/cli.js",
            "com/google/gson/Gson.class",
            "org/opentest4j/AssertionFailedError.class",
            "com/vladsch/flexmark/parser/Parser.class",
            "com/vladsch/flexmark/ext/footnotes/Footnote.class",
            "com/vladsch/flexmark/ext/gfm/strikethrough/Strikethrough.class",
            "com/vladsch/flexmark/ext/tables/TableRow.class",
            "com/vladsch/flexmark/util/ast/Node.class",
            "com/vladsch/flexmark/util/builder/BuilderBase.class",
            "com/vladsch/flexmark/util/collection/OrderedMap.class",
            "com/vladsch/flexmark/util/data/DataKey.class",
            "com/vladsch/flexmark/util/dependency/Dependent.class",
            "com/vladsch/flexmark/util/format/MarkdownTable.class",
            "com/vladsch/flexmark/util/html/Attributes.class",
            "com/vladsch/flexmark/util/misc/Extension.class",
            "com/vladsch/flexmark/util/options/OptionParser.class",
            "com/vladsch/flexmark/util/sequence/BasedSequence.class",
            "com/vladsch/flexmark/util/visitor/AstNode.class",
            "org/nibor/autolink/LinkExtractor.class",
            "org/jsoup/Jsoup.class",
            "com/fasterxml/jackson/core/JsonFactory.class",
            "com/fasterxml/jackson/databind/ObjectMapper.class",
            "com/fasterxml/jackson/annotation/JsonProperty.class",
            "org/jspecify/annotations/Nullable.class",
            "org/yaml/snakeyaml/Yaml.class",
            "com/github/difflib/DiffUtils.class",
            "org/jcodec/common/Codec.class",
            "picocli/CommandLine.class");

    private BundledRunner() {}

    static void addTo(Bundle bundle) throws IOException {
        bundle.addScript("runner/rehearse", Resources.text(BundledRunner.class, "runner.sh"));
        bundle.add("runner/.gitattributes", "* -text\n");
        for (String landmark : LANDMARKS) {
            Path home = homeOf(landmark)
                    .orElseThrow(() -> new SetupException("This copy of Rehearse lacks " + landmark
                            + ", so it cannot be bundled. Give a git URL to build the runner from."));
            if (Files.isDirectory(home)) {
                // A development build, which is not packed yet.
                Folders.search(home, any -> true)
                        .forEach(file -> bundle.copy("runner/classes/" + FileNames.relative(home, file), file));
            } else {
                bundle.copy("runner/lib/" + home.getFileName(), home);
            }
        }
        Path drivers = homeOf(LINUX_DRIVER)
                .orElseThrow(
                        () -> new SetupException(
                                "This copy of Rehearse has no browser driver for Linux, which CI runs on. Give a git URL to build the runner from."));
        bundle.copy(
                "runner/lib/driver-linux.jar",
                withOnlyLinux(drivers, bundle.scratch().resolve("driver-linux.jar")));
    }

    /** Removing entries from a copy leaves the one that stays compressed, which is far quicker than packing it again. */
    private static Path withOnlyLinux(Path drivers, Path copy) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            Files.copy(drivers, out);
        }
        try (FileSystem jar = FileSystems.newFileSystem(copy);
                Stream<Path> platforms = Files.list(jar.getPath("driver"))) {
            for (Path platform :
                    platforms.filter(folder -> !folder.endsWith("linux")).toList()) {
                Folders.delete(platform);
            }
        }
        return copy;
    }

    /** The jar or the folder that a resource comes from. */
    private static Optional<Path> homeOf(String resource) throws IOException {
        URL url = BundledRunner.class.getClassLoader().getResource(resource);
        try {
            if (url != null && url.openConnection() instanceof JarURLConnection jar) {
                return Optional.of(Path.of(jar.getJarFileURL().toURI()));
            }
            return url == null
                    ? Optional.empty()
                    : Optional.of(Path.of(url.toURI())
                            .resolve("../".repeat(resource.split("/").length))
                            .normalize());
        } catch (URISyntaxException e) {
            throw new IOException("Rehearse's own files cannot be found", e);
        }
    }
}
