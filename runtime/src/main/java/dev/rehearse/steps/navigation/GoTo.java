package dev.rehearse.steps.navigation;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.WaitUntilState;
import dev.rehearse.browser.SignInPages;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.util.List;
import java.util.Locale;

/** Opens a page, and fails if the server answers with an error. */
public final class GoTo implements Action {
    static final Field WAIT_UNTIL = Field.choice(
                    "waitUntil",
                    "How far the page must have loaded.",
                    "load",
                    "domcontentloaded",
                    "networkidle",
                    "commit")
            .orElse("load");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("goTo", "Navigate", "Opens a page.")
                .example("goTo: /orders")
                .fields(
                        Field.of("url", Field.Type.URL, "The address, whole or relative to the origin.")
                                .needed(),
                        Field.of(
                                "origin",
                                Field.Type.URL,
                                "What a relative address resolves against, if not the project's origin."),
                        Field.of("params", Field.Type.MAP, "Query parameters to add."),
                        Field.of(
                                "statusCodes", Field.Type.INTEGERS, "The answers that pass. By default any below 400."),
                        WAIT_UNTIL)
                .shortFor("url")
                .traits(ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.CHANGES_VIEW, ActionSpec.Trait.STARTS)
                .file("url", NamedFile.Use.OPENS)
                .says(fields -> "Go to " + fields.text("url"));
    }

    static WaitUntilState waitUntil(Fields fields) {
        return WaitUntilState.valueOf(fields.text("waitUntil").toUpperCase(Locale.ROOT));
    }

    @Override
    public void run(StepContext step) {
        open(
                step,
                step.url(step.fields().map("params")),
                waitUntil(step.fields()),
                step.fields().integers("statusCodes"));
    }

    /** @param allowed the statuses that pass; if empty, any below 400 */
    static void open(StepContext step, String url, WaitUntilState until, List<Integer> allowed) {
        int status = 200;
        try {
            Response response = step.page()
                    .navigate(
                            url, new Page.NavigateOptions().setWaitUntil(until).setTimeout(step.timeout()));
            status = response == null ? status : response.status();
        } catch (TimeoutError e) {
            List<String> pending = step.session().traffic().pending();
            throw new StepFailure(
                    url + " did not finish loading " + step.deadline().within() + "."
                            + (pending.isEmpty() ? "" : " Still unanswered: " + pending.get(0) + ".")
                            + " Check the server, or raise “timeout”.");
        } catch (PlaywrightException e) {
            // Chromium treats an error status with an empty body as a network failure.
            boolean refused = String.valueOf(e.getMessage()).contains("ERR_INVALID_AUTH_CREDENTIALS");
            if (!refused && !String.valueOf(e.getMessage()).contains("ERR_HTTP_RESPONSE_CODE_FAILURE")) {
                throw e;
            }
            status = refused ? 401 : step.session().traffic().pageStatus();
        }
        step.session().actions().excusePage();
        step.result("statusCode", status);

        if (allowed.isEmpty() && status >= 400 && step.expectsError()) {
            step.trouble(url + " answered " + status + ".");
        } else if (allowed.isEmpty() ? status >= 400 : !allowed.contains(status)) {
            throw new StepFailure(url + " answered " + status
                    + (allowed.isEmpty()
                            ? ". " + SignInPages.remedyFor(status)
                            : ", which is not among the “statusCodes” " + allowed + "."));
        }
    }
}
