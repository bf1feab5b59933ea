package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.UnsupportedStep;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Variables;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.List;

/** Translates requests, commands and scripts, whose fields are nearly the native ones. */
record CommandSteps(Reading reading) {
    private Value.Table saved(Value.Table fields) {
        return reading.isForeign() ? reading.withOnePath(fields) : fields;
    }

    List<Value.Table> checkLink(Value payload) {
        return List.of(step("checkLink", withHeaders(Addresses.complete(Reading.longForm(payload, "url"), reading))));
    }

    List<Value.Table> httpRequest(Value payload) {
        Value.Table own = saved(Addresses.complete(Reading.longForm(payload, "url"), reading));
        if (own.has("openApi")) {
            throw new UnsupportedStep("OpenAPI operations are");
        }
        if (reading.isForeign() && own.has("params")) {
            Value.Table request = own.table("request");
            own = own.with("params", null)
                    .with(
                            "request",
                            request.with("parameters", own.table("params").withAll(request.table("parameters"))));
        }
        for (String side : List.of("request", "response")) {
            if (own.get(side).orElse(null) instanceof Value.Table message) {
                own = own.with(side, withBody(withHeaders(message)));
            }
        }
        return List.of(step("httpRequest", own));
    }

    /** Headers may be written as lines of text. */
    private static Value.Table withHeaders(Value.Table message) {
        if (!(message.get("headers").orElse(null) instanceof Value.Scalar lines)) {
            return message;
        }
        Value.Table headers = Value.Table.EMPTY;
        for (String line : lines.text().lines().filter(text -> !text.isBlank()).toList()) {
            String[] parts = line.split(":", 2);
            if (parts.length < 2) {
                throw new InputException(lines.line(), Words.quote(line) + " is no header. Write it as Name: value.");
            }
            headers = headers.with(parts[0].strip(), parts[1].strip());
        }
        return message.with("headers", headers);
    }

    /** Doc Detective takes an empty body for none, and JSON in a text for JSON. */
    private Value.Table withBody(Value.Table message) {
        String body = message.text("body").orElse("").strip();
        if (!reading.isForeign() || !body.matches("(?s)|[\\[{].*")) {
            return message;
        }
        try {
            return message.with("body", body.matches("|\\{}") ? null : Json.read(body));
        } catch (InputException textAfterAll) {
            return message;
        }
    }

    List<Value.Table> command(String action, Value payload) {
        Value.Table own = saved(Reading.longForm(payload, action.equals("runShell") ? "command" : "code"));
        String folder = own.text("workingDirectory").orElse(".");
        own = reading.path(folder).equals(folder) ? own : own.with("workingDirectory", reading.path(folder));
        if (action.equals("runShell")) {
            own = Reading.orElse(own, "shell", reading.config().text("shell").orElse(null));
        }
        if (reading.isForeign() && own.text("stdio").filter(String::isEmpty).isPresent()) {
            own = own.with("stdio", null);
        }
        String language = own.text("language").orElse("");
        if (language.matches("py|js")) {
            own = own.with("language", language.equals("py") ? "python" : "javascript");
        }
        if (own.get("background").orElse(null) instanceof Value.Table background) {
            Value.Table ready = background.table("waitUntil");
            ready = ready.withAll(Written.fields(
                    "port",
                    ready.table("port").get("port"),
                    "httpGet",
                    ready.table("httpGet").get("url")));
            own = own.with(
                    "background",
                    reading.without(background, "tty").with("waitUntil", background.has("waitUntil") ? ready : null));
        }
        return List.of(step(action, own));
    }

    /** Doc Detective looks for the expected output anywhere in the result. */
    List<Value.Table> runBrowserScript(Value payload) {
        Value.Table own = saved(Reading.longForm(payload, "script"));
        String output = own.text("output").orElse("");
        boolean plain = !output.isEmpty()
                && Variables.namesIn(output).isEmpty()
                && TextPattern.of(output).regex().isEmpty();
        return List.of(step(
                "runBrowserScript",
                reading.isForeign() && plain ? own.with("output", "/" + TextPattern.escape(output) + "/") : own));
    }

    List<Value.Table> withFile(String action, Value payload) {
        boolean isPath = action.equals("loadVariables") || payload.asText().endsWith(".txt");
        return List.of(step(
                action, payload instanceof Value.Table || isPath ? saved(Reading.longForm(payload, "path")) : payload));
    }
}
