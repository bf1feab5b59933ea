package dev.rehearse.steps.checks;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;

/** Checks what a variable holds. */
public final class CheckVariable implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("checkVariable", "Check", "Checks that a variable has a value, and which.")
                .example("checkVariable: {name: ORDER, matches: /^A-/}")
                .fields(
                        Field.text("name", "The variable, without the dollar sign.")
                                .needed(),
                        Field.text("equals", "Its exact value."),
                        Field.pattern("matches", "Its whole value, or a /regex/ for a part."))
                .shortFor("name")
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .says(fields -> "Check the variable " + fields.text("name"));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        String name = fields.text("name");
        String value = step.variables()
                .get(name)
                .filter(text -> !text.isEmpty())
                .orElseThrow(
                        () -> new StepFailure("The variable " + name + " has no value. Set it in an earlier step."));
        String is = "The variable " + name + " is " + Words.quote(value);
        if (fields.has("equals") && !value.equals(fields.text("equals"))) {
            throw new StepFailure(is + ", not " + Words.quote(fields.text("equals")) + ".");
        }
        if (fields.has("matches") && !fields.pattern("matches").matches(value)) {
            throw new StepFailure(is + ", which does not match " + fields.pattern("matches") + ".");
        }
    }
}
