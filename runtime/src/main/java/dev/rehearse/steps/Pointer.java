package dev.rehearse.steps;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.Position;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that say where and how the pointer acts. */
public final class Pointer {
    /** Where a step left the pointer, if not in the middle of its element. A page cannot be asked that. */
    public record Rest(Locator element, Position offset) implements TestResource {}

    private Pointer() {}

    public static Field position(String name, String summary) {
        return Field.group(
                name,
                summary,
                List.of(
                        Field.of("x", Field.Type.NUMBER, "Pixels from its left edge.")
                                .signed()
                                .needed(),
                        Field.of("y", Field.Type.NUMBER, "Pixels from its top edge.")
                                .signed()
                                .needed()));
    }

    /** Null when the field is left out, which Playwright reads as the middle. */
    public static @Nullable Position position(Fields fields, String name) {
        Fields point = fields.group(name);
        return fields.has(name) ? new Position(point.number("x"), point.number("y")) : null;
    }
}
