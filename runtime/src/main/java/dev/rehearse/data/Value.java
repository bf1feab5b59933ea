package dev.rehearse.data;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a YAML or JSON text holds. Scalars keep the characters that were typed, so {@code No}, {@code 007} and
 * {@code 1.10} never change. Each value knows its line, which plays no part in equality.
 */
public sealed interface Value {
    /** From 1; 0 for a value that was not read from a file. */
    int line();

    /** The same value with every text that it holds, keys excepted, replaced. */
    Value mapText(UnaryOperator<String> change);

    /** As strings, numbers, booleans, nulls, lists and maps. */
    @Nullable
    Object toJava();

    /** A scalar's text, or else the JSON. */
    default String asText() {
        return this instanceof Scalar scalar ? scalar.text() : Json.write(this);
    }

    /** A list's items, or else this value alone. */
    default List<Value> asList() {
        return this instanceof Items list ? list.items() : List.of(this);
    }

    /** Converts strings, numbers, booleans, nulls, collections and maps. Anything else becomes its text. */
    static Value of(@Nullable Object object) {
        if (object instanceof Value value) {
            return value;
        }
        if (object instanceof Map<?, ?> map) {
            Map<String, Value> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), of(item)));
            return new Table(entries, 0);
        }
        if (object instanceof Collection<?> list) {
            return new Items(list.stream().map(Value::of).toList(), 0);
        }
        if (object instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            return of(number.longValue());
        }
        String text = String.valueOf(object);
        boolean bare = object == null || object instanceof Number || object instanceof Boolean;
        return bare ? Scalar.bare(text, 0) : new Scalar(text, false, 0);
    }

    /** @param literal whether it was written, without quotes, as a number, {@code true}, {@code false} or nothing */
    record Scalar(String text, boolean literal, int line) implements Value {
        private static final Pattern LITERAL =
                Pattern.compile("|null|true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

        /** A scalar that was written without quotes. */
        public static Scalar bare(String text, int line) {
            return new Scalar(text, LITERAL.matcher(text).matches(), line);
        }

        public boolean isNull() {
            return literal && (text.isEmpty() || text.equals("null"));
        }

        @Override
        public Value mapText(UnaryOperator<String> change) {
            String changed = change.apply(text);
            return changed.equals(text) ? this : new Scalar(changed, false, line);
        }

        @Override
        public @Nullable Object toJava() {
            if (!literal || isNull()) {
                return literal ? null : text;
            }
            if (text.equals("true") || text.equals("false")) {
                return Boolean.valueOf(text);
            }
            double number = Double.parseDouble(text);
            return number == (int) number ? (Object) (int) number : (Object) number;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Scalar that && text.equals(that.text) && literal == that.literal;
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }
    }

    record Items(List<Value> items, int line) implements Value {
        public Items {
            items = List.copyOf(items);
        }

        @Override
        public Value mapText(UnaryOperator<String> change) {
            return new Items(items.stream().map(item -> item.mapText(change)).toList(), line);
        }

        @Override
        public Object toJava() {
            return items.stream().map(Value::toJava).toList();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Items that && items.equals(that.items);
        }

        @Override
        public int hashCode() {
            return items.hashCode();
        }
    }

    /** Named values in the order that they were written. */
    record Table(Map<String, Value> entries, int line) implements Value {
        public static final Table EMPTY = new Table(Map.of(), 0);

        public Table {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        public Optional<Value> get(String key) {
            return Optional.ofNullable(entries.get(key));
        }

        public boolean has(String key) {
            return entries.containsKey(key);
        }

        /** An entry's text; empty if it is missing or null. */
        public Optional<String> text(String key) {
            return given(key).map(Value::asText);
        }

        /** An entry that is a table; otherwise an empty one. */
        public Table table(String key) {
            return entries.get(key) instanceof Table table ? table : EMPTY;
        }

        /** An entry's items, or the entry alone; none if it is missing or null. */
        public List<Value> list(String key) {
            return given(key).map(Value::asList).orElse(List.of());
        }

        /** Those of an entry's items that are tables. */
        public List<Table> tables(String key) {
            return list(key).stream()
                    .filter(Table.class::isInstance)
                    .map(Table.class::cast)
                    .toList();
        }

        private Optional<Value> given(String key) {
            return get(key).filter(value -> !(value instanceof Scalar scalar && scalar.isNull()));
        }

        /** A copy with an entry set, converted by {@link Value#of}; null removes the entry. */
        public Table with(String key, @Nullable Object value) {
            Map<String, Value> copy = new LinkedHashMap<>(entries);
            if (value == null) {
                copy.remove(key);
            } else {
                copy.put(key, Value.of(value));
            }
            return new Table(copy, line);
        }

        public Table withAll(Table other) {
            Map<String, Value> copy = new LinkedHashMap<>(entries);
            copy.putAll(other.entries);
            return new Table(copy, line);
        }

        public Table only(Predicate<String> keys) {
            Map<String, Value> copy = new LinkedHashMap<>(entries);
            copy.keySet().removeIf(keys.negate());
            return new Table(copy, line);
        }

        @Override
        public Table mapText(UnaryOperator<String> change) {
            Map<String, Value> copy = new LinkedHashMap<>(entries);
            copy.replaceAll((key, value) -> value.mapText(change));
            return new Table(copy, line);
        }

        @Override
        public Object toJava() {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, value) -> map.put(key, value.toJava()));
            return map;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Table that && entries.equals(that.entries);
        }

        @Override
        public int hashCode() {
            return entries.hashCode();
        }
    }
}
