package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code rehearse.yaml} may say, described once for validation, the settings form and the schema. */
public final class Settings {
    public static final List<Field> HOOKS = List.of(
            Field.of("all", Field.Type.ANY, "Steps, or file#testId, to run once."),
            Field.of("each", Field.Type.ANY, "Steps, or file#testId, to run with every test, in its browser."));

    public static final List<Field> SERVER = List.of(
            Field.path("folder", "A folder to serve on this machine."),
            Field.of("command", Field.Type.CODE, "A command that starts the app."),
            Field.of("url", Field.Type.URL, "The address that answers once the app is ready. By default the origin."),
            Field.integer("port", "The port to serve the folder on, or that the command will listen on.")
                    .between(0, 65535),
            Field.part("stdio", "Output that shows that the command is ready."),
            Field.path("workingDirectory", "Where the command runs. By default the project's folder."),
            Field.integer("timeout", "How long the app may take to start, in milliseconds.")
                    .orElse(60000));

    public static final List<Field> RECORDER = List.of(
            Field.flag("screenshots", "Whether each recorded step gets a picture of its target."),
            Field.path("images", "The folder for pictures, relative to the guide.")
                    .orElse("images"),
            Field.of("sentences", Field.Type.MAP, "Templates that reword or translate the recorded sentences."));

    public static final List<Field> EXPORT = List.of(
            Field.text("title", "The title of a manual of several guides. By default the project folder's name."),
            Field.path("logo", "A picture for its first page."),
            Field.of(
                    "order",
                    Field.Type.TEXTS,
                    "Patterns for the guides, in the order of the chapters. Others come last."),
            Field.path(
                    "template",
                    "A Word document or template whose styles, headers and page size a Word export takes."));

    public static final List<Field> FIELDS = List.of(
            Field.of("origin", Field.Type.URL, "The app's address, against which relative URLs resolve."),
            Field.of("include", Field.Type.TEXTS, "Patterns for the files to run, such as docs/**/*.md."),
            Field.of("exclude", Field.Type.TEXTS, "Patterns for files and folders to leave out."),
            Field.of("env", Field.Type.ANY, "More .env files to read, or names with their default values."),
            Field.of("secrets", Field.Type.TEXTS, "Variables whose values are hidden in all output."),
            Field.integer("timeout", "How long a step may wait, in milliseconds.")
                    .between(1, Integer.MAX_VALUE)
                    .orElse(5000),
            Field.integer("workers", "How many tests run at once.")
                    .between(1, 64)
                    .orElse(1),
            Field.integer("retries", "How often a failed test is tried again.")
                    .between(0, 20)
                    .orElse(0),
            Field.flag("strict", "Whether a warning about the app or a sentence fails its step."),
            Field.of(
                    "ignoreRequests",
                    Field.Type.TEXTS,
                    "Patterns for requests that are neither awaited nor judged, such as /api/stats/**."),
            Field.of(
                    "dismiss",
                    Field.Type.TARGETS,
                    "What to click whenever it gets in the way, such as the button of a consent box."),
            Field.group("before", "What runs before tests.", HOOKS),
            Field.group("after", "What runs after tests, also after a failure.", HOOKS),
            Field.group("server", "The app to start for a run: a folder to serve, or a command.", SERVER),
            Field.group("browser", "Which browser is used, and how it presents itself.", BrowserSettings.FIELDS),
            Field.group("recorder", "How the recorder writes.", RECORDER),
            Field.of(
                    "ignoreLinks",
                    Field.Type.TEXTS,
                    "Patterns for links that “check” leaves alone, such as https://intranet/**."),
            Field.choice(
                    "site",
                    "The generator that publishes the guides. By default it is found from its own file.",
                    "github",
                    "mkdocs",
                    "docusaurus",
                    "hugo",
                    "vitepress",
                    "starlight",
                    "jekyll",
                    "antora"),
            Field.group("export", "How guides are exported for readers.", EXPORT),
            Field.path("actions", "The folder of custom actions: JavaScript, TypeScript and jars.")
                    .orElse("actions"),
            Field.of("hosts", Field.Type.TEXTS, "Commands that start action hosts in other languages."),
            Field.of("selectors", Field.Type.TEXTS, "Selector prefixes that those hosts or jars offer."),
            Field.path(
                    "config",
                    "The configuration file of doc-unit-test, Doc Detective or Text-Runner, if it is not found."),
            Field.of("configValues", Field.Type.ANY, "Values that take the place of that file's."),
            Field.of("allowWrite", Field.Type.TEXTS, "Folders outside the project that steps may write to."));

