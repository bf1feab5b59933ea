package dev.rehearse.project;

import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Edit;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and updates {@code .env} files: {@code NAME=value} lines, with optional {@code export}, quotes and comments. */
public final class EnvFile {
    private static final Pattern NAME = Pattern.compile("\\h*(?:export\\h+)?([A-Za-z_][\\w.-]*)\\h*=\\h*");
    private static final Pattern QUOTED =
            Pattern.compile("(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)')\\h*(?:#[^\\n]*)?(?=\\n|$)", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\([nrt\"\\\\$])");

    private record Entry(String name, String value, int start, int end) {}

    private EnvFile() {}

    /** Throws an {@link InputException} at a line that cannot be read. The message never quotes a value. */
    public static Map<String, String> read(Path path) {
        Map<String, String> values = new LinkedHashMap<>();
        entries(TextFile.read(path)).forEach(entry -> values.put(entry.name(), entry.value()));
        return values;
    }

    /** Takes all that follows a line's first {@code =} as its value, and passes over lines without one. */
    public static Map<String, String> readVerbatim(Path path) {
        Map<String, String> values = new LinkedHashMap<>();
        TextFile.read(path)
                .text()
                .lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts ->
                        values.put(Variables.nameFor(parts[0]), parts[1].replaceAll("^\\h+|(?<!\\h)\\h++$", "")));
        return values;
    }

    /** Sets values in a file that only its owner can read and that git ignores. Its other lines stay as they are. */
    public static void keep(Path path, Map<String, String> values) throws IOException {
        GitIgnore.add(path);
        if (!Files.exists(path)) {
            AtomicFile.writePrivate(path, "");
        }
        TextFile file = TextFile.read(path);
        String text = file.text();
        for (Map.Entry<String, String> value : values.entrySet()) {
            String line = value.getKey() + "=" + quote(value.getValue());
            Optional<Entry> last = entries(TextFile.of(path, text)).stream()
                    .filter(entry -> entry.name().equals(value.getKey()))
                    .reduce((first, second) -> second);
            text = last.isPresent()
                    ? new Edit(last.get().start(), last.get().end(), line).applyTo(text)
                    : text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + line + "\n";
        }
        file.save(text);
    }

    /** A value as such a file holds it. */
    public static String quote(String value) {
        return value.matches("[\\w./@:+-]*")
                ? value
                : '"'
                        + value.replaceAll("[\\\\\"$]", "\\\\$0")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r")
                        + '"';
    }

    private static List<Entry> entries(TextFile file) {
        String text = file.text();
        List<Entry> entries = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int line = file.lines().lineOf(start);
            int end = file.lines().endOf(line);
            String content = Words.fold(text.substring(start, end));
            Matcher name = NAME.matcher(text).region(start, end);
            if (name.lookingAt()) {
                String rest = text.substring(name.end(), end);
                Matcher quoted = QUOTED.matcher(text).region(name.end(), text.length());
                String value;
                if (quoted.lookingAt()) {
                    value = quoted.group(1) == null ? quoted.group(2) : unescape(quoted.group(1));
                    end = quoted.end();
                } else if (rest.matches("(?s)[\"'“„‘].*")) {
                    throw new InputException(
                            line,
                            "The value of " + name.group(1)
                                    + " has a curly or an unclosed quote. Put it between two straight quotes (\").");
                } else {
                    boolean onlyComment = rest.startsWith("#") && text.charAt(name.end() - 1) != '=';
                    value = onlyComment ? "" : rest.replaceFirst("(?<!\\h)\\h++(#.*)?$", "");
                }
                entries.add(new Entry(name.group(1), value, start, end));
            } else if (!content.isEmpty() && !content.startsWith("#")) {
                throw new InputException(line, "This line sets nothing. Write NAME=value, or begin it with #.");
            }
            start = end + 1;
        }
        return entries;
    }

    private static String unescape(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> switch (escape.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            case "t" -> "\t";
            default -> "$1";
        });
    }
}
