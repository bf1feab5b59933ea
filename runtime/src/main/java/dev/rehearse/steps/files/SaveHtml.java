package dev.rehearse.steps.files;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.util.regex.Pattern;

/** Saves the page as its scripts have left it. */
public final class SaveHtml implements Action {
    /** The start of a comment that the next run would read as a step, since a saved page lies among the guides. */
    private static final Pattern STATEMENT = Pattern.compile("(?i)<!--(?=[\\s\\p{Z}]*(step|test))");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("saveHtml", "Files", "Saves the page's HTML as it is now, with secrets hidden.")
                .example("saveHtml: page.html")
                .fields(Field.path("path", "The file to write.").needed())
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.ILLUSTRATES)
                .file("path", NamedFile.Use.WRITES)
                .says(fields -> "Save the page as " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        String html = STATEMENT.matcher(step.parsedPage().content()).replaceAll("$0 (saved) ");
        AtomicFile.write(step.output(step.fields().text("path")), step.secrets().hide(html));
    }
}
