package dev.rehearse.expression;

import dev.rehearse.data.Value;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an expression can read.
 *
 * @param values what {@code $$name} refers to
 * @param variables what {@code $NAME} refers to
 */
public record Scope(Value.Table values, Function<String, Optional<String>> variables) {
    private static final Pattern KEY = Pattern.compile("\\[\\s*[\"']?([^\\]\"']*)[\"']?\\s*]|([^.\\[#]+)");

    /** The value at a path such as {@code response.body.items[0].id} or {@code response.body#/items/0/id}. */
    Value at(String path) {
        String[] halves = path.split("#/?", 2);
        List<String> keys = new ArrayList<>();
        KEY.matcher(halves[0]).results().forEach(key -> keys.add(key.group(key.group(1) == null ? 2 : 1)));
        if (halves.length > 1 && !halves[1].isEmpty()) {
            Stream.of(halves[1].split("/"))
                    .forEach(key -> keys.add(key.replace("~1", "/").replace("~0", "~")));
        }
        Value value = values;
        for (String key : keys) {
            Value owner = Operators.structured(value);
            value = member(owner, key).orElseThrow(() -> missing(path, key, owner));
        }
        return value;
    }

    private static Optional<Value> member(Value owner, String key) {
        if (owner instanceof Value.Table table) {
            // HTTP header names arrive in any case.
            return table.get(key).or(() -> table.get(key.toLowerCase(Locale.ROOT)));
        }
        if (key.equals("length")) {
            return Optional.of(Value.of(Operators.length(owner)));
        }
        return owner instanceof Value.Items list && key.matches("\\d{1,9}")
                ? list.items().stream().skip(Integer.parseInt(key)).findFirst()
                : Optional.empty();
    }

    private static MissingValue missing(String path, String key, Value owner) {
        String others = owner instanceof Value.Table table && !table.entries().isEmpty()
                ? " " + Words.didYouMean(key, table.entries().keySet())
                : "";
        return new MissingValue("$$" + path + " has no value: there is no " + Words.quote(key) + "." + others);
    }
}
