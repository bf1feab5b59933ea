package dev.rehearse.compat.textrunner;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.custom.Hosts;

/** Has the next region start afresh, with a new host and an empty workspace. */
final class BeginRegions implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("beginRegions", "Scripts", "Begins a Text-Runner project.")
                .example("beginRegions: {}")
                .traits(ActionSpec.Trait.INTERNAL, ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .says(fields -> "Begin afresh");
    }

    @Override
    public void run(StepContext step) {
        Hosts.of(step).end(RunRegion.HOST);
    }
}
