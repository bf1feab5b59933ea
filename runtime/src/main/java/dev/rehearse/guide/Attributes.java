package dev.rehearse.guide;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a payload that is written as {@code key=value} pairs, in which dotted keys nest. */
final class Attributes {
    private static final Pattern BEGINS = Pattern.compile("\\s*+[A-Za-z_][\\w.-]*+=");
    private static final Pattern PAIR = Pattern.compile(
            "\\G[\\s\\h]*+([A-Za-z_][\\w.-]*+)=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s\\h\"'“”]++))(?=[\\s\\h]|$)");

    private Attributes() {}

    static boolean begin(String payload) {
        return BEGINS.matcher(payload).lookingAt();
    }

    static Value read(String payload, int line) {
        Value.Table table = new Value.Table(Map.of(), line);
        Matcher pair = PAIR.matcher(payload);
        int end = 0;
        while (pair.find()) {
            List<String> keys = List.of(pair.group(1).split("\\.", Limits.NESTING));
            table = with(
                    table,
                    keys,
                    pair.group(4) != null
                            ? Value.Scalar.bare(pair.group(4), line)
                            : new Value.Scalar(
                                    Objects.requireNonNullElseGet(pair.group(2), () -> pair.group(3)), false, line));
            end = pair.end();
        }
        if (!payload.substring(end).isBlank()) {
            throw new InputException(
                    line,
                    "Cannot read " + Words.quote(payload.substring(end).strip())
                            + ". Write name=\"value\", with straight quotes and no curly ones.");
        }
        return table;
    }

    private static Value.Table with(Value.Table table, List<String> keys, Value value) {
        return table.with(
                keys.get(0),
                keys.size() == 1 ? value : with(table.table(keys.get(0)), keys.subList(1, keys.size()), value));
    }
}
