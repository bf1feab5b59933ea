package dev.rehearse.steps.files;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;

/** Replaces the session's cookies and storage with saved ones. */
public final class LoadState implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("loadState", "Files", "Loads a login that saveState wrote.")
                .example("loadState: login.json")
                .fields(Field.path("path", "The saved login.").needed())
                .shortFor("path")
                .traits(ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.STARTS)
                .file("path", NamedFile.Use.READS_LOGIN)
                .says(fields -> "Load the login from " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) {
        Path file = step.existingInput(step.fields().text("path"));
        if (!(Json.read(TextFile.read(file).text()) instanceof Value.Table state)
                || !(state.has("cookies") || state.has("origins"))) {
            throw new StepFailure(step.project().show(file) + " is not a saved login. Make it with a saveState step.");
        }
        step.session().context().setStorageState(file);
    }
}
