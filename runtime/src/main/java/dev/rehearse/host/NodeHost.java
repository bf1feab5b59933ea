package dev.rehearse.host;

import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The JavaScript and TypeScript host, whose scripts ship with Rehearse and are unpacked into the user's cache. */
public final class NodeHost {
    /**
     * A way of writing actions.
     *
     * @param owner the class beside which its scripts are
     * @param scripts their names without {@code .mjs}; the first exports the protocol's {@code methods}
     */
    public record Style(Class<?> owner, List<String> scripts) {
        private String pathOf(String script) {
            return owner.getPackageName().replace('.', '/') + "/" + script + ".mjs";
        }
    }

    /** Rehearse's own way. */
    public static final Style ACTIONS = new Style(NodeHost.class, List.of("actions/methods"));

    private static final Style CORE =
            new Style(NodeHost.class, List.of("main", "channel", "stdin", "errors", "running", "modules"));

    private NodeHost() {}

    /**
     * The command that starts it on the given Node program.
     *
     * @param styles the way of writing actions, and then any stand-ins for packages
     */
    public static List<String> commandLine(Path node, List<Style> styles) {
        List<Style> all = Stream.concat(Stream.of(CORE), styles.stream()).toList();
        Path folder = unpack(all);
        return Stream.concat(
                        Stream.of(node.toString(), "--no-warnings", "--enable-source-maps"),
                        all.stream()
                                .map(style -> folder.resolve(
                                                style.pathOf(style.scripts().get(0)))
                                        .toString()))
                .toList();
    }

    /**
     * The scripts keep the places that they have among the resources, so that they can import each other. The folder is
     * named after its content and each file appears whole, so runs at the same time do no harm.
     */
    private static Path unpack(List<Style> styles) {
        Map<String, byte[]> scripts = new LinkedHashMap<>();
        for (Style style : styles) {
            style.scripts()
                    .forEach(name -> scripts.put(style.pathOf(name), Resources.bytes(style.owner(), name + ".mjs")));
        }
        CRC32 sum = new CRC32();
        scripts.values().forEach(sum::update);
        Path folder = Folders.userCache().resolve("host-" + Long.toHexString(sum.getValue()));
        try {
            for (Map.Entry<String, byte[]> script : scripts.entrySet()) {
                if (!Files.exists(folder.resolve(script.getKey()))) {
                    AtomicFile.write(folder.resolve(script.getKey()), script.getValue());
                }
            }
        } catch (IOException e) {
            throw new HostFailure("The action host could not be unpacked: " + Causes.of(e)
                    + " Set REHEARSE_CACHE to a folder that can be written.");
        }
        return folder;
    }
}
