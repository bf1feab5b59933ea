package dev.rehearse.expression;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The part of jq that picks values out of JSON. Any other filter is refused by name when it is read. */
final class Jq {
    private static final String SUPPORTED =
            "a path such as .items[0].id, or one of the jq filters that Rehearse supports:"
                    + " [], |, select, map, length, keys, first, last, tostring, tonumber";
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern MEMBER = Pattern.compile("\\.[A-Za-z_]\\w*");
    private static final Pattern INDEX = Pattern.compile("-?\\d{1,9}");
    private static final Pattern OPERATOR = Pattern.compile("[=!]=|[<>]=?");
    private static final Pattern LITERAL = Pattern.compile("-?\\d+(\\.\\d+)?|true|false|null");
    private static final Value NULL = Value.of(null);

    /** Turns one value into any number of them. */
    private interface Filter {
        List<Value> of(Value input);

        default List<Value> ofAll(List<Value> inputs) {
            return inputs.stream().flatMap(input -> of(input).stream()).toList();
        }
    }

    private final String source;
    private final Cursor cursor;
    private final Filter filter;

    private Jq(String source) {
        this.source = source;
        cursor = new Cursor(source);
        filter = pipe();
        cursor.expectEnd(SUPPORTED);
    }

    static Jq parse(String source) {
        return new Jq(source);
    }

    /** Several results come as a list. */
    Value apply(Value input) {
        List<Value> results = filter.of(input);
        if (results.stream().allMatch(NULL::equals)) {
            throw new MissingValue(
                    "The jq filter " + source + " finds nothing in " + Words.quote(input.asText()) + ".");
        }
        return results.size() == 1 ? results.get(0) : Value.of(results);
    }

    private Filter pipe() {
        List<Filter> stages = new ArrayList<>();
        do {
            stages.add(cursor.nested(this::comparison));
        } while (cursor.take("|"));
        return chain(stages);
    }

    private static Filter chain(List<Filter> stages) {
        return input -> {
            List<Value> values = List.of(input);
            for (Filter stage : stages) {
                values = stage.ofAll(values);
            }
            return values;
        };
    }

    private Filter comparison() {
        Filter left = path();
        Optional<String> operator = cursor.take(OPERATOR);
        if (operator.isEmpty()) {
            return left;
        }
        Filter right = path();
        return input -> left.of(input).stream()
                .flatMap(first -> right.of(input).stream()
                        .map(second -> Value.of(Operators.compare(operator.get(), first, second))))
                .toList();
    }

    private Filter path() {
        Optional<Value> literal = cursor.takeQuoted()
                .map(Value::of)
                .or(() -> cursor.take(LITERAL).map(text -> Value.Scalar.bare(text, 0)));
        if (literal.isPresent()) {
            return input -> List.of(literal.get());
        }
        List<Filter> parts = new ArrayList<>();
        cursor.take(NAME).ifPresent(name -> parts.add(function(name)));
        while (true) {
            Optional<String> member = cursor.take(MEMBER);
            if (member.isPresent()) {
                parts.add(member(member.get().substring(1)));
            } else if (cursor.take(".")) {
                parts.add(cursor.takeQuoted().map(Jq::member).orElse(List::of));
            } else if (!parts.isEmpty() && cursor.take("[")) {
                parts.add(cursor.takeQuoted()
                        .map(Jq::member)
                        .or(() -> cursor.take(INDEX).map(index -> item(Integer.parseInt(index))))
                        .orElse(Jq::children));
                cursor.expect("]");
            } else if (parts.isEmpty()) {
                throw cursor.expected(SUPPORTED);
            } else if (!cursor.take("?")) {
                return chain(parts);
            }
        }
    }

    private Filter function(String name) {
        return switch (name) {
            case "length" -> input -> List.of(Value.of(input.equals(NULL) ? null : Operators.length(input)));
            case "keys" ->
                input -> input instanceof Value.Table table
                        ? List.of(Value.of(new TreeSet<>(table.entries().keySet())))
                        : List.of();
            case "first" -> item(0);
            case "last" -> item(-1);
            case "tostring" -> input -> List.of(input.equals(NULL) ? NULL : Value.of(input.asText()));
            case "tonumber" -> input -> List.of(Value.of(Operators.requireNumber(input)));
            case "select" -> {
                Filter test = argument();
                yield input -> test.of(input).stream().anyMatch(Operators::isTrue) ? List.of(input) : List.of();
            }
            case "map" -> {
                Filter each = argument();
                yield input -> List.of(Value.of(each.ofAll(children(input))));
            }
            default ->
                throw new InputException("jq's " + Words.quote(name) + " is unsupported. Use " + SUPPORTED + ".");
        };
    }

    private Filter argument() {
        cursor.expect("(");
        Filter inner = pipe();
        cursor.expect(")");
        return inner;
    }

    private static Filter member(String key) {
        return input ->
                List.of(input instanceof Value.Table table ? table.get(key).orElse(NULL) : NULL);
    }

    private static Filter item(int index) {
        return input -> {
            List<Value> items = input instanceof Value.Items list ? list.items() : List.of();
            int at = index < 0 ? items.size() + index : index;
            return List.of(at >= 0 && at < items.size() ? items.get(at) : NULL);
        };
    }

    private static List<Value> children(Value input) {
        if (input instanceof Value.Table table) {
            return List.copyOf(table.entries().values());
        }
        return input instanceof Value.Items list ? list.items() : List.of();
    }
}
