package dev.rehearse.steps.flow;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import java.util.List;

/** Gives variables their values for the rest of the test. */
public final class SetVariables implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("set", "Variables and reuse", "Sets variables for the rest of the test.")
                .example("set: {CUSTOMER: Ada}")
                .traits(
                        ActionSpec.Trait.OPEN,
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.OBSERVES,
                        ActionSpec.Trait.PREPARES,
                        ActionSpec.Trait.SETS_VARIABLES)
                .rule(fields -> !names(fields).isEmpty(), "“set” needs names with values, as in: set: {CUSTOMER: Ada}")
                .rule(
                        fields -> names(fields).stream().allMatch(name -> name.matches("[A-Za-z_][\\w.-]*")),
                        "A variable's name is letters, digits and _, and is followed by a colon and a space.")
                .says(fields -> "Set " + String.join(", ", names(fields)));
    }

    private static List<String> names(Fields fields) {
        return fields.values().entries().keySet().stream()
                .filter(key -> !ActionSpec.isCommon(key))
                .toList();
    }

    @Override
    public void run(StepContext step) {
        names(step.fields())
                .forEach(name -> step.variables().set(name, step.fields().text(name)));
    }
}
