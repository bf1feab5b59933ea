package dev.rehearse.steps.navigation;

import com.microsoft.playwright.Page;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.TextFile;

/** Shows HTML that comes from the step or a file, and from no server. */
public final class SetContent implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("setContent", "Navigate", "Shows HTML without visiting a site.")
                .example("setContent: \"<h1>Hello</h1>\"")
                .fields(
                        Field.text("html", "The page's source."),
                        Field.path("path", "A file with the source."),
                        GoTo.WAIT_UNTIL)
                .shortFor("html")
                .rule(fields -> fields.has("html") != fields.has("path"), "“setContent” needs either “html” or “path”.")
                .traits(ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.STARTS)
                .file("path", NamedFile.Use.READS)
                .says(fields -> "Show " + fields.optionalText("path").orElse("the given HTML"));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        String html = fields.optionalText("html")
                .orElseGet(() ->
                        TextFile.read(step.existingInput(fields.text("path"))).text());
        step.page()
                .setContent(
                        html,
                        new Page.SetContentOptions()
                                .setWaitUntil(GoTo.waitUntil(fields))
                                .setTimeout(step.timeout()));
    }
}
