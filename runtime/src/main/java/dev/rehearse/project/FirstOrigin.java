package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a project the origin of its first recording, so that the guide's addresses are relative and CI can use another server. */
public final class FirstOrigin {
    private static final Pattern ORIGIN = Pattern.compile("(?i)https?://[^/?#@]+(?=[/?#]|$)");

    private FirstOrigin() {}

    /** Empty if the project knows its app, or if the address has no origin that could be written down. */
    public static Optional<String> of(String url, Project project) {
        Matcher origin = ORIGIN.matcher(Urls.withScheme(url));
        boolean known = project.settings().has("origin") || project.settings().has("server");
        return !known && origin.lookingAt() ? Optional.of(origin.group()) : Optional.empty();
    }

    /** Adds it to the project's file, which is made if need be. Tells whether it could be added without changing anything else. */
    public static boolean write(String origin, Project project) throws IOException {
        Path path = project.locate("origin").file();
        TextFile file = Files.exists(path) ? TextFile.read(path) : TextFile.of(path, "");
        // These are the first settings of a new project, and a new project is strict.
        Boolean strict = project.written().entries().isEmpty() ? true : null;
        Value.Table wanted =
                (strict == null ? project.written() : project.written().with("strict", true)).with("origin", origin);
        String text = file.text()
                + (file.text().isEmpty() || file.text().endsWith("\n") ? "" : "\n")
                + YamlWriter.block(Value.Table.EMPTY.with("strict", strict).with("origin", origin));
        try {
            if (!Yaml.readWithSelectors(TextFile.of(path, text)).equals(wanted)) {
                return false;
            }
        } catch (InputException writtenInBraces) {
            return false;
        }
        file.save(text);
        return true;
    }
}
