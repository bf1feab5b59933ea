package dev.rehearse.export.playwright;

import static dev.rehearse.export.playwright.Js.call;
import static dev.rehearse.export.playwright.Js.options;

import dev.rehearse.guide.Reference;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.custom.Prefixes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One step's fields as JavaScript. A field that its translation never asks for makes the whole step inexpressible. */
abstract class FieldCode {
    static final Set<String> ALWAYS_TRANSLATED =
            Set.of("description", "timeout", "optional", "expectError", "disabled", "secret", "stepId");
    private static final Pattern PREFIX = Pattern.compile("\"(?:target|selector|within|has|frame)\":\\[?\"([\\w-]++)/");

    final Project project;
    final Step step;
    final Fields fields;
    final String timeout;
    final Set<String> translated = new HashSet<>(ALWAYS_TRANSLATED);

    FieldCode(Project project, Step step) {
        this.project = project;
        this.step = step;
        fields = step.fields();
        timeout = fields.has("timeout") ? Js.number(fields, "timeout") : "";
    }

    abstract String statements();

    String whole() {
        String statements = statements();
        for (String key : fields.values().entries().keySet()) {
            if (!translated.contains(key)) {
                throw untranslated(step, key);
            }
        }
        return statements;
    }

    static Js.Inexpressible untranslated(Step step, String field) {
        return new Js.Inexpressible(Words.quote(field) + " in " + Words.quote(step.action()));
    }

    String expect(String subject, String matcher, String argument) {
        return awaited("expect(" + subject + ")." + matcher, argument, options("timeout", timeout));
    }

    static String awaited(String function, String... arguments) {
        return "await " + call(function, arguments) + ";";
    }

    static String lines(String... lines) {
        return Stream.of(lines).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }

    boolean hasTarget() {
        return fields.optionalTarget().isPresent();
    }

    Target targetTaken() {
        translated.addAll(fields.target().values().entries().keySet());
        return withoutOwnPrefix(fields.target());
    }

    /** Playwright would take a prefix that only Rehearse or the project knows for a part of the text. */
    Target withoutOwnPrefix(Target target) {
        PREFIX.matcher(target.values().asText())
                .results()
                .map(found -> found.group(1))
                .filter(prefix -> prefix.matches("own|own-part|any|script")
                        || Prefixes.ofTool(prefix).isPresent()
                        || Prefixes.isDeclared(project, prefix))
                .findFirst()
                .ifPresent(prefix -> {
                    throw new Js.Inexpressible("the prefix " + prefix + "/");
                });
        return target;
    }

    String position(String name) {
        if (!fields.values().table(name).text("from").orElse("top-left").equals("top-left")) {
            throw new Js.Inexpressible("“from” in a position");
        }
        return given(
                name, any -> options("x", Js.number(fields.group(name), "x"), "y", Js.number(fields.group(name), "y")));
    }

    String target() {
        return Js.locator(targetTaken());
    }

    String inner(String name) {
        return given(name, any -> Js.locator(withoutOwnPrefix(fields.target(name))));
    }

    /** Also notes that the field is translated, as do all that follow. */
    boolean has(String name) {
        translated.add(name);
        return fields.has(name);
    }

    String given(String name, UnaryOperator<String> code) {
        return has(name) ? code.apply(name) : "";
    }

    String plain(String name) {
        translated.add(name);
        return fields.text(name);
    }

    String text(String name) {
        return given(name, any -> Js.text(fields.text(name)));
    }

    String pattern(String name) {
        return given(name, any -> Js.pattern(fields.text(name)));
    }

    String number(String name) {
        return given(name, any -> Js.number(fields, name));
    }

    String flag(String name) {
        return given(name, any -> String.valueOf(fields.flag(name)));
    }

    String value(String name) {
        return given(name, any -> Js.value(fields.value(name).orElseThrow()));
    }

    String path(String name) {
        return given(name, any -> inProject(fields.text(name)));
    }

    String url(String name) {
        Reference page = new Reference(step.location(), plain(name), false);
        boolean onDisk = !project.settings().has("origin")
                && !project.settings().has("server")
                && !page.path().isEmpty()
                && page.file(project.root()).filter(Files::isRegularFile).isPresent();
        return onDisk ? call("fileUrl", inProject(page.destination())) : text(name);
    }

    String inProject(String written) {
        String folder = project.show(FileNames.folderOf(step.location().file()));
        return call("file", Js.text(folder.isEmpty() ? written : Variables.escape(folder) + "/" + written));
    }
}
