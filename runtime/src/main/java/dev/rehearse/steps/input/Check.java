package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;

/** Selects or clears a checkbox, a radio button or a switch, and makes sure that it took. */
public final class Check implements Action {
    private final boolean on;

    /** @param on true for {@code check}, false for {@code uncheck} */
    public Check(boolean on) {
        this.on = on;
    }

    @Override
    public ActionSpec spec() {
        String name = on ? "check" : "uncheck";
        return ActionSpec.named(
                        name,
                        "Interact",
                        on ? "Selects a checkbox, radio button or switch." : "Clears a checkbox or switch.")
                .example(name + ": Gift wrap")
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.PRESSES)
                .says(fields -> (on ? "Select " : "Clear ") + fields.target().describe());
    }

    @Override
    public void run(StepContext step) {
        Target target = step.fields().target();
        Locator box = step.locate(target, Query.Purpose.EDIT);
        boolean isOn = step.found(target)
                .filter(found -> found.is(FoundElement.State.TICKED) || found.is(FoundElement.State.UNTICKED))
                .map(found -> found.is(FoundElement.State.TICKED))
                .orElseGet(() -> isOn(box, target));
        if (isOn == on) {
            return;
        }
        Locator handle = Query.pointable(box);
        step.resources(TestResource.class).forEach(resource -> resource.beforePointer(step, handle));
        Pointer.clickTarget(step, handle, new Locator.ClickOptions());
        // A finished item often leaves its list at once, and then there is nothing left to look at.
        if (!step.session().await(step.deadline(), () -> step.finder().count(Query.ticked(box, !on)) == 0)) {
            throw new StepFailure("Clicking " + target.describe() + " did not " + (on ? "select" : "clear") + " it.");
        }
    }

    private static boolean isOn(Locator box, Target target) {
        try {
            return box.isChecked();
        } catch (PlaywrightException e) {
            if (String.valueOf(e.getMessage()).contains("Not a checkbox")) {
                throw new StepFailure(
                        target.describe() + " is no checkbox, radio button or switch. Use “click” for it.");
            }
            throw e;
        }
    }
}
