package dev.rehearse.compat.docunittest;

import static dev.rehearse.plan.Written.fields;
import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Variables;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates doc-unit-test's 13 actions into steps. */
final class Translator {
    private static final String POINTER = " alignH alignV offsetX offsetY";
    private static final String MEDIA = "mediaDirectory filename ";
    private static final Map<String, String> FIELDS = new TreeMap<>(Map.ofEntries(
            Map.entry("goTo", "uri!"),
            Map.entry("find", "css! wait matchText moveMouse click type"),
            Map.entry("matchText", "css! text!"),
            Map.entry("click", "css! moveMouse" + POINTER),
            Map.entry("type", "css keys trailingSpecialKey"),
            Map.entry("moveMouse", "css!" + POINTER),
            Map.entry("scroll", "x y"),
            Map.entry("wait", "css duration"),
            Map.entry("screenshot", MEDIA + "matchPrevious matchThreshold"),
            Map.entry("startRecording", MEDIA + "gifFps gifWidth"),
            Map.entry("stopRecording", "action"),
            Map.entry("checkLink", "uri! statusCodes statuscodes"),
            Map.entry("runShell", "command!")));
    private static final String COMMON = " action testId description env envs";
    private static final Value WAIT_MS = Value.of(10_000);
    private static final Value THRESHOLD = Value.of(0.1);

    private final ToolConfig config;
    private final Path file;
    private int unnamed;

    Translator(ToolConfig config, Path file) {
        this.config = config;
        this.file = file;
    }

    static boolean isAction(String name) {
        return FIELDS.containsKey(name);
    }

    /** Throws an {@link InputException} if the action cannot be used. */
    Value.Table translate(Value written) {
        if (!(written instanceof Value.Table action) || action.text("action").isEmpty()) {
            throw new InputException(
                    written.line(),
                    "An action is an object that names one, as in: {\"action\": \"click\", \"css\": \"#save\"}");
        }
        String name = action.text("action").orElseThrow();
        return Written.together(parts(name, action))
                .withAll(fields("description", action.get("description"), "onFail", "continue"));
    }

    private List<Value.Table> parts(String name, Value.Table action) {
        String own = FIELDS.get(name);
        if (own == null) {
            throw new InputException(
                    action.line(),
                    "There is no action " + Words.quote(name) + ". " + Words.didYouMean(name, FIELDS.keySet()));
        }
        FieldCheck.FINAL.table(
                name,
                action,
                Stream.of((own + COMMON).split(" "))
                        .map(key -> key.endsWith("!")
                                ? Field.text(key.replace("!", ""), "Add it.").needed()
                                : Field.of(key, Field.Type.ANY, ""))
                        .toList());
        List<Value.Table> parts = new ArrayList<>();
        action.text("env")
                .or(() -> action.text("envs"))
                .filter(path -> !path.isEmpty())
                .ifPresent(path -> parts.add(load(path)));
        Value.Table target = action.text("css")
                .filter(css -> !css.isEmpty())
                .map(css -> fields("selector", Target.css(Variables.escape(css)), "hidden", true))
                .orElse(Value.Table.EMPTY);
        switch (name) {
            case "goTo" -> parts.add(step("goTo", url(action)));
            case "find" -> find(action, target, parts);
            case "matchText" -> {
                parts.add(step("find", target.with("count", 1)));
                parts.add(step("find", target.with("matchText", TextPattern.exactly(text(action, "text")))));
            }
            case "click" -> parts.add(step("click", target.with("position", position(action))));
            case "moveMouse" -> parts.add(step("hover", target.with("position", position(action))));
            case "type" -> type(action, target, parts);
            case "scroll" ->
                parts.add(step(
                        "scroll",
                        fields(
                                "x",
                                given(action, "x").orElse(Value.of(0)),
                                "y",
                                given(action, "y").orElse(Value.of(0)))));
            case "wait" -> {
                Value duration = given(action, "duration").orElse(WAIT_MS);
                parts.add(step(
                        "wait",
                        target.entries().isEmpty()
                                ? fields("ms", duration)
                                : target.with("timeout", duration).with("optional", true)));
            }
            case "screenshot" -> parts.add(screenshot(action));
            case "startRecording" -> parts.add(recording(action));
            case "stopRecording" -> parts.add(step("stopRecord", true));
            case "checkLink" ->
                parts.add(step(
                        "checkLink",
                        fields(
                                "url", url(action),
                                "statusCodes",
                                        given(action, "statusCodes")
                                                .or(() -> given(action, "statuscodes"))
                                                .orElse(Value.of(List.of(200))))));
            default ->
                parts.add(step(
                        "runShell",
                        fields(
                                "command",
                                action.get("command"),
                                "workingDirectory",
                                Optional.of(relative(config.base())).filter(path -> !path.isEmpty()))));
        }
        return parts;
    }

