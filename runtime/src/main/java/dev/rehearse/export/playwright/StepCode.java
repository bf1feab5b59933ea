package dev.rehearse.export.playwright;

import static dev.rehearse.export.playwright.Js.call;
import static dev.rehearse.export.playwright.Js.options;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The steps that act on a page, as statements of a Playwright test. */
final class StepCode extends FieldCode {
    private StepCode(Project project, Step step) {
        super(project, step);
    }

    /** Any step's statements. Throws {@link Js.Inexpressible}. */
    static String of(Project project, Step step) {
        return (CheckCode.ACTIONS.contains(step.action()) ? new CheckCode(project, step) : new StepCode(project, step))
                .whole();
    }

    @Override
    String statements() {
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
                                position("position"),
                                "timeout",
                                timeout));
            case "hover" -> awaited(target() + ".hover", options("position", position("position"), "timeout", timeout));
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
                                        position("sourcePosition"),
                                        "targetPosition",
                                        position("targetPosition"),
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
            case "saveState" -> awaited("page.context().storageState", options("path", path("path")));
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
}
