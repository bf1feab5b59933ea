package dev.rehearse.steps.checks;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.PageScript;
import dev.rehearse.browser.Traffic;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Waits for something that no other step waits for by itself. */
public final class Wait implements Action {
    private static final int IDLE_MS = 500;
    private static final List<String> KINDS = List.of("ms", "request", "response", "webSocket", "function");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("wait", "Check", "Waits for an element, a request, a message or a condition.")
                .example("wait: {response: /api/orders}")
                .fields(
                        Field.integer("ms", "A fixed time, in milliseconds. Other steps wait by themselves."),
                        Field.pattern("request", "The address of a request that the last action caused."),
                        Field.pattern("response", "The address of an answer, which must not be an error."),
                        Field.of(
                                "statusCodes", Field.Type.INTEGERS, "The answers that pass. By default any below 400."),
                        Field.part("webSocket", "Part of the text of a WebSocket frame that the page receives."),
                        Field.of("function", Field.Type.CODE, "JavaScript that becomes true in the page."),
                        Field.flag("networkIdle", "Until no request has been under way for half a second."),
                        Field.text("saveAs", "A variable for the frame's text, or for the address."))
                .shortForm(value -> value.asText().equals("true")
                        ? Value.Table.EMPTY.with("ms", 5000)
                        : Value.Table.EMPTY.with(value.asText().matches("(?s)[-$\\d].*") ? "ms" : Target.SHORT, value))
                .traits(
                        ActionSpec.Trait.TAKES_TARGET,
                        ActionSpec.Trait.OBSERVES,
                        ActionSpec.Trait.CHECKS,
                        ActionSpec.Trait.WAITS)
                .rule(
                        fields -> fields.optionalTarget().isPresent()
                                || fields.flag("networkIdle")
                                || KINDS.stream().anyMatch(fields::has),
                        "“wait” needs a time, an element, or one of request, response, webSocket, function and networkIdle.")
                .says(Wait::sentence);
    }

    private static String sentence(Fields fields) {
        return fields.optionalTarget()
                .map(target -> "Wait for " + target.describe())
                .or(() -> fields.optionalText("request").map(url -> "Wait for a request to " + url))
                .or(() -> fields.optionalText("response").map(url -> "Wait for an answer from " + url))
                .or(() -> fields.optionalText("webSocket").map(text -> "Wait for the message " + Words.quote(text)))
                .or(() -> fields.optionalText("ms").map(ms -> "Wait " + ms + " ms"))
                .orElse(fields.has("function") ? "Wait for a condition" : "Wait until the network is idle");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        if (fields.has("ms")) {
            step.deadline().allow(step.deadline().remainingMs() + fields.integer("ms"));
            LongConsumer pause = step.sessions()
                    .currentIfOpen()
                    .<LongConsumer>map(session -> session::pump)
                    .orElse(Deadline::sleep);
            pause.accept(fields.integer("ms"));
        }
        fields.optionalTarget().ifPresent(target -> step.finder().seen(target));
        fields.optionalText("request")
                .ifPresent(url -> event(step, Traffic.Kind.REQUEST, Urls.matcher(url), "request to " + url));
        fields.optionalText("response").ifPresent(url -> response(step, url));
        if (fields.has("webSocket")) {
            TextPattern text = fields.pattern("webSocket");
            event(step, Traffic.Kind.WEB_SOCKET, text::isIn, "WebSocket frame with " + text);
        }
        fields.optionalText("function").ifPresent(script -> condition(step, script));
        if (fields.flag("networkIdle")) {
            Traffic traffic = step.session().traffic();
            step.session().pump(50);
            if (!step.session().await(step.deadline(), () -> traffic.isIdleFor(IDLE_MS))) {
                throw new StepFailure("The network did not fall idle "
                        + step.deadline().within() + "." + listed(step, " Still under way: ", traffic.pending())
                        + " Wait for an element instead.");
            }
        }
    }

    private static void response(StepContext step, String url) {
        Traffic.Event answer = event(step, Traffic.Kind.RESPONSE, Urls.matcher(url), "answer from " + url);
        List<Integer> allowed = step.fields().integers("statusCodes");
        if (allowed.isEmpty() ? answer.status() >= 400 : !allowed.contains(answer.status())) {
            throw new StepFailure(answer.text() + " answered " + answer.status()
                    + ". If that is expected, list it under “statusCodes”.");
        }
    }

    private static Traffic.Event event(StepContext step, Traffic.Kind kind, Predicate<String> wanted, String what) {
        Traffic traffic = step.session().traffic();
        List<Traffic.Event> found = new ArrayList<>();
        if (!step.session()
                .await(
                        step.deadline(),
                        () -> traffic.take(kind, wanted).map(found::add).isPresent())) {
            throw new StepFailure("There was no " + what + " " + step.deadline().within() + "."
                    + listed(step, " Since the last action there were: ", traffic.recent(kind)));
        }
        step.fields()
                .optionalText("saveAs")
                .ifPresent(name -> step.variables().set(name, found.get(0).text()));
        return found.get(0);
    }

    private static String listed(StepContext step, String lead, List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .distinct()
                        .limit(5)
                        .map(item -> Words.shorten(step.secrets().hide(item)))
                        .collect(Collectors.joining(", ", lead, "."));
    }

    private static void condition(StepContext step, String script) {
        String[] last = {""};
        boolean met = step.session().await(step.deadline(), () -> {
            try {
                return PageScript.holds(step.page(), script);
            } catch (PlaywrightException notYet) {
                if (BrowserErrors.isFatal(notYet)
                        || BrowserErrors.reason(notYet).startsWith("SyntaxError")) {
                    throw notYet;
                }
                last[0] = " It last threw " + BrowserErrors.reason(notYet);
                return false;
            }
        });
        if (!met) {
            throw new StepFailure(Words.quote(script) + " did not become true "
                    + step.deadline().within() + "." + last[0]);
        }
    }
}
