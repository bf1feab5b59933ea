package dev.rehearse.studio.form;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.plan.Field;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A field's value as the text of a form's box, and back. */
final class FieldText {
    private FieldText() {}

    static boolean hasLines(Field field, @Nullable Value value) {
        return Set.of(Field.Type.CODE, Field.Type.TEXTS, Field.Type.MAP).contains(field.type())
                || show(field, value).contains("\n");
    }

    static String show(Field field, @Nullable Value value) {
        if (value == null) {
            return "";
        }
        return switch (field.type()) {
            case TEXTS -> value.asList().stream().map(Value::asText).collect(Collectors.joining("\n"));
            case INTEGERS -> value.asList().stream().map(Value::asText).collect(Collectors.joining(", "));
            case MAP ->
                value instanceof Value.Table table
                        ? table.entries().entrySet().stream()
                                .map(entry ->
                                        entry.getKey() + ": " + entry.getValue().asText())
                                .collect(Collectors.joining("\n"))
                        : value.asText();
            default -> value instanceof Value.Scalar ? value.asText() : YamlWriter.inline(value);
        };
    }

    /** Null for a box that was left empty. Throws an {@link InputException} for text that cannot be read. */
    static @Nullable Value read(Field field, String text) {
        if (text.isEmpty()) {
            return field.required() && field.type() == Field.Type.TEXT ? Value.of("") : null;
        }
        return switch (field.type()) {
            case INTEGER, NUMBER, FLAG -> Value.Scalar.bare(text.strip(), 0);
            case INTEGERS ->
                Value.of(Stream.of(text.strip().split("[,\\s]+"))
                        .map(item -> Value.Scalar.bare(item, 0))
                        .toList());
            case TEXTS -> {
                List<String> lines =
                        text.lines().filter(line -> !line.isEmpty()).toList();
                yield Value.of(lines.size() == 1 ? lines.get(0) : lines);
            }
            case MAP -> pairs(field, text);
            case ANY -> text.matches("(?s)\\s*[{\\[].*") ? Yaml.read(text, 1) : Value.Scalar.bare(text, 0);
            default -> Value.of(text);
        };
    }

    private static Value pairs(Field field, String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
            String[] parts = line.split(":", 2);
            if (parts.length < 2) {
                throw new InputException(
                        "In " + Words.quote(Labels.of(field.name())) + ", write each line as name: value.");
            }
            pairs.put(parts[0].strip(), parts[1].strip());
        }
        return Value.of(pairs);
    }

    /** What an empty box shows. */
    static String hint(Field field) {
        return switch (field.type()) {
            case TEXTS -> "One on each line";
            case MAP -> "name: value";
            default -> Objects.requireNonNullElse(field.fallback(), "");
        };
    }
}
