package dev.rehearse.export;

import static dev.rehearse.export.Js.call;
import static dev.rehearse.export.Js.options;

import dev.rehearse.data.Value;
import dev.rehearse.links.Reference;
import dev.rehearse.links.StepFiles;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One step as statements of a Playwright test. A field that is not translated makes the whole step inexpressible. */
final class StepCode {
    private static final Set<String> ALWAYS =
            Set.of("description", "timeout", "optional", "disabled", "secret", "stepId");

    private final Project project;
    private final Step step;
    private final Fields fields;
    private final Set<String> translated = new HashSet<>(ALWAYS);
    private final String timeout;

    private StepCode(Project project, Step step) {
        this.project = project;
        this.step = step;
        fields = step.fields();
        timeout = fields.has("timeout") ? Js.number(fields, "timeout") : "";
    }

    /** Throws {@link Js.Inexpressible}. */
    static String of(Project project, Step step) {
        StepCode code = new StepCode(project, step);
        String statements = code.statements();
        code.fields.values().entries().keySet().stream()
                .filter(key -> !code.translated.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw new Js.Inexpressible(Words.quote(key) + " in " + Words.quote(step.action()));
                });
        return statements;
    }

    private String statements() {
        return switch (step.action()) {
            case "goTo" ->
                awaited(
                        "open",
                        "page",
                        url("url"),
                        options(
                                "statusCodes",
                                given("statusCodes", name -> "[" + value(name) + "].flat()"),
                                "waitUntil",
                                text("waitUntil"),
                                "timeout",
                                timeout));
            case "history" ->
                awaited("page."
                        + switch (plain("go")) {
                            case "back" -> "goBack";
                            case "forward" -> "goForward";
                            default -> "reload";
                        });
            case "setContent" -> awaited("page.setContent", has("path") ? call("read", path("path")) : text("html"));
            case "click" ->
                awaited(
                        target() + ".click",
                        options(
                                "button",
                                text("button"),
                                "clickCount",
                                number("count"),
                                "delay",
                                number("duration"),
                                "modifiers",
                                given(
                                        "modifiers",
                                        name -> Js.literal(fields.texts(name).stream()
                                                .map(Keys::chord)
                                                .toList())),
                                "position",
                                value("position"),
                                "timeout",
                                timeout));
            case "hover" -> awaited(target() + ".hover", options("position", value("position"), "timeout", timeout));
            case "fill" -> awaited(target() + ".fill", text("value"), options("timeout", timeout));
            case "check", "uncheck" -> awaited(target() + "." + step.action(), options("timeout", timeout));
            case "select" ->
                awaited(
                        "choose",
                        target(),
                        given(
                                "option",
                                name -> fields.texts(name).stream()
                                        .map(Js::text)
                                        .collect(Collectors.joining(", "))));
            case "press" ->
                awaited((hasTarget() ? target() : "page.keyboard") + ".press", Js.literal(Keys.chord(plain("key"))));
            case "type" -> type();
            case "dragAndDrop" ->
                has("value")
                        ? awaited(inner("source") + ".fill", text("value"))
                        : awaited(
                                inner("source") + ".dragTo",
                                inner("target"),
                                options(
                                        "sourcePosition",
                                        value("sourcePosition"),
                                        "targetPosition",
                                        value("targetPosition"),
                                        "steps",
                                        "12"));
            case "scroll" -> scroll();
            case "upload" ->
                awaited(
                        "upload",
                        Js.locator(targetTaken(), "page", false),
                        given(
                                "files",
                                name -> fields.texts(name).stream()
                                        .map(this::inProject)
                                        .collect(Collectors.joining(", ", "[", "]"))));
            case "download" ->
                awaited("download", target(), options("path", path("path"), "contains", pattern("contains")));
            case "dialog" ->
                call(
                                "dialogs.push",
                                options(
                                        "answer",
                                        Js.literal(plain("answer")),
                                        "message",
                                        pattern("message"),
                                        "input",
                                        text("input")))
                        + ";";
            case "tab" -> tab();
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
                                name -> expect("script(page, " + Js.literal(fields.text(name)) + ")", "toBeTruthy", "")
                                        .replace("await expect(script(", "await expect.poll(() => script(")),
                        has("networkIdle") ? awaited("page.waitForLoadState", "\"networkidle\"") : "");
            case "screenshot" -> screenshot();
            case "pdf" ->
                awaited(
                        "page.pdf",
                        options(
                                "path",
                                path("path"),
                                "format",
                                Js.literal(plain("paper")),
                                "landscape",
                                flag("landscape"),
                                "printBackground",
                                "true"));
            case "route" -> route();
            case "runBrowserScript" -> script();
            case "saveState" -> awaited("page.context().storageState", options("path", path("path")));
            case "checkLink" -> request("GET", "[200, 301, 302, 307, 308]");
            case "httpRequest" -> request(plain("method"), "[200, 201]");
            case "set" ->
                fields.values().entries().keySet().stream()
                        .filter(name -> !ActionSpec.isCommon(name))
                        .map(name -> call("vars.set", Js.literal(name), text(name)) + ";")
                        .collect(Collectors.joining("\n"));
            case "loadVariables" -> call("vars.load", path("path")) + ";";
            default -> throw new Js.Inexpressible(Words.quote(step.action()));
        };
    }

    private String type() {
        List<String> lines = new ArrayList<>();
        if (hasTarget()) {
            lines.add(awaited(target() + ".press", "\"End\""));
        }
        if (flag("replace").equals("true")) {
            lines.add(awaited("page.keyboard.press", "\"ControlOrMeta+a\"") + "\n"
                    + awaited("page.keyboard.press", "\"Backspace\""));
        }
        translated.add("keys");
        for (Keys.Part part : fields.texts("keys").stream()
                .flatMap(keys -> Keys.parts(keys).stream())
                .toList()) {
            if (part.isKey() && Keys.isModifier(part.text())) {
                throw new Js.Inexpressible("a held key in “type”");
            }
            lines.add(
                    part.isKey()
                            ? awaited("page.keyboard.press", Js.literal(part.text()))
                            : awaited(
                                    "page.keyboard.type",
                                    Js.text(part.text()),
                                    options("delay", number("inputDelay"))));
        }
        return String.join("\n", lines);
    }

    private String scroll() {
        if (!fields.has("to") && !fields.has("x") && !fields.has("y") && hasTarget()) {
            return awaited(target() + ".scrollIntoViewIfNeeded");
        }
        String move = has("to")
                ? "scrollTo(0, " + (plain("to").equals("top") ? "0" : "box.scrollHeight") + ")"
                : call("scrollBy", has("x") ? "x" : "0", has("y") ? "y" : "0");
        return awaited(
                (hasTarget() ? target() : "page.locator(\":root\")") + ".evaluate",
                (fields.has("to") ? "(box)" : "(box, { x, y })") + " => box." + move,
                fields.has("to") ? "" : options("x", number("x"), "y", number("y")));
    }

    private String tab() {
        if (has("open")) {
            return lines(
                    "page = await page.context().newPage();",
                    plain("open").equals("true") ? "" : awaited("open", "page", url("open")));
        }
        String which = options(
                "newest",
                flag("newest"),
                "index",
                number("index"),
                "title",
                pattern("title"),
                "url",
                given("url", name -> call("address", pattern(name))));
        String tab = which.isEmpty() ? "page" : "await " + call("tab", "page", which);
        return "page = " + (flag("close").equals("true") ? "await " + call("closeTab", tab, "page") : tab) + ";";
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
                given(
                        "value",
                        name -> expect("shownValue(" + one + ")", "toMatch", call("whole", pattern(name)))
                                .replace("await expect(shownValue(", "await expect.poll(() => shownValue(")),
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
                && padding instanceof Value.Scalar
                && element.entries().keySet().stream().allMatch(Target::isField)
                && !fields.flag("fullPage")) {
            clip = given(
                    "crop",
                    name -> "await "
                            + call(
                                    "around",
                                    Js.locator(new Target(element)),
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

    private String expect(String subject, String matcher, String argument) {
        return awaited("expect(" + subject + ")." + matcher, argument, options("timeout", timeout));
    }

    private static String awaited(String function, String... arguments) {
        return "await " + call(function, arguments) + ";";
    }

    private static String lines(String... lines) {
        return Stream.of(lines).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }

    private boolean hasTarget() {
        return fields.optionalTarget().isPresent();
    }

    private Target targetTaken() {
        translated.addAll(fields.target().values().entries().keySet());
        return fields.target();
    }

    private String target() {
        return Js.locator(targetTaken());
    }

    private String inner(String name) {
        return given(name, any -> Js.locator(fields.target(name)));
    }

    /** Also notes that the field is translated, as do all that follow. */
    private boolean has(String name) {
        translated.add(name);
        return fields.has(name);
    }

    private String given(String name, UnaryOperator<String> code) {
        return has(name) ? code.apply(name) : "";
    }

    private String plain(String name) {
        translated.add(name);
        return fields.text(name);
    }

    private String text(String name) {
        return given(name, any -> Js.text(fields.text(name)));
    }

    private String pattern(String name) {
        return given(name, any -> Js.pattern(fields.text(name)));
    }

    private String number(String name) {
        return given(name, any -> Js.number(fields, name));
    }

    private String flag(String name) {
        return given(name, any -> String.valueOf(fields.flag(name)));
    }

    private String value(String name) {
        return given(name, any -> Js.value(fields.value(name).orElseThrow()));
    }

    private String path(String name) {
        return given(name, any -> inProject(fields.text(name)));
    }

    private String url(String name) {
        Reference page = new Reference(step.location(), plain(name), false);
        boolean onDisk = !project.settings().has("origin")
                && !project.settings().has("server")
                && !page.path().isEmpty()
                && page.file(project.root()).filter(Files::isRegularFile).isPresent();
        return onDisk ? call("fileUrl", inProject(page.destination())) : text(name);
    }

    private String inProject(String written) {
        String folder = project.show(FileNames.folderOf(step.location().file()));
        return call("file", Js.text(folder.isEmpty() ? written : Variables.escape(folder) + "/" + written));
    }
}
