package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Resources;

/** Where key presses go. */
final class Focus {
    private static final String GIVE = Resources.text(Focus.class, "focus.js");

    private Focus() {}

    /**
     * Focuses an element with the caret at its end, and fails if keys would go elsewhere.
     *
     * @param toEnd whether the caret also moves in an element that has the focus already
     */
    static void give(StepContext step, Locator element, boolean toEnd) {
        String script = "element => {" + GIVE + "\nreturn takeFocus(element, " + toEnd + ");}";
        boolean taken = step.session().await(step.deadline(), () -> Boolean.TRUE.equals(element.evaluate(script)));
        if (!taken) {
            throw new StepFailure(step.fields().target().describe()
                    + " does not take key presses: it is disabled, read-only or no field. Aim at the field itself.");
        }
    }

    static boolean isOnPassword(StepContext step) {
        return step.page().frames().stream().anyMatch(frame -> Entries.isPassword(frame.locator("input:focus"), step));
    }
}
