package dev.rehearse.steps.network;

import com.microsoft.playwright.Route;
import dev.rehearse.browser.ActionWatcher;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Blocks, changes or answers the page's requests for the rest of the test. */
public final class RouteRequests implements Action {
    private static final List<String> TYPES = List.of(
            "document",
            "stylesheet",
            "image",
            "media",
            "font",
            "script",
            "texttrack",
            "xhr",
            "fetch",
            "eventsource",
            "websocket",
            "manifest",
            "other");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("route", "Network", "Blocks, changes or answers the page's requests from now on.")
                .example("route: {resourceTypes: [image, font], block: true}")
                .fields(
                        Field.pattern("url", "Which addresses: a path, a pattern with *, or a /regex/."),
                        Field.of(
                                "resourceTypes",
                                Field.Type.TEXTS,
                                "Which kinds, such as image, font, script or fetch."),
                        Field.flag("block", "Whether they are refused."),
                        Field.of("headers", Field.Type.MAP, "Headers to add to them."),
                        Field.group(
                                "send",
                                "What to send in their place.",
                                List.of(
                                        Field.of("url", Field.Type.URL, "Another address, with the same protocol."),
                                        Field.text("method", "Another method, such as POST."),
                                        Field.of("body", Field.Type.ANY, "Text, or values to send as JSON."))),
                        Field.group(
                                "respond",
                                "The answer to give in the server's place.",
                                List.of(
                                        Field.integer("status", "Its status.")
                                                .between(100, 599)
                                                .orElse(200),
                                        Field.of("body", Field.Type.ANY, "Text, or values to send as JSON."),
                                        Field.of("json", Field.Type.ANY, "Values to send as JSON."),
                                        Field.path("path", "A file to send."),
                                        Field.text("contentType", "Its media type."),
                                        Field.of("headers", Field.Type.MAP, "Its headers."))))
                .rule(
                        fields -> fields.has("url") || fields.has("resourceTypes"),
                        "“route” needs “url” or “resourceTypes”.")
                .rule(
                        fields -> Stream.of(
                                                fields.flag("block"),
                                                fields.has("headers") || fields.has("send"),
                                                fields.has("respond"))
                                        .filter(given -> given)
                                        .count()
                                == 1,
                        "“route” needs “block”, or “respond”, or “headers” and “send”.")
                .rule(RouteRequests::checkTypes)
                .traits(ActionSpec.Trait.PREPARES)
                .file("respond.path", NamedFile.Use.READS)
                .says(fields -> (fields.flag("block") ? "Block" : fields.has("respond") ? "Answer" : "Change")
                        + " requests for "
                        + fields.optionalText("url").orElseGet(() -> String.join(", ", fields.texts("resourceTypes"))));
    }

    private static void checkTypes(Fields fields) {
        for (String type : fields.texts("resourceTypes")) {
            if (!TYPES.contains(type)) {
                throw new InputException(
                        fields.values().line(),
                        "There is no resource type " + Words.quote(type) + ". " + Words.didYouMean(type, TYPES));
            }
        }
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        List<String> types = fields.texts("resourceTypes");
        Route.FulfillOptions answer = answer(step, fields.group("respond"));
        Fields send = fields.group("send");
        ActionWatcher actions = step.session().actions();
        Optional<String> elsewhere = send.optionalText("url").map(step::url);
        step.session()
                .context()
                .route(fields.optionalText("url").map(Urls::matcher).orElse(any -> true), route -> {
                    if (!types.isEmpty() && !types.contains(route.request().resourceType())) {
                        route.fallback();
                    } else if (fields.flag("block")) {
                        actions.noteByRoute(route.request());
                        route.abort("blockedbyclient");
                    } else if (fields.has("respond")) {
                        actions.noteByRoute(route.request());
                        route.fulfill(answer);
                    } else {
                        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
                        headers.putAll(route.request().headers());
                        headers.putAll(fields.map("headers"));
                        Route.FallbackOptions changed = new Route.FallbackOptions().setHeaders(headers);
                        elsewhere.ifPresent(changed::setUrl);
                        send.optionalText("method").ifPresent(changed::setMethod);
                        send.optionalText("body").ifPresent(changed::setPostData);
                        if (fields.has("send")) {
                            actions.noteByRoute(route.request());
                        }
                        route.fallback(changed);
                    }
                });
    }

    private static Route.FulfillOptions answer(StepContext step, Fields respond) {
        Route.FulfillOptions answer =
                new Route.FulfillOptions().setStatus(respond.integer("status")).setHeaders(respond.map("headers"));
        respond.optionalText("path").ifPresent(path -> answer.setPath(step.existingInput(path)));
        respond.value("body").ifPresent(body -> answer.setBody(body.asText()));
        respond.value("json")
                .or(() -> respond.value("body").filter(body -> !(body instanceof Value.Scalar)))
                .ifPresent(json -> answer.setBody(Json.write(json)).setContentType("application/json"));
        respond.optionalText("contentType").ifPresent(answer::setContentType);
        return answer;
    }
}
