package dev.rehearse.reference;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.text.InputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds out what an action's short form stands for, by trying it. */
final class ShortForms {
    private ShortForms() {}

    /** The one field that it always sets; empty if there is no short form, or its meaning depends on the value. */
    static Optional<Field> field(ActionSpec action) {
        try {
            List<String> names = Stream.of("word", 1, true, "top", "stop", "newest")
                    .flatMap(value -> action.longForm(Value.of(value)).entries().keySet().stream())
                    .toList();
            return names.size() == 6 && Set.copyOf(names).size() == 1
                    ? action.allFields().stream()
                            .filter(field -> field.name().equals(names.get(0)))
                            .findFirst()
                    : Optional.empty();
        } catch (InputException noneOrChoosy) {
            return Optional.empty();
        }
    }
}
