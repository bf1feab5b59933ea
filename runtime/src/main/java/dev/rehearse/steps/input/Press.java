package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import java.util.Optional;

/** Presses one key or a shortcut. */
public final class Press implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("press", "Interact", "Presses a key or a shortcut.")
                .example("press: Control+S")
                .fields(Field.text("key", "Such as Enter, Escape or Control+S. ControlOrMeta is Command on a Mac.")
                        .needed())
                .shortFor("key")
                .traits(ActionSpec.Trait.TAKES_TARGET, ActionSpec.Trait.CHANGES_VIEW)
                .rule(fields -> Keys.chord(fields.text("key")))
                .says(fields -> "Press " + fields.text("key")
                        + fields.optionalTarget()
                                .map(target -> " in " + target.describe())
                                .orElse(""));
    }

    @Override
    public void run(StepContext step) {
        String chord = Keys.chord(step.fields().text("key"));
        Optional<Target> target = step.fields().optionalTarget();
        if (target.isPresent()) {
            step.reach(target.get(), Query.Purpose.EDIT)
                    .press(chord, new Locator.PressOptions().setTimeout(step.timeout()));
        } else {
            step.session().dismisser().dismiss();
            step.page().keyboard().press(chord);
        }
    }
}
