package dev.rehearse.steps.code;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.PageScript;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.SavedOutput;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Runs JavaScript in the page. */
public final class RunBrowserScript implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("runBrowserScript", "Scripts", "Runs JavaScript in the page.")
                .example("runBrowserScript: {script: document.title, output: Orders}")
                .fields(
                        Field.of("script", Field.Type.CODE, "An expression, a function, or statements with return.")
                                .needed(),
                        Field.of(
                                "args",
                                Field.Type.ANY,
                                "Values for the script, as arguments[0] and so on. Variables go here."),
                        Field.pattern("output", "What the result must be, or a /regex/ for a part."),
                        Field.text("saveAs", "A variable for the result."),
                        Field.flag(
                                "onEveryPage",
                                "Whether it runs in each page opened later, before the page's own scripts."))
                .fields(SavedOutput.FIELDS)
                .shortFor("script")
                .traits(ActionSpec.Trait.TAKES_TARGET)
                .rule(
                        fields -> !fields.flag("onEveryPage")
                                || Stream.of("output", "saveAs", "path").noneMatch(fields::has),
                        "A script that runs “onEveryPage” gives no result. Check its effect in a later step.")
                .file("path", NamedFile.Use.COMPARES)
                .says(fields -> "Run a script in the page");
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        if (fields.flag("onEveryPage")) {
            step.session().context().addInitScript(fields.text("script"));
            return;
        }
        Locator element = fields.optionalTarget()
                .map(target -> step.locate(target, Query.Purpose.EDIT))
                .orElse(null);
        Value arguments = Value.of(fields.value("args").map(Value::asList).orElse(List.of()));
        Value result;
        try {
            result = PageScript.run(step.page(), element, fields.text("script"), arguments);
        } catch (PlaywrightException e) {
            throw BrowserErrors.isFatal(e) ? e : new StepFailure("The script failed: " + BrowserErrors.reason(e));
        }
        step.result("result", result);
        String text = result.asText();
        if (fields.has("output") && !fields.pattern("output").matches(text)) {
            throw new StepFailure("The script gave "
                    + Words.quote(Words.shorten(step.secrets().hide(text))) + ", not " + fields.pattern("output")
                    + ".");
        }
        fields.optionalText("saveAs").ifPresent(name -> step.variables().set(name, text));
        SavedOutput.keep(step, text);
    }
}
