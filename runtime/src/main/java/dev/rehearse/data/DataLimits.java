package dev.rehearse.data;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.Map;

/** The rules that YAML and JSON share. */
final class DataLimits {
    private DataLimits() {}

    static void check(int line, int depth, int values) {
        if (depth > Limits.NESTING) {
            throw new InputException(line, "Values are nested more than " + Limits.NESTING + " deep. Flatten them.");
        }
        if (values > Limits.DATA_VALUES) {
            throw new InputException(
                    line,
                    "There are more than " + Limits.DATA_VALUES
                            + " values, counting repeats through aliases. Split the file.");
        }
    }

    static void putOnce(Map<String, Value> entries, String key, Value value) {
        if (entries.put(key, value) != null) {
            throw new InputException(value.line(), Words.quote(key) + " is given twice. Remove one of them.");
        }
    }
}
