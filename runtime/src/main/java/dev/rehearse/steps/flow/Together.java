package dev.rehearse.steps.flow;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Step;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;

/** Does several actions as one step, with one result. */
public final class Together implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("do", "Variables and reuse", "Does several actions as one step.")
                .example("do: [{click: Save}, {find: Saved}]")
                .fields(Field.of("steps", Field.Type.ANY, "The steps, in order.")
                        .needed())
                .shortFor("steps")
                .traits(ActionSpec.Trait.NESTS, ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .rule(fields -> !fields.values().list("steps").isEmpty(), "“do” needs a list of steps.")
                .says(fields -> "Do several steps");
    }

    @Override
    public void run(StepContext step) {
        for (Step part : step.catalogue().parts(step.step())) {
            step.perform(part).entries().forEach(step::result);
        }
    }
}
