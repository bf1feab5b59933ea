package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to values that {@link FieldCheck} has passed. A field that was left out gives its fallback; asking for
 * one that has neither value nor fallback is a programming error.
 */
public record Fields(Value.Table values, List<Field> described) {
    static Optional<Boolean> flagOf(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> Optional.of(true);
            case "false", "no", "off" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Whether the writer gave the field. */
    public boolean has(String name) {
        return values.has(name);
    }

    public Optional<Value> value(String name) {
        return values.get(name).or(() -> field(name).map(Field::fallback).map(text -> Value.Scalar.bare(text, 0)));
    }

    public Optional<String> optionalText(String name) {
        return value(name).map(Value::asText);
    }

    public String text(String name) {
        return optionalText(name).orElseThrow(() -> new IllegalStateException("The field " + name + " has no value"));
    }

    public TextPattern pattern(String name) {
        return TextPattern.of(text(name));
    }

    public double number(String name) {
        return Double.parseDouble(text(name));
    }

    public int integer(String name) {
        return (int) number(name);
    }

    public int integer(String name, int otherwise) {
        return has(name) ? integer(name) : otherwise;
    }

    /** False when it is left out and has no fallback. */
    public boolean flag(String name) {
        return optionalText(name).flatMap(Fields::flagOf).orElse(false);
    }

    public List<String> texts(String name) {
        return items(name).map(Value::asText).toList();
    }

    public List<Integer> integers(String name) {
        return texts(name).stream().map(text -> (int) Double.parseDouble(text)).toList();
    }

    public Map<String, String> map(String name) {
        Map<String, String> map = new LinkedHashMap<>();
        group(name).values.entries().forEach((key, value) -> map.put(key, value.asText()));
        return map;
    }

    /** The members of a group; with none given, their fallbacks. */
    public Fields group(String name) {
        return groups(name).stream().findFirst().orElseGet(() -> new Fields(Value.Table.EMPTY, members(name)));
    }

    public List<Fields> groups(String name) {
        return items(name)
                .filter(Value.Table.class::isInstance)
                .map(item -> new Fields((Value.Table) item, members(name)))
                .toList();
    }

    /** The target whose fields stand beside the action's own. */
    public Optional<Target> optionalTarget() {
        return Target.within(values);
    }

    public Target target() {
        return optionalTarget().orElseThrow();
    }

    /** The target that one field holds. */
    public Target target(String name) {
        return targets(name).get(0);
    }

    public List<Target> targets(String name) {
        return items(name).map(Target::of).toList();
    }

    /** A copy with one field set; null removes it. */
    public Fields with(String name, @Nullable Object value) {
        return new Fields(values.with(name, value), described);
    }

    public Optional<Field> field(String name) {
        return described.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    private List<Field> members(String name) {
        return field(name).map(Field::members).orElse(List.of());
    }

    private Stream<Value> items(String name) {
        return value(name).stream().flatMap(value -> value.asList().stream());
    }

    @Override
    public String toString() {
        return YamlWriter.inline(values);
    }
}
