package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes changed settings into the text of a project file, and leaves its other lines and its comments alone. */
public final class SettingsText {
    private SettingsText() {}

    /** As a run reads it: {@code click: #save} holds a selector. */
    public static Value read(String text) {
        return Yaml.readWithSelectors(TextFile.of(Path.of(Project.FILE_NAME), text));
    }

    public static String rewrite(String text, Value.Table before, Value.Table after) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        rewrite(lines, 0, lines.size(), "", before, after);
        String spliced = lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
        return reads(spliced, after) ? spliced : YamlWriter.block(after);
    }

    /** False for a file in a layout that cannot be changed line by line, such as one object in braces. */
    private static boolean reads(String text, Value.Table wanted) {
        try {
            Value read = read(text);
            return read.equals(wanted) || (wanted.entries().isEmpty() && !(read instanceof Value.Table));
        } catch (InputException e) {
            return false;
        }
    }

    /** Changes the entries of one table, which fills a range of lines. Returns the new end of that range. */
    private static int rewrite(
            List<String> lines, int from, int to, String indent, Value.Table before, Value.Table after) {
        int end = to;
        for (String key : before.withAll(after).entries().keySet()) {
            Value old = before.entries().get(key);
            Value fresh = after.entries().get(key);
            if (Objects.equals(old, fresh)) {
                continue;
            }
            Pattern opening = Pattern.compile(indent + "[\"']?" + Pattern.quote(key) + "[\"']?\\s*:(.*)");
            int start = IntStream.range(from, end)
                    .filter(line -> opening.matcher(lines.get(line)).matches())
                    .findFirst()
                    .orElse(end);
            int stop = start == end ? end : endOfEntry(lines, start, end, indent);
            int size = lines.size();
            if (stop > start + 1
                    && old instanceof Value.Table was
                    && fresh instanceof Value.Table now
                    && !lines.get(start).contains("{")) {
                String inner = lines.subList(start + 1, stop).stream()
                        .filter(SettingsText::hasContent)
                        .findFirst()
                        .orElseThrow();
                rewrite(
                        lines,
                        start + 1,
                        stop,
                        inner.substring(0, inner.length() - inner.stripLeading().length()),
                        was,
                        now);
            } else {
                String remark = stop == start + 1 ? remarkOf(lines.get(start)) : "";
                lines.subList(start, stop).clear();
                if (fresh != null) {
                    lines.addAll(
                            start,
                            YamlWriter.block(Value.Table.EMPTY.with(key, fresh))
                                    .lines()
                                    .map(line -> indent + line)
                                    .toList());
                    lines.set(start, lines.get(start) + remark);
                }
            }
            end += lines.size() - size;
        }
        return end;
    }

    private static int endOfEntry(List<String> lines, int start, int limit, String indent) {
        int end = start + 1;
        for (int line = end; line < limit; line++) {
            if (hasContent(lines.get(line))) {
                if (!lines.get(line).startsWith(indent + " ")
                        && !lines.get(line).startsWith(indent + "- ")) {
                    break;
                }
                end = line + 1;
            }
        }
        return end;
    }

    private static boolean hasContent(String line) {
        return !line.isBlank() && !line.strip().startsWith("#");
    }

    private static String remarkOf(String line) {
        Matcher remark = Pattern.compile("\\s+#[^\"']*$").matcher(line);
        return remark.find() ? remark.group() : "";
    }
}