    Value.Table load(String envFile) {
        Path path = config.input(envFile);
        Path beside = ToolConfig.resolve(FileNames.folderOf(file), envFile);
        return step("loadVariables", relative(!Files.exists(path) && Files.exists(beside) ? beside : path));
    }

    private void find(Value.Table action, Value.Table target, List<Value.Table> parts) {
        Value.Table wait = nested(action, "wait");
        FieldCheck.FINAL.table("wait", wait, List.of(Field.of("duration", Field.Type.ANY, ""), Field.text("css", "")));
        parts.add(step(
                "find",
                target.withAll(fields(
                        "count",
                        1,
                        "timeout",
                        action.has("wait") ? given(wait, "duration").orElse(WAIT_MS) : null))));
        for (String name : List.of("matchText", "moveMouse", "click", "type")) {
            if (given(action, name)
                    .filter(value -> !value.asText().equals("false"))
                    .isPresent()) {
                parts(name, nested(action, name).with("css", action.get("css").orElseThrow())).stream()
                        .filter(part -> !part.table("find").has("count"))
                        .forEach(parts::add);
            }
        }
    }

    private static Value.Table nested(Value.Table action, String name) {
        given(action, name)
                .filter(value ->
                        !(value instanceof Value.Table) && !value.asText().matches("true|false"))
                .ifPresent(value -> {
                    throw new InputException(
                            value.line(), Words.quote(name) + " takes that action's fields in braces, or {}.");
                });
        return action.table(name);
    }

    private static void type(Value.Table action, Value.Table target, List<Value.Table> parts) {
        Optional<Value> key = given(action, "trailingSpecialKey");
        if (given(action, "keys").isPresent()) {
            parts.add(step("type", target.with("keys", text(action, "keys"))));
            key.ifPresent(name -> parts.add(step("press", name)));
        } else {
            parts.add(step(
                    "press",
                    target.with(
                            "key",
                            key.orElseThrow(() -> new InputException(
                                    action.line(), "“type” needs “keys” or “trailingSpecialKey”.")))));
        }
    }

    private static Value.@Nullable Table position(Value.Table action) {
        String across = action.text("alignH").orElse("center");
        String down = action.text("alignV").orElse("center");
        FieldCheck.FINAL.value(Field.choice("alignH", "", "left", "center", "right"), Value.of(across));
        FieldCheck.FINAL.value(Field.choice("alignV", "", "top", "center", "bottom"), Value.of(down));
        String from = (down + "-" + across).replaceFirst("center-|-center", "");
        Value x = given(action, "offsetX").orElse(Value.of(0));
        Value y = given(action, "offsetY").orElse(Value.of(0));
        return from.equals("center") && (x.asText() + y.asText()).equals("00")
                ? null
                : fields("x", x, "y", y, "from", from);
    }

    private Value.Table screenshot(Value.Table action) {
        Value compare = given(action, "matchPrevious").orElse(Value.of(false));
        FieldCheck.FINAL.value(Field.choice("matchPrevious", "", "true", "false"), compare);
        Value.Table path = fields("path", media(action, ".png"));
        return step(
                "screenshot",
                compare.asText().equals("true")
                        ? path.with(
                                "maxVariation", given(action, "matchThreshold").orElse(THRESHOLD))
                        : path.with("overwrite", true));
    }

    private Value.Table recording(Value.Table action) {
        String path = media(action, ".mp4");
        boolean gif = path.toLowerCase(Locale.ROOT).endsWith(".gif");
        return step(
                "record",
                fields(
                        "path",
                        path,
                        "fps",
                        given(action, "gifFps").filter(any -> gif),
                        "width",
                        given(action, "gifWidth").filter(any -> gif)));
    }

    private String media(Value.Table action, String extension) {
        String name = given(action, "filename")
                .map(Value::asText)
                .orElseGet(() -> FileNames.stem(file) + "-" + ++unnamed + extension);
        return relative(ToolConfig.resolve(mediaFolder(action, config), name));
    }

    static Path mediaFolder(Value.Table action, ToolConfig config) {
        return config.input(given(action, "mediaDirectory")
                .map(Value::asText)
                .or(() -> config.text("mediaDirectory"))
                .orElse("."));
    }

    private String relative(Path path) {
        return Variables.escape(FileNames.relative(FileNames.folderOf(file), path));
    }

    private static String url(Value.Table action) {
        String url = text(action, "uri").strip();
        return url.matches("(?is)[$/].*|[a-z][a-z\\d+.-]*://.*|(about|data):.*|") ? url : "https://" + url;
    }

    /** A variable stands only for a whole value. */
    private static String text(Value.Table action, String key) {
        String text = action.text(key).orElse("");
        return text.matches("\\$[A-Za-z_]\\w*") ? text : Variables.escape(text);
    }

    /** The samples write a field that is not used as an empty text. */
    private static Optional<Value> given(Value.Table action, String key) {
        return action.text(key).orElse("").isEmpty() ? Optional.empty() : action.get(key);
    }
}
