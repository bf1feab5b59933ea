package dev.rehearse.steps.network;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Secrets;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares an answer with what a step expects of it. */
record ResponseCheck(Fields expected, boolean allowMore, Secrets secrets) {
    /** The body's JSON, or else its text. */
    static Value parse(String body) {
        try {
            return body.isBlank() ? Value.of(body) : Json.read(body);
        } catch (InputException notJson) {
            return Value.of(body);
        }
    }

    Optional<String> firstFault(Map<String, String> headers, String text, Value content) {
        for (Map.Entry<String, String> header : expected.map("headers").entrySet()) {
            String actual = headers.get(header.getKey());
            if (actual == null || !TextPattern.of(header.getValue()).matches(actual)) {
                return Optional.of("the header " + header.getKey() + " is "
                        + (actual == null ? "missing" : show(actual)) + ", not " + show(header.getValue()));
            }
        }
        for (String path : expected.texts("required")) {
            if (!exists(content, path)) {
                return Optional.of("the field " + path + " is missing");
            }
        }
        return expected.value("body").flatMap(body -> {
            if (body instanceof Value.Scalar part) {
                return TextPattern.of(part.text()).isIn(text)
                        ? Optional.empty()
                        : Optional.of("the body " + show(text) + " does not contain " + show(part.text()));
            }
            return differ("body", body, content);
        });
    }

    private static boolean exists(Value content, String path) {
        Optional<Value> at = Optional.of(content);
        for (String key : path.replace("]", "").replaceAll("^\\[", "").split("[.\\[]")) {
            at = at.flatMap(value -> value instanceof Value.Items list && key.matches("\\d{1,9}")
                    ? list.items().stream().skip(Integer.parseInt(key)).findFirst()
                    : value instanceof Value.Table table ? table.get(key) : Optional.empty());
        }
        return at.isPresent();
    }

    private Optional<String> differ(String path, Value wanted, Value actual) {
        if (wanted instanceof Value.Table table && actual instanceof Value.Table given) {
            Stream<String> missingOrWrong = table.entries().entrySet().stream()
                    .flatMap(entry -> given
                            .get(entry.getKey())
                            .map(value -> differ(path + "." + entry.getKey(), entry.getValue(), value))
                            .orElse(Optional.of(path + "." + entry.getKey() + " is missing"))
                            .stream());
            Stream<String> extra = given.entries().keySet().stream()
                    .filter(key -> !allowMore && !table.has(key))
                    .map(key -> path + "." + key + " was not expected");
            return Stream.concat(missingOrWrong, extra).findFirst();
        }
        if (wanted instanceof Value.Items list && actual instanceof Value.Items given) {
            List<Value> unused = new ArrayList<>(given.items());
            for (Value item : list.items()) {
                Optional<Value> match = unused.stream()
                        .filter(other -> differ(path, item, other).isEmpty())
                        .findFirst();
                if (match.isEmpty()) {
                    return Optional.of(path + " has no item like " + show(item.asText()));
                }
                unused.remove(match.get());
            }
            return allowMore || unused.isEmpty()
                    ? Optional.empty()
                    : Optional.of(path + " has more items than expected");
        }
        return wanted instanceof Value.Scalar one && actual instanceof Value.Scalar other && same(one, other)
                ? Optional.empty()
                : Optional.of(path + " is " + show(actual.asText()) + ", not " + show(wanted.asText()));
    }

    /** By their text, since a variable that stands for a number is text. */
    private static boolean same(Value.Scalar wanted, Value.Scalar actual) {
        return wanted.text().equals(actual.text())
                || (wanted.isNull() && actual.isNull())
                || (isNumber(wanted)
                        && isNumber(actual)
                        && new BigDecimal(wanted.text()).compareTo(new BigDecimal(actual.text())) == 0);
    }

    private static boolean isNumber(Value.Scalar value) {
        return value.literal() && value.text().matches("-?[\\d.]{1,999}([eE][+-]?\\d{1,3})?");
    }

    private String show(String text) {
        return Words.quote(Words.shorten(secrets.hide(text)));
    }
}
