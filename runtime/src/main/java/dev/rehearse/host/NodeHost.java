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
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

/** The JavaScript and TypeScript host, whose scripts ship with Rehearse and are unpacked into the user's cache. */
public final class NodeHost {
    /** The ways of writing actions that it serves. */
    public enum Style {
        ACTIONS,
        JSBEHAVE,
        TEXTRUNNER
    }

    private static final List<String> SCRIPTS = List.of(
            "main",
            "channel",
            "stdin",
            "errors",
            "running",
            "modules",
            "actions/methods",
            "jsbehave/methods",
            "jsbehave/driver",
            "jsbehave/selenium",
            "textrunner/methods",
            "textrunner/api",
            "textrunner/nodes",
            "textrunner/paths",
            "textrunner/plugins/common",
            "textrunner/plugins/javascript",
            "textrunner/plugins/make",
            "textrunner/plugins/npm",
            "textrunner/plugins/repo",
            "textrunner/plugins/shell",
            "textrunner/plugins/workspace");

    private NodeHost() {}

    /** The command that starts it on the given Node program. */
    public static List<String> commandLine(Path node, Style style) {
        return List.of(
                node.toString(),
                "--no-warnings",
                "--enable-source-maps",
                unpack().resolve("main.mjs").toString(),
                style.name().toLowerCase(Locale.ROOT));
    }

    /** The folder is named after its content and each file appears whole, so runs at the same time do no harm. */
    private static Path unpack() {
        Map<String, byte[]> scripts = new LinkedHashMap<>();
        SCRIPTS.forEach(name -> scripts.put(name + ".mjs", Resources.bytes(NodeHost.class, name + ".mjs")));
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
