package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Position;
import com.microsoft.playwright.options.ViewportSize;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import org.jspecify.annotations.Nullable;

/** Drags with the real pointer, in small moves, which both HTML5 and scripted dragging need. */
public final class DragAndDrop implements Action {
    private static final int MOVES = 12;
    private static final int MOST_AIMS = 3;
    private static final String POINT = "-?\\d{1,6}, ?-?\\d{1,6}";

    /** Apps swallow a click that follows a drop at once, since the browser makes one of the drop itself. */
    private static final int AFTER_DROP_MS = 500;

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("dragAndDrop", "Interact", "Drags one element onto another, or a slider to a value.")
                .example("dragAndDrop: {source: Order 12, target: Shipped}")
                .fields(
                        Field.of("source", Field.Type.TARGET, "What is dragged.")
                                .needed(),
                        Field.of("target", Field.Type.TARGET, "What it is dropped on."),
                        Field.of("value", Field.Type.NUMBER, "For a slider: the value to drag to.")
                                .signed(),
                        Pointer.position("sourcePosition", "Where it is picked up. By default its middle."),
                        Pointer.position("targetPosition", "Where it is dropped. By default the target's middle."),
                        Field.of(
                                "via",
                                Field.Type.TEXTS,
                                "Points in the target that the pointer passes on its way, each as x,y. For drawing."))
                .rule(
                        fields -> fields.texts("via").stream().allMatch(point -> point.matches(POINT)),
                        "Write each point under “via” as x,y in quotes, as in: via: [\"40,10\", \"80,60\"]")
                .rule(
                        fields -> fields.has("target") != fields.has("value"),
                        "“dragAndDrop” needs “target” or, for a slider, “value”.")
                .says(fields -> "Drag " + fields.target("source").describe() + " to "
                        + fields.optionalText("value")
                                .orElseGet(() -> fields.target("target").describe()));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Locator source = step.reach(fields.target("source"), Query.Purpose.POINT);
        if (fields.has("value") && DrawnSlider.isOne(source)) {
            DrawnSlider.set(step, source, fields.number("value"));
            return;
        }
        if (fields.has("value")) {
            source.fill(fields.text("value"), new Locator.FillOptions().setTimeout(step.timeout()));
            return;
        }
        Mouse mouse = step.page().mouse();
        Position grip = Pointer.position(fields, "sourcePosition", source);
        Position drop;
        Position from;
        Position to;
        int aims = 0;
        // A list that is still being filtered or sorted may take the source from under the pointer.
        do {
            Pointer.hover(step, source, grip);
            from = point(source, grip);
            drop = Pointer.position(
                    fields, "targetPosition", Query.locator(step.page(), fields.target("target"), Query.Purpose.POINT));
            // Measured before the drag where possible: apps move things about, and copy the source, once it has begun.
            to = placeOf(step, drop);
            mouse.move(from.x, from.y);
        } while (++aims < MOST_AIMS && !isAt(point(source, grip), from));
        mouse.down();
        try {
            if (fields.has("via")) {
                draw(step);
            } else {
                mouse.move(from.x + 6, from.y + 6, new Mouse.MoveOptions().setSteps(3));
            }
            if (to == null) {
                Locator target = step.locate(fields.target("target"), Query.Purpose.POINT);
                target.scrollIntoViewIfNeeded(new Locator.ScrollIntoViewIfNeededOptions().setTimeout(step.timeout()));
                to = point(target, drop);
            }
            step.deadline().allow(5000);
            mouse.move(to.x, to.y, new Mouse.MoveOptions().setSteps(MOVES));
            step.session().pump(60);
            mouse.move(to.x, to.y);
            step.session().notePointer(step.page(), to);
        } finally {
            mouse.up();
            step.session().actions().restFor(AFTER_DROP_MS);
        }
    }

    private static void draw(StepContext step) {
        Position corner = point(step.locate(step.fields().target("target"), Query.Purpose.POINT), new Position(0, 0));
        for (String point : step.fields().texts("via")) {
            String[] sides = point.split(", ?", 2);
            step.deadline().allow(2000);
            step.page()
                    .mouse()
                    .move(
                            corner.x + Integer.parseInt(sides[0]),
                            corner.y + Integer.parseInt(sides[1]),
                            new Mouse.MoveOptions().setSteps(2));
        }
    }

    private static boolean isAt(Position one, Position other) {
        return Math.hypot(one.x - other.x, one.y - other.y) < 2;
    }

    /** Null if the target is not on the screen yet. */
    private static @Nullable Position placeOf(StepContext step, @Nullable Position drop) {
        Locator target = Query.locator(step.page(), step.fields().target("target"), Query.Purpose.POINT);
        if (step.finder().count(target) != 1) {
            return null;
        }
        Position to = point(target, drop);
        ViewportSize screen = step.page().viewportSize();
        return screen == null || (to.x >= 0 && to.y >= 0 && to.x < screen.width && to.y < screen.height) ? to : null;
    }

    private static Position point(Locator element, @Nullable Position offset) {
        BoundingBox box = element.boundingBox();
        if (box == null) {
            throw new StepFailure("The element vanished during the drag.");
        }
        return offset == null
                ? new Position(box.x + box.width / 2, box.y + box.height / 2)
                : new Position(box.x + offset.x, box.y + offset.y);
    }
}
