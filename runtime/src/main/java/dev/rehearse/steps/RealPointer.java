package dev.rehearse.steps;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Position;
import dev.rehearse.browser.Aiming;
import dev.rehearse.project.RunOptions;
import java.util.List;

/**
 * Keeps a person's own mouse out of pictures. Over a visible browser it changes what is hovered, so the pointer is put
 * back where the steps left it.
 */
public final class RealPointer {
    private static final Position OUTSIDE = new Position(-1, -1);
    private static final String IS_AT = """
            ([x, y]) => ([...document.querySelectorAll(":hover")].at(-1) ?? null) === document.elementFromPoint(x, y)""";

    private RealPointer() {}

    private static boolean isPresent(StepContext step) {
        return step.options().is(RunOptions.Flag.HEADED)
                || step.project().browser().fields().has("connect");
    }

    /** To be called before the pointer goes to an element, which may not be there afterwards. */
    static void noteAim(StepContext step, Locator element, Aiming.Aim aim) {
        if (!isPresent(step)) {
            return;
        }
        Position offset = aim.position();
        if (!aim.moving()) {
            element.scrollIntoViewIfNeeded(new Locator.ScrollIntoViewIfNeededOptions().setTimeout(step.timeout()));
        }
        BoundingBox box = element.boundingBox(new Locator.BoundingBoxOptions().setTimeout(step.timeout()));
        if (box != null) {
            Position point = offset == null ? new Position(box.width / 2, box.height / 2) : offset;
            step.session().notePointer(element.page(), new Position(box.x + point.x, box.y + point.y));
        }
    }

    /** For a document that has finished loading since {@link #putBack}, and on which no step has left the pointer. */
    public static void keepOffNewPage(StepContext step) {
        if (step.session().pointerIn(step.page()).isEmpty()) {
            putBack(step);
        }
    }

    public static void putBack(StepContext step) {
        Page page = step.page();
        Position rest = step.session().pointerIn(page).orElse(OUTSIDE);
        // A page may answer even a move that goes nowhere, so there is none without need.
        if (isPresent(step)
                && step.finder()
                        .ask(() -> page.evaluate(IS_AT, List.of(rest.x, rest.y)))
                        .filter(Boolean.FALSE::equals)
                        .isPresent()) {
            page.mouse().move(rest.x, rest.y);
        }
    }
}
