package dev.rehearse.steps.files;

import dev.rehearse.browser.SavedLogin;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;

/** Saves cookies and storage, so that later tests start signed in. */
public final class SaveState implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "saveState", "Files", "Saves the login: cookies and storage, in a file that git ignores.")
                .example("saveState: login.json")
                .fields(Field.path("path", "The file to write.").needed())
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES)
                .file("path", NamedFile.Use.WRITES_LOGIN)
                .says(fields -> "Save the login to " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        if (step.sessions().currentIfOpen().isEmpty()) {
            throw new StepFailure("No page is open, so there is no login to save. Sign in before this step.");
        }
        String state = SavedLogin.of(step.session(), SavedLogin.tabStorageOf(step.session()), false);
        AtomicFile.writePrivate(step.privateOutput(step.fields().text("path")), state);
    }
}
