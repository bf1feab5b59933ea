package dev.rehearse.export.playwright;

import static dev.rehearse.export.playwright.Js.call;
import static dev.rehearse.export.playwright.Js.options;

import dev.rehearse.data.Value;
import dev.rehearse.links.StepFiles;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The steps that check something or use the network, as statements of a Playwright test. */
final class CheckCode extends FieldCode {
    static final Set<String> ACTIONS =
            Set.of("find", "page", "wait", "screenshot", "route", "runBrowserScript", "checkLink", "httpRequest");

    CheckCode(Project project, Step step) {
        super(project, step);
    }

    @Override
    String statements() {
        return switch (step.action()) {
            case "find" -> find();
            case "page" ->
                lines(
                        given("title", name -> expect("page", "toHaveTitle", pattern(name))),
                        given("url", name -> expect("page", "toHaveURL", call("address", pattern(name)))));
            case "wait" ->
                lines(
                        given("ms", name -> awaited("page.waitForTimeout", number(name))),
                        hasTarget() ? expect(target() + ".first()", "toBeVisible", "") : "",
                        given(
                                "function",
                                name -> poll(call("script", "page", Js.literal(fields.text(name))), "toBeTruthy", "")),
                        has("networkIdle") ? awaited("page.waitForLoadState", "\"networkidle\"") : "");
            case "screenshot" -> screenshot();
            case "route" -> route();
            case "runBrowserScript" -> script();
            case "checkLink" -> request("GET", "[200, 301, 302, 307, 308]");
            case "httpRequest" -> request(plain("method"), "[200, 201]");
            default -> throw new Js.Inexpressible(Words.quote(step.action()));
        };
    }

    private String poll(String value, String matcher, String argument) {
        return awaited(call("expect.poll", "() => " + value, options("timeout", timeout)) + "." + matcher, argument);
    }

    private String find() {
        String all = target() + given("matchText", name -> ".filter({ hasText: whole(" + pattern(name) + ") })");
        if (flag("absent").equals("true") || has("count")) {
            return expect(all, "toHaveCount", fields.flag("absent") ? "0" : number("count"));
        }
        String one = all + ".first()";
        if (fields.has("saveAs")
                && fields.optionalText("matchText")
                        .flatMap(text -> TextPattern.of(text).regex())
                        .isPresent()) {
            throw new Js.Inexpressible("saving a part of a text");
        }
        return lines(
                expect(one, "toBeVisible", ""),
                given("value", name -> poll(call("shownValue", one), "toMatch", call("whole", pattern(name)))),
                given("checked", name -> expect(one, (fields.flag(name) ? "" : "not.") + "toBeChecked", "")),
                given("enabled", name -> expect(one, fields.flag(name) ? "toBeEnabled" : "toBeDisabled", "")),
                given(
                        "saveAs",
                        name -> call("vars.set", Js.literal(fields.text(name)), "await " + call("shownValue", one))
                                + ";"));
    }

    private String screenshot() {
        Path baseline = StepFiles.output(step)
                .filter(file -> FileNames.extension(file).equals("png"))
                .orElseThrow(() -> new Js.Inexpressible("a picture that is no PNG, or has a variable in its name"));
        translated.add("path");
        Value.Table crop = fields.values()
                .get("crop")
                .map(given -> Target.of(given).values())
                .orElse(Value.Table.EMPTY);
        Value padding = crop.get("padding").orElse(Value.of(0));
        Value.Table element = crop.with("padding", null);
        String clip = "";
        if (!(fields.values().get("crop").orElse(padding) instanceof Value.Items)
                && padding.toJava() instanceof Number
                && element.entries().keySet().stream().allMatch(Target::isField)
                && !fields.flag("fullPage")) {
            clip = given(
                    "crop",
                    name -> "await "
                            + call(
                                    "around",
                                    Js.locator(withoutOwnPrefix(new Target(element))),
                                    Js.literal(Double.valueOf(padding.asText()))));
        }
        return awaited(
                "expect(page).toHaveScreenshot",
                Js.literal(List.of(project.show(baseline).split("/"))),
                options(
                        "clip",
                        clip,
                        "fullPage",
                        flag("fullPage"),
                        "maxDiffPixelRatio",
                        number("maxVariation"),
                        "threshold",
                        number("threshold"),
                        "timeout",
                        timeout));
    }

