package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Position;
import com.microsoft.playwright.options.ViewportSize;
import dev.rehearse.data.Value;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** Drags a slider that the app draws until it has a value. Nothing need be known of its track, which is found by halving. */
final class DrawnSlider {
    private static final int MOST_MOVES = 16;
    private static final int DRAW_MS = 40;

    private DrawnSlider() {}

    static boolean isOne(Locator source) {
        return Boolean.TRUE.equals(source.evaluate("each => each.matches('[aria-valuenow]:not(input)')"));
    }

    static void set(StepContext step, Locator handle, double wanted) {
        Pointer.hover(step, handle, null);
        BoundingBox box = Objects.requireNonNull(handle.boundingBox());
        boolean upright = "vertical".equals(handle.getAttribute("aria-orientation"));
        Position start = new Position(box.x + box.width / 2, box.y + box.height / 2);
        ViewportSize screen = Objects.requireNonNullElse(step.page().viewportSize(), new ViewportSize(4000, 4000));
        Mouse mouse = step.page().mouse();
        step.deadline().allow(10_000);
        DoubleUnaryOperator valueAt = place -> {
            mouse.move(upright ? start.x : place, upright ? place : start.y, new Mouse.MoveOptions().setSteps(2));
            step.session().pump(DRAW_MS);
            return valueOf(handle);
        };
        mouse.down();
        try {
            search(valueAt, upright ? screen.height - 1 : screen.width - 1, wanted);
        } finally {
            mouse.up();
        }
        // A short track has fewer pixels than values, and a reader would use the arrow keys for the rest.
        for (int press = 0; press < 100 && valueOf(handle) != wanted; press++) {
            double before = valueOf(handle);
            handle.press(before < wanted ? "ArrowUp" : "ArrowDown");
            if (Math.abs(valueOf(handle) - wanted) >= Math.abs(before - wanted)) {
                throw new StepFailure(
                        "The slider comes no nearer to " + step.fields().text("value") + " than "
                                + Value.of(before).asText() + ". Give a value that it can have.");
            }
        }
    }

    private static void search(DoubleUnaryOperator valueAt, double size, double wanted) {
        double low = 0;
        double high = size;
        boolean rises = valueAt.applyAsDouble(low) < valueAt.applyAsDouble(high);
        for (int move = 0; move < MOST_MOVES; move++) {
            double middle = (low + high) / 2;
            double value = valueAt.applyAsDouble(middle);
            if (value == wanted) {
                return;
            } else if ((value < wanted) == rises) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }

    private static double valueOf(Locator handle) {
        return handle.evaluate("each => Number(each.getAttribute('aria-valuenow'))") instanceof Number value
                ? value.doubleValue()
                : Double.NaN;
    }
}
