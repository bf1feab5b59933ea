package dev.rehearse.steps.files;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;

/** Saves the page as its scripts have left it. */
public final class SaveHtml implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("saveHtml", "Files", "Saves the page's HTML as it is now, with secrets hidden.")
                .example("saveHtml: page.html")
                .fields(Field.path("path", "The file to write.").needed())
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES)
                .says(fields -> "Save the page as " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        AtomicFile.write(
                step.output(step.fields().text("path")),
                step.secrets().hide(step.page().content()));
    }
}
