package dev.rehearse.plan;

import dev.rehearse.data.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds steps as a writer would write them, for the readers that translate other tools' steps. */
public final class Written {
    private Written() {}

    /** Names and values in turn. A null value, or an empty {@link Optional}, leaves its name out. */
    public static Value.Table fields(@Nullable Object... namesAndValues) {
        Value.Table table = Value.Table.EMPTY;
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            table = table.with(
                    String.valueOf(namesAndValues[i]),
                    value instanceof Optional<?> optional ? optional.orElse(null) : value);
        }
        return table;
    }

    public static Value.Table step(String action, Object payload) {
        return Value.Table.EMPTY.with(action, payload);
    }

    /** Several steps as one. */
    public static Value.Table together(List<Value.Table> steps) {
        return steps.size() == 1 ? steps.get(0) : step("do", steps);
    }
}