    private String route() {
        Fields respond = fields.group("respond");
        Optional<Value> json =
                respond.value("json").or(() -> respond.value("body").filter(body -> !(body instanceof Value.Scalar)));
        String handle = flag("block").equals("true")
                ? "route.abort()"
                : has("headers")
                        ? "route.fallback({ headers: { ...route.request().headers(), ..."
                                + Js.map(fields.map("headers")) + " } })"
                        : call(
                                "route.fulfill",
                                options(
                                        "status", Js.number(respond, "status"),
                                        "json", json.map(Js::value).orElse(""),
                                        "body",
                                                json.isPresent()
                                                        ? ""
                                                        : respond.optionalText("body")
                                                                .map(Js::text)
                                                                .orElse(""),
                                        "path",
                                                respond.optionalText("path")
                                                        .map(this::inProject)
                                                        .orElse(""),
                                        "contentType",
                                                respond.optionalText("contentType")
                                                        .map(Js::text)
                                                        .orElse(""),
                                        "headers", respond.has("headers") ? Js.map(respond.map("headers")) : ""));
        translated.add("respond");
        String body = has("resourceTypes")
                ? Js.literal(fields.texts("resourceTypes")) + ".includes(route.request().resourceType()) ? " + handle
                        + " : route.fallback()"
                : handle;
        return awaited(
                "page.context().route", has("url") ? call("address", pattern("url")) : "\"**\"", "(route) => " + body);
    }

    private String script() {
        if (flag("onEveryPage").equals("true")) {
            return awaited("page.context().addInitScript", Js.literal(plain("script")));
        }
        String run = "await "
                + call(
                        "script",
                        "page",
                        Js.literal(plain("script")),
                        given("args", name -> Js.value(Value.of(fields.values().list(name)))));
        if (!fields.has("output") && !fields.has("saveAs")) {
            return run + ";";
        }
        return lines(
                "const result = asText(" + run + ");",
                given("output", name -> "expect(result).toMatch(" + call("whole", pattern(name)) + ");"),
                given("saveAs", name -> call("vars.set", Js.literal(fields.text(name)), "result") + ";"));
    }

    private String request(String method, String usual) {
        translated.addAll(List.of("request", "response"));
        Fields sent = fields.group("request");
        Fields expected = fields.group("response");
        if (expected.has("headers")
                || expected.has("required")
                || expected.values()
                        .get("body")
                        .filter(body ->
                                body.asText().startsWith("[") || body.asText().contains(":["))
                        .isPresent()) {
            throw new Js.Inexpressible("headers, required fields or lists in “response”");
        }
        return lines(
                "const response = "
                        + awaited(
                                "request.fetch",
                                url("url"),
                                options(
                                        "method",
                                        Js.text(method),
                                        "headers",
                                        has("headers")
                                                ? Js.map(fields.map("headers"))
                                                : sent.has("headers") ? Js.map(sent.map("headers")) : "",
                                        "params",
                                        has("params")
                                                ? Js.map(fields.map("params"))
                                                : sent.has("parameters") ? Js.map(sent.map("parameters")) : "",
                                        "data",
                                        sent.value("body").map(Js::value).orElse(""),
                                        "timeout",
                                        timeout)),
                "expect(" + (has("statusCodes") ? "[" + value("statusCodes") + "].flat()" : usual)
                        + ").toContain(response.status());",
                expected.value("body")
                        .map(body -> body instanceof Value.Table
                                ? "expect(await response.json()).toMatchObject(" + Js.value(body) + ");"
                                : "expect(await response.text()).toMatch(" + Js.pattern(body.asText()) + ");")
                        .orElse(""),
                given(
                        "saveAs",
                        name -> call("vars.set", Js.literal(fields.text(name)), "await response.text()") + ";"));
    }
}
