package dev.rehearse.steps.screenshot;

import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.text.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the page that a picture is of: everything that some targets and rectangles cover, with their padding. */
public record Crop(List<Part> parts) {
    public static final Crop NONE = new Crop(List.of());

    static final List<Field> RECTANGLE = List.of(
            side("x", "Pixels from the left.", 0),
            side("y", "Pixels from the top.", 0),
            side("width", "Its width in pixels.", 1),
            side("height", "Its height in pixels.", 1));

    private static final int FARTHEST = 1_000_000;
    private static final List<String> EDGES = List.of("top", "right", "bottom", "left");

    /** @param padding top, right, bottom and left */
    record Part(@Nullable Target target, @Nullable Box rectangle, List<Integer> padding) {
        Box padded(Box box) {
            return new Box(
                    box.x() - padding.get(3),
                    box.y() - padding.get(0),
                    box.width() + padding.get(1) + padding.get(3),
                    box.height() + padding.get(0) + padding.get(2));
        }
    }

    private static Field side(String name, String summary, int least) {
        return Field.of(name, Field.Type.NUMBER, summary)
                .between(least, FARTHEST)
                .needed();
    }

    static Box rectangle(Fields sides) {
        return Box.around(sides.number("x"), sides.number("y"), sides.number("width"), sides.number("height"));
    }

    /** Reads a step's {@code crop}, or throws an {@link InputException}. */
    static Crop of(Fields fields) {
        List<Part> parts = new ArrayList<>();
        for (Value item : fields.values().list("crop")) {
            Value.Table table = item instanceof Value.Table given ? given : Value.Table.EMPTY;
            List<Integer> padding = padding(table);
            Value.Table rest = table.only(key -> !key.equals("padding"));
            if (RECTANGLE.stream().anyMatch(side -> rest.has(side.name()))) {
                Fields sides = new Fields(FieldCheck.FINAL.table("crop", rest, RECTANGLE), RECTANGLE);
                parts.add(new Part(null, rectangle(sides), padding));
                continue;
            }
            if (rest.has("targets")) {
                FieldCheck.FINAL.table("crop", rest, List.of(Field.of("targets", Field.Type.TARGETS, "")));
            }
            Value targets = rest.get("targets").orElse(item instanceof Value.Table ? rest : item);
            FieldCheck.FINAL.value(Field.of("crop", Field.Type.TARGETS, ""), targets);
            targets.asList().forEach(target -> parts.add(new Part(Target.of(target), null, padding)));
        }
        if (parts.isEmpty() && fields.has("crop")) {
            throw new InputException(
                    fields.values().line(), "“crop” needs an element, or a rectangle with x, y, width and height.");
        }
        return new Crop(parts);
    }

    private static List<Integer> padding(Value.Table crop) {
        Value given = crop.get("padding").orElse(Value.of(0));
        if (given instanceof Value.Table) {
            List<Field> edges = EDGES.stream().map(Crop::distance).toList();
            Fields fields = new Fields(FieldCheck.FINAL.table("padding", given, edges), edges);
            return EDGES.stream().map(fields::integer).toList();
        }
        FieldCheck.FINAL.value(distance("padding"), given);
        return Collections.nCopies(EDGES.size(), (int) Double.parseDouble(given.asText()));
    }

    private static Field distance(String name) {
        return Field.integer(name, "").between(0, FARTHEST).orElse(0);
    }

    List<Target> targets() {
        return parts.stream().flatMap(part -> Stream.ofNullable(part.target)).toList();
    }

    int widestPadding() {
        return parts.stream().flatMap(part -> part.padding.stream()).reduce(0, Math::max);
    }
}
