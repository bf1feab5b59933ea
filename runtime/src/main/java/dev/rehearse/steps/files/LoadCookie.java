package dev.rehearse.steps.files;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.SavedOutput;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.TextFile;
import java.util.List;

/** Gives the browser a cookie that was kept earlier. */
public final class LoadCookie implements Action {
    @Override
    public ActionSpec spec() {
        return Cookies.describe("loadCookie", "Gives the browser a cookie from a variable or a cookie file.")
                .file("path", NamedFile.Use.READS_LOGIN)
                .says(fields -> "Load " + Cookies.subject(fields));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        String source = fields.has("path") ? SavedOutput.pathOf(fields) : "The variable " + Cookies.variable(fields);
        String text = fields.has("path")
                ? TextFile.read(step.existingInput(source)).text()
                : step.variables()
                        .get(Cookies.variable(fields))
                        .orElseThrow(() ->
                                new StepFailure(source + " has no value. Put a “saveCookie” step before this one."));
        List<Value.Table> cookies = Cookies.parse(text).stream()
                .filter(cookie -> Cookies.isMeant(fields, cookie))
                .toList();
        if (cookies.isEmpty()) {
            throw new StepFailure(
                    source + " does not hold " + Cookies.subject(fields) + ". Make it with a “saveCookie” step.");
        }
        step.session()
                .context()
                .addCookies(cookies.stream()
                        .map(cookie -> cookie.has("domain")
                                ? cookie
                                : cookie.with(
                                        "domain", fields.optionalText("domain").orElse(null)))
                        .map(cookie -> Cookies.read(cookie, step.page().url()))
                        .toList());
    }
}