    /** Each {@code REHEARSE_*} variable with the setting that it overrides. */
    private static final Map<String, String> VARIABLES = Map.of(
            "REHEARSE_ORIGIN", "origin",
            "REHEARSE_TIMEOUT", "timeout",
            "REHEARSE_WORKERS", "workers",
            "REHEARSE_RETRIES", "retries",
            "REHEARSE_BROWSER", "browser.path",
            "REHEARSE_CONNECT", "browser.connect",
            "REHEARSE_SANDBOX", "browser.sandbox");

    private Settings() {}

    /** Checks a project file's content and expands its short forms, or throws an {@link InputException}. */
    public static Value.Table check(Value written, Path root) {
        if (written instanceof Value.Scalar scalar && scalar.isNull()) {
            return Value.Table.EMPTY;
        }
        if (!(written instanceof Value.Table given)) {
            throw new InputException(written.line(), "Write one setting a line, as in: origin: http://localhost:8080");
        }
        Value.Table table =
                given.only(key -> !(given.get(key).orElseThrow() instanceof Value.Scalar scalar && scalar.isNull()));
        if (table.get("server").orElse(null) instanceof Value.Scalar server) {
            boolean folder = !server.text().contains("\0") && Files.isDirectory(root.resolve(server.text()));
            table = table.with("server", new Value.Table(Map.of(folder ? "folder" : "command", server), server.line()));
        }
        Fields fields = new Fields(FieldCheck.FINAL.table("rehearse.yaml", table, FIELDS), FIELDS);
        fields.group("browser").value("viewport").ifPresent(BrowserSettings::size);
        fields.value("origin").ifPresent(Settings::checkOrigin);
        fields.values().list("ignoreRequests").forEach(Settings::checkPattern);
        Fields server = fields.group("server");
        if (fields.has("server") && server.has("folder") == server.has("command")) {
            throw new InputException(server.values().line(), "“server” needs either “folder” or “command”.");
        }
        return table;
    }

    private static void checkPattern(Value pattern) {
        if (pattern.asText().isBlank()) {
            throw new InputException(
                    pattern.line(), "An empty pattern would ignore every request. Write it out, as in: /api/stats/**");
        }
        try {
            Urls.matcher(pattern.asText());
        } catch (InputException e) {
            throw new InputException(pattern.line(), e.reason());
        }
    }

    private static void checkOrigin(Value origin) {
        if (!origin.asText().matches("(?i)(https?|file)://\\S+|\\$.*")) {
            throw new InputException(
                    origin.line(),
                    Words.quote(origin.asText()) + " is not a whole address. Write it as in: http://localhost:8080");
        }
    }

    /** The settings that {@code REHEARSE_*} variables give, by dotted name. */
    static Map<String, String> fromEnvironment(Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>();
        VARIABLES.forEach((variable, setting) -> {
            String value = environment.getOrDefault(variable, "");
            if (!value.isBlank()) {
                try {
                    check(set(Value.Table.EMPTY, setting, value), Path.of(""));
                } catch (InputException e) {
                    throw new SetupException("The variable " + variable + " cannot be used: " + e.reason());
                }
                settings.put(setting, value);
            }
        });
        return settings;
    }

    /** Sets a value by its dotted name, such as {@code browser.path}. */
    static Value.Table set(Value.Table table, String name, String value) {
        int dot = name.indexOf('.');
        if (dot < 0) {
            return table.with(name, value);
        }
        String group = name.substring(0, dot);
        Value.Table inner = table.get(group).orElse(null) instanceof Value.Table given ? given : Value.Table.EMPTY;
        return table.with(group, set(inner, name.substring(dot + 1), value));
    }
}
