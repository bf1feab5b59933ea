package dev.rehearse.steps.flow;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.project.EnvFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import java.nio.file.Path;

/** Sets variables from a {@code .env} file. */
public final class LoadVariables implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("loadVariables", "Variables and reuse", "Sets variables from a .env file.")
                .example("loadVariables: test.env")
                .fields(
                        Field.path("path", "A file of NAME=value lines.").needed(),
                        Field.flag("verbatim", "Whether quotes and # are part of the values."))
                .shortFor("path")
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES, ActionSpec.Trait.PREPARES)
                .file("path", NamedFile.Use.READS_VARIABLES)
                .says(fields -> "Load variables from " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) {
        Path file = step.existingInput(step.fields().text("path"));
        try {
            (step.fields().flag("verbatim") ? EnvFile.readVerbatim(file) : EnvFile.read(file))
                    .forEach(step.variables()::set);
        } catch (InputException e) {
            throw new StepFailure(
                    Location.of(file, e.line()).shownFrom(step.project().root()) + ": " + e.reason());
        }
    }
}
