package dev.rehearse.steps.custom;

import dev.rehearse.data.Value;
import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Replaces the custom prefixes in a step's targets with the selectors that they stand for. */
public final class Prefixes {

    private static final Pattern PREFIXED = Pattern.compile(
            "(?!(?:css|text|xpath|aria|pierce|own|own-part|any|script)/)([A-Za-z][\\w-]*)/(.*)", Pattern.DOTALL);

    private static final Pattern ANYWHERE = Pattern.compile("\"[A-Za-z][\\w-]*+/");

    private final StepContext step;
    private final Map<String, String> written = new LinkedHashMap<>();

    public Prefixes(StepContext step) {
        this.step = step;
    }

    /** A quick look, which spares nearly every step the rest. */
    public static boolean mayBeIn(Fields fields) {
        return ANYWHERE.matcher(fields.values().asText()).find();
    }

    public Fields resolve(Fields fields) {
        Value.Table values = step.step().spec().hasTarget() ? resolve(fields.values()) : fields.values();
        return new Fields(inFields(values, fields.described()), fields.described());
    }

    private Value.Table inFields(Value.Table given, List<Field> described) {
        Value.Table values = given;
        for (Field field : described) {
            Value value = values.get(field.name()).orElse(null);
            boolean targets = field.type() == Field.Type.TARGET || field.type() == Field.Type.TARGETS;
            if (value != null && (targets || field.name().equals("crop"))) {
                values = values.with(field.name(), inTargets(value));
            } else if (value != null && field.type() == Field.Type.GROUPS) {
                values = values.with(
                        field.name(),
                        values.tables(field.name()).stream()
                                .map(group -> inFields(group, field.members()))
                                .toList());
            }
        }
        return values;
    }

    private Value inTargets(Value value) {
        if (value instanceof Value.Items list) {
            return new Value.Items(list.items().stream().map(this::inTargets).toList(), list.line());
        }
        return value instanceof Value.Table table
                ? inFields(resolve(table), Target.FIELDS)
                : value.mapText(this::select);
    }

    Value.Table resolve(Value.Table target) {
        return target.withAll(
                target.only(Set.of(Target.SHORT, "selector")::contains).mapText(this::select));
    }

    /** A message about the step, with its selectors as the writer knows them. */
    public String asWritten(String message) {
        String shown = message;
        for (Map.Entry<String, String> selector : written.entrySet()) {
            shown = shown.replace(selector.getKey(), selector.getValue());
        }
        return shown;
    }

    private String select(String text) {
        Matcher prefixed = PREFIXED.matcher(text);
        if (!prefixed.matches()) {
            return text;
        }
        return lookUp(prefixed.group(1), prefixed.group(2))
                .map(selector -> selector.matches("(?s)[a-z-]+/.*|\\(*\\.?/.*") ? selector : "css/" + selector)
                .map(selector -> {
                    written.put(selector, text);
                    return selector;
                })
                .orElse(text);
    }

    private Optional<String> lookUp(String prefix, String value) {
        Hosts hosts = Hosts.of(step);
        HostCall call = new HostCall(step);
        Optional<String> ofTool = ofTool(prefix).flatMap(tool -> tool.select(step, value));
        if (ofTool.isPresent()) {
            return ofTool;
        }
        if (!isDeclared(step.project(), prefix)) {
            return JavaActions.ofClassPath().select(prefix, value);
        }
        step.requirePermission("the selector prefix " + prefix + "/");
        return JavaActions.of(step)
                .select(prefix, value)
                .or(() -> Optional.of(hosts.ofProject(step).stream()
                        .filter(host -> call.offerOf(host).selectors().contains(prefix))
                        .findFirst()
                        .map(host -> call.select(host, prefix, value))
                        .orElseThrow(() -> new StepFailure(
                                "No action host or jar offers the selector prefix " + Words.quote(prefix)
                                        + ". Add it there, or remove it from “selectors” in rehearse.yaml."))));
    }

    /** The prefix of this name that another tool's reader writes. */
    public static Optional<ToolPrefix> ofTool(String prefix) {
        return TestFormats.extensions(ToolPrefix.class).stream()
                .filter(tool -> tool.name().equals(prefix))
                .findFirst();
    }

    /** Whether a project lists a prefix in its settings, or has a script for it. */
    public static boolean isDeclared(Project project, String prefix) {
        Path folder = Hosts.folder(project).resolve("selectors");
        return project.settings().texts("selectors").contains(prefix)
                || Stream.of("js", "mjs", "cjs", "ts", "mts", "cts")
                        .anyMatch(extension -> Files.isRegularFile(folder.resolve(prefix + "." + extension)));
    }
}
