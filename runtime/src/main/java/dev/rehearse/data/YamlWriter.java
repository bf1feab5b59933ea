package dev.rehearse.data;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes values as YAML that reads back equal and is safe inside any comment: nothing in it can end an HTML, MDX or
 * Markdown comment, or split a table cell.
 */
public final class YamlWriter {
    private static final Pattern PLAIN = Pattern.compile(
            "[\\p{L}\\p{N}/$_][\\p{L}\\p{M}\\p{N} ./$_@=+&%~^;!'-]*+(?::[\\p{L}\\p{N}/][\\p{L}\\p{N}./$_@=+&%~-]*+){0,3}");
    /** Words and numbers that other YAML readers would give another type. */
    private static final Pattern TYPED_ELSEWHERE =
            Pattern.compile("(?i)y|n|yes|no|on|off|true|false|null|[\\d_.:+e-]+|0x[\\da-f]+|0o\\d+");

    private YamlWriter() {}

    /** On one line, with braces and brackets. */
    public static String inline(Value value) {
        if (value instanceof Value.Table table) {
            return "{" + entries(table) + "}";
        }
        if (value instanceof Value.Items list) {
            return list.items().stream().map(YamlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        Value.Scalar scalar = (Value.Scalar) value;
        return scalar.isNull() ? "null" : scalar.literal() ? scalar.text() : text(scalar.text());
    }

    /** A table's entries on one line, without the outer braces. */
    public static String entries(Value.Table table) {
        return table.entries().entrySet().stream()
                .map(entry -> key(entry.getKey()) + ": " + inline(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** As an indented document, in which what fits on a line stays on it. */
    public static String block(Value.Table table) {
        StringBuilder out = new StringBuilder();
        table.entries().forEach((key, value) -> appendEntry(out, "", key, value));
        return out.toString();
    }

    private static void appendEntry(StringBuilder out, String indent, String key, Value value) {
        out.append(indent).append(key(key)).append(':');
        String line = inline(value);
        boolean fits = line.length() + indent.length() + key.length() < 100;
        if (value instanceof Value.Table table && !table.entries().isEmpty() && (indent.isEmpty() || !fits)) {
            out.append('\n');
            table.entries().forEach((name, item) -> appendEntry(out, indent + "  ", name, item));
        } else if (value instanceof Value.Items list && list.items().stream().anyMatch(Value.Table.class::isInstance)) {
            out.append('\n');
            list.items().forEach(item -> appendItem(out, indent + "  ", item));
        } else {
            out.append(' ').append(line).append('\n');
        }
    }

    private static void appendItem(StringBuilder out, String indent, Value item) {
        if (item instanceof Value.Table table && !table.entries().isEmpty()) {
            int dash = out.length() + indent.length();
            table.entries().forEach((name, value) -> appendEntry(out, indent + "  ", name, value));
            out.setCharAt(dash, '-');
        } else {
            out.append(indent).append("- ").append(inline(item)).append('\n');
        }
    }

    private static String key(String key) {
        return key.equals("y") ? key : text(key);
    }

    private static String text(String text) {
        boolean plain = PLAIN.matcher(text).matches()
                && !text.endsWith(" ")
                && !text.contains("--")
                && !TYPED_ELSEWHERE.matcher(text).matches();
        return plain ? text : quoted(text);
    }

    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        int previous = 0;
        for (int c : text.codePoints().toArray()) {
            boolean endsComment = (c == '-' && previous == '-') || (c == '/' && previous == '*') || c == '|';
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (c == '\n' || c == '\t') {
                out.append(c == '\n' ? "\\n" : "\\t");
            } else if (endsComment || isInvisible(c)) {
                out.append(String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c));
            } else {
                out.appendCodePoint(c);
            }
            previous = c;
        }
        return out.append('"').toString();
    }

    private static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return (c != ' ' && Character.isSpaceChar(c))
                || type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || c == 0xFFFE
                || c == 0xFFFF;
    }
}
