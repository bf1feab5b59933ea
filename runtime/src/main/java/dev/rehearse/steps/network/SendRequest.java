package dev.rehearse.steps.network;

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
import dev.rehearse.text.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Calls an API and checks its answer. */
public final class SendRequest implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("httpRequest", "Network", "Sends a request without a browser, and checks the answer.")
                .example("httpRequest: {url: /api/orders, response: {required: [orders]}}")
                .fields(
                        Field.of("url", Field.Type.URL, "The address.").needed(),
                        Field.text("method", "GET, POST, PUT, PATCH or DELETE.").orElse("GET"),
                        Field.of("statusCodes", Field.Type.INTEGERS, "The answers that pass. By default 200 and 201."),
                        Field.group(
                                "request",
                                "What to send.",
                                List.of(
                                        Field.of("headers", Field.Type.MAP, "Its headers."),
                                        Field.of("parameters", Field.Type.MAP, "Its query parameters."),
                                        Field.of("body", Field.Type.ANY, "Text, or values to send as JSON."))),
                        Field.group(
                                "response",
                                "What the answer must have.",
                                List.of(
                                        Field.of(
                                                "headers",
                                                Field.Type.MAP,
                                                "Headers, each with its value or a /regex/."),
                                        Field.of(
                                                "body",
                                                Field.Type.ANY,
                                                "Text that it contains, or values in its JSON."),
                                        Field.of(
                                                "required",
                                                Field.Type.TEXTS,
                                                "Fields that must exist, such as items[0].id."))),
                        Field.flag("allowAdditionalFields", "Whether the JSON may hold more than response.body names.")
                                .orElse(true),
                        Field.text("saveAs", "A variable for the answer's body."))
                .fields(SavedOutput.FIELDS)
                .shortFor("url")
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.SLOW)
                .file("path", NamedFile.Use.COMPARES)
                .says(fields -> "Send " + fields.text("method").toUpperCase(Locale.ROOT) + " " + fields.text("url"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Fields request = fields.group("request");
        String url = step.url(request.map("parameters"));
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Optional<Value> body = request.value("body");
        body.filter(value -> !(value instanceof Value.Scalar))
                .ifPresent(json -> headers.put("Content-Type", "application/json"));
        headers.putAll(request.map("headers"));
        Http.Answer answer = Http.send(
                step,
                fields.text("method").toUpperCase(Locale.ROOT),
                url,
                headers,
                body.map(Value::asText).orElse(null));

        if (!answer.whole()) {
            throw new StepFailure("The answer of " + url + " is larger than " + (Limits.FILE_BYTES >> 20)
                    + " MB, the most that Rehearse reads. Use “checkLink” or “download” for it.");
        }
        Value content = ResponseCheck.parse(answer.body());
        Map<String, String> received = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        answer.headers().map().forEach((name, values) -> received.put(name, String.join(", ", values)));
        step.result("response", Map.of("statusCode", answer.status(), "headers", received, "body", content));
        Http.requireStatus(step, url, answer, List.of(200, 201));
        new ResponseCheck(fields.group("response"), fields.flag("allowAdditionalFields"), step.secrets())
                .firstFault(received, answer.body(), content)
                .ifPresent(fault -> {
                    throw new StepFailure("In the answer of " + url + ", " + fault + ".");
                });
        fields.optionalText("saveAs").ifPresent(name -> step.variables().set(name, answer.body()));
        SavedOutput.keep(step, content instanceof Value.Scalar ? answer.body() : Json.pretty(content));
    }
}
