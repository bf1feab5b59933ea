package dev.rehearse.steps.network;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import java.util.List;

/** Checks that an address answers. Redirects are followed, so that one to a missing page fails. */
public final class CheckLink implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("checkLink", "Network", "Checks that an address answers, without opening it.")
                .example("checkLink: /help")
                .fields(
                        Field.of("url", Field.Type.URL, "The address.").needed(),
                        Field.of(
                                "origin",
                                Field.Type.URL,
                                "What a relative address resolves against, if not the project's origin."),
                        Field.of("params", Field.Type.MAP, "Query parameters to add."),
                        Field.of("headers", Field.Type.MAP, "Headers to send."),
                        Field.of(
                                "statusCodes",
                                Field.Type.INTEGERS,
                                "The answers that pass. By default 200, 301, 302, 307 and 308."))
                .shortFor("url")
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.OBSERVES)
                .says(fields -> "Check the link " + fields.text("url"));
    }

    @Override
    public void run(StepContext step) {
        String url = step.url(step.fields().map("params"));
        Http.Answer answer = Http.send(step, "GET", url, step.fields().map("headers"), null);
        step.result("statusCode", answer.status());
        Http.requireStatus(step, url, answer, List.of(200, 301, 302, 307, 308));
    }
}
