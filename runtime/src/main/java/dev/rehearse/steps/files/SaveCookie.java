package dev.rehearse.steps.files;

import com.microsoft.playwright.options.Cookie;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.SavedOutput;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Keeps a cookie in a variable or a file, for another session. */
public final class SaveCookie implements Action {
    private static final int SHORTEST_SECRET = 12;

    @Override
    public ActionSpec spec() {
        return Cookies.describe("saveCookie", "Keeps a cookie in a variable, or in a file that git ignores.")
                .fields(Field.flag("overwrite", "Whether a file that exists is replaced.")
                        .orElse(true))
                .traits(ActionSpec.Trait.OBSERVES)
                .file("path", NamedFile.Use.WRITES_LOGIN)
                .says(fields -> "Save " + Cookies.subject(fields));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        List<Cookie> cookies = new ArrayList<>();
        BooleanSupplier isSet = () -> cookies.addAll(step.session().context().cookies().stream()
                .filter(cookie -> Cookies.isMeant(fields, Cookies.write(cookie)))
                .toList());
        if (!step.session().await(step.deadline(), isSet)) {
            throw new StepFailure("The browser did not get " + Cookies.subject(fields) + " "
                    + step.deadline().within() + ". Check the name and the domain.");
        }
        cookies.stream()
                .filter(cookie -> cookie.value.length() >= SHORTEST_SECRET)
                .forEach(cookie -> step.secrets().add(cookie.value));
        if (!fields.has("path")) {
            List<Value.Table> json = cookies.stream().map(Cookies::write).toList();
            step.variables().set(Cookies.variable(fields), Json.write(json.size() == 1 ? json.get(0) : json));
        } else if (!fields.flag("overwrite") && Files.exists(step.input(SavedOutput.pathOf(fields)))) {
            step.skip(SavedOutput.pathOf(fields) + " exists, and “overwrite” is false.");
        } else {
            AtomicFile.writePrivate(step.privateOutput(SavedOutput.pathOf(fields)), Cookies.toFile(cookies));
        }
    }
}
