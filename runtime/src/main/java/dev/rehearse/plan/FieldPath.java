package dev.rehearse.plan;

import dev.rehearse.data.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reaches into a step's values by names with dots between them, such as {@code annotations.arrow}, through any lists. */
final class FieldPath {
    private FieldPath() {}

    static List<Value> read(Value.Table values, String path) {
        List<Value> found = new ArrayList<>();
        change(values, path, value -> {
            found.add(value);
            return value;
        });
        return found;
    }

    static Value.Table change(Value.Table values, String path, UnaryOperator<Value> change) {
        String[] names = path.split("\\.", 2);
        UnaryOperator<Value> ofItem = names.length == 1
                ? change
                : item -> item instanceof Value.Table inner ? change(inner, names[1], change) : item;
        return values.get(names[0])
                .map(value -> values.with(
                        names[0],
                        value instanceof Value.Items list
                                ? new Value.Items(
                                        list.items().stream().map(ofItem).toList(), list.line())
                                : ofItem.apply(value)))
                .orElse(values);
    }

    /** The paths of the fields, and of their members, that are of a target's type. */
    static Stream<String> ofTargets(List<Field> fields) {
        return fields.stream()
                .flatMap(field -> field.type() == Field.Type.TARGET || field.type() == Field.Type.TARGETS
                        ? Stream.of(field.name())
                        : ofTargets(field.members()).map(member -> field.name() + "." + member));
    }
}
