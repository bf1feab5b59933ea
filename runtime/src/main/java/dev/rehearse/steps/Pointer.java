package dev.rehearse.steps;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Position;
import dev.rehearse.browser.Aiming;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves the pointer for steps, and has the fields that say where to. */
public final class Pointer {
    /** Where a step left the pointer, if not in the middle of its element. A page cannot be asked that. */
    public record Rest(Locator element, Position offset) implements TestResource {}

    private static final int SECOND_TRY_MS = 500;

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
                                .needed(),
                        Field.choice(
                                "from",
                                "The point that x and y count from instead.",
                                "top-left",
                                "top",
                                "top-right",
                                "left",
                                "center",
                                "right",
                                "bottom-left",
                                "bottom",
                                "bottom-right")));
    }

    /** Null when the field is left out, which Playwright reads as the middle. */
    public static @Nullable Position position(Fields fields, String name, Locator element) {
        if (!fields.has(name)) {
            return null;
        }
        Fields point = fields.group(name);
        String from = point.optionalText("from").orElse("");
        BoundingBox box = from.isEmpty() ? null : element.boundingBox();
        return box == null
                ? new Position(point.number("x"), point.number("y"))
                : new Position(
                        within(box.width, from.endsWith("left"), from.endsWith("right"), point.number("x")),
                        within(box.height, from.startsWith("top"), from.startsWith("bottom"), point.number("y")));
    }

    /** Options for a click at the point that a field gives. */
    public static Locator.ClickOptions clickAt(Fields fields, String name, Locator element) {
        Locator.ClickOptions options = new Locator.ClickOptions();
        options.position = position(fields, name, element);
        return options;
    }

    /** Clicks within the step's time. */
    public static void click(StepContext step, Locator element, Locator.ClickOptions options) {
        click(step, element, options, isHardToPointAt(step, element));
    }

    /** Like {@link #click}, for the step's own target, about which finding it has told enough already. */
    public static void clickTarget(StepContext step, Locator element, Locator.ClickOptions options) {
        click(
                step,
                element,
                options,
                step.found(step.fields().target())
                        .map(found -> found.is(FoundElement.State.HARD_TO_POINT_AT))
                        .orElseGet(() -> isHardToPointAt(step, element)));
    }

    private static boolean isHardToPointAt(StepContext step, Locator element) {
        return step.finder().count(Query.hardToPointAt(element)) > 0;
    }

    private static void click(StepContext step, Locator element, Locator.ClickOptions options, boolean hard) {
        aimed(step, element, options.position, hard, aim -> {
            options.position = aim.position();
            element.click(options.setForce(aim.moving()).setTimeout(step.timeout()));
        });
    }

    public static void click(StepContext step, Locator element) {
        click(step, element, new Locator.ClickOptions());
    }

    /** Moves to a point of the element, or to its middle. */
    public static void hover(StepContext step, Locator element, @Nullable Position point) {
        aimed(step, element, point, isHardToPointAt(step, element), aim -> {
            Locator.HoverOptions options = new Locator.HoverOptions();
            options.position = aim.position();
            element.hover(options.setForce(aim.moving()).setTimeout(step.timeout()));
        });
    }

    /** Uses the pointer at the wanted point, or else at one that it can reach. */
    private static void aimed(
            StepContext step, Locator element, @Nullable Position wanted, boolean hard, Consumer<Aiming.Aim> use) {
        Aiming aiming = new Aiming(step.session(), step.deadline(), element, wanted);
        String what = step.step().targets().isEmpty() || !step.step().spec().hasTarget()
                ? "the element"
                : step.fields().target().describe();
        Aiming.Aim aim = hard ? aiming.await(what, false) : new Aiming.Aim(wanted, false);
        try {
            RealPointer.noteAim(step, element, aim);
            use.accept(aim);
        } catch (TimeoutError e) {
            // What is in the way may have come only after the first look, or be out of sight until the page is
            // scrolled.
            if (!BrowserErrors.wasNotReached(e)) {
                throw e;
            }
            step.deadline().allow(SECOND_TRY_MS);
            Aiming.Aim again = aiming.await(what, BrowserErrors.wasUnstable(e));
            RealPointer.noteAim(step, element, again);
            use.accept(again);
        }
    }

    /** Kept inside the element and clear of its border, since a pointer beside it would hit something else. */
    private static double within(double size, boolean atStart, boolean atEnd, double offset) {
        double wanted = (atStart ? 0 : atEnd ? size : size / 2) + offset;
        return Math.max(Math.min(1, size / 2), Math.min(wanted, size - 5));
    }
}
