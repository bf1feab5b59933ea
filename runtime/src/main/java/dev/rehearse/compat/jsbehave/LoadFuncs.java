package dev.rehearse.compat.jsbehave;

import dev.rehearse.host.Host;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.custom.HostCall;
import java.nio.file.Path;

/** Loads a file of custom selectors and operations, for the rest of the run. */
final class LoadFuncs implements Action {
    private record FuncsFile(Path file) {}

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("loadFuncs", "Scripts", "Loads jsbehave's custom selectors and operations.")
                .example("loadFuncs: funcs.js")
                .fields(Field.path("path", "The module.").needed())
                .shortFor("path")
                .traits(
                        ActionSpec.Trait.INTERNAL,
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.UNSAFE,
                        ActionSpec.Trait.SLOW)
                .file("path", NamedFile.Use.READS)
                .says(fields -> "Load funcs from " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) {
        Path file = step.existingInput(step.fields().text("path"));
        Host host = Funcs.host(step);
        host.restartIfChanged(file);
        new HostCall(step).load(host, new FuncsFile(file));
    }
}
