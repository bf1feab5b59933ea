package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.Position;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;

/** Rests the pointer on an element. */
public final class Hover implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("hover", "Interact", "Points at an element without clicking.")
                .example("hover: Reports")
                .fields(Pointer.position("position", "The point in the element. By default its middle."))
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET)
                .says(fields -> "Point at " + fields.target().describe());
    }

    @Override
    public void run(StepContext step) {
        Locator element = step.reach(step.fields().target(), Query.Purpose.POINT);

        Position offset = Pointer.position(step.fields(), "position", element);
        Pointer.hover(step, element, offset);
        step.resources(Pointer.Rest.class).forEach(step::release);
        if (offset != null) {
            step.keep(new Pointer.Rest(element, offset));
        }
    }
}
