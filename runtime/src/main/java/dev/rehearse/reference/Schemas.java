package dev.rehearse.reference;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.SpecReader;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Target;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Settings;
import dev.rehearse.steps.registry.Actions;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JSON Schemas for spec files and {@code rehearse.yaml}, made from the descriptions that Rehearse itself checks by. */
public final class Schemas {
    private static final Value.Table SCALAR = type("string", "number", "boolean");
    private static final Value.Table VARIABLE = type("string").with("pattern", "\\$");
    private static final Value.Table TARGET = reference("target");

    private Schemas() {}

    public static String ofSpecFiles() {
        Value.Table test = object(
                SpecReader.TEST_FIELDS,
                Map.of("steps", listOf(reference("step")), "browser", object(BrowserSettings.PER_TEST, Map.of())));
        return document("Rehearse spec file", object(SpecReader.FIELDS, Map.of("tests", listOf(test))));
    }

    public static String ofProjectFiles() {
        Value.Table steps = oneOrMore(anyOf(type("string"), reference("step")));
        Value.Table hooks = object(Settings.HOOKS, Map.of("all", steps, "each", steps));
        return document(
                "rehearse.yaml",
                object(
                        Settings.FIELDS,
                        Map.of(
                                "before",
                                hooks,
                                "after",
                                hooks,
                                "server",
                                anyOf(type("string"), object(Settings.SERVER, Map.of())))));
    }

    private static String document(String title, Value.Table root) {
        Value.Table definitions =
                Value.Table.EMPTY.with("step", step()).with("target", anyOf(SCALAR, object(Target.FIELDS, Map.of())));
        for (Field field : Stream.of(Target.FIELDS, ActionSpec.COMMON, Flow.FIELDS)
                .flatMap(List::stream)
                .toList()) {
            definitions = definitions.with(sharedName(field), described(field, of(field)));
        }
        return layOut(
                        "",
                        Value.Table.EMPTY
                                .with("$schema", "http://json-schema.org/draft-07/schema#")
                                .with("title", title)
                                .withAll(root)
                                .with("definitions", definitions))
                + "\n";
    }

    /** Indented, with a line for each field, so that a change to one is a change to one line. */
    private static String layOut(String indent, Value value) {
        String line = Json.write(value);
        if (!line.contains("\"properties\":") && (line.length() < 300 || line.startsWith("{\"description\":\""))) {
            return line;
        }
        String inner = indent + "  ";
        return value instanceof Value.Table table
                ? table.entries().entrySet().stream()
                        .map(entry -> inner + Json.write(entry.getKey()) + ": " + layOut(inner, entry.getValue()))
                        .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"))
                : value instanceof Value.Items list
                        ? list.items().stream()
                                .map(item -> inner + layOut(inner, item))
                                .collect(Collectors.joining(",\n", "[\n", "\n" + indent + "]"))
                        : line;
    }

    private static Value.Table step() {
        List<ActionSpec> actions = Actions.CATALOGUE.actions();
        Value.Table step = object(
                Stream.concat(ActionSpec.COMMON.stream(), Flow.FIELDS.stream()).toList(), Map.of());
        Value.Table properties = step.table("properties");
        for (ActionSpec action : actions) {
            Value.Table fields = object(
                            Stream.concat(action.allFields().stream(), Flow.FIELDS.stream())
                                    .toList(),
                            Map.of())
                    .with("additionalProperties", action.is(ActionSpec.Trait.OPEN));
            Value.Table payload = action.shortForm() == null
                    ? fields
                    : anyOf(
                            ShortForms.field(action)
                                    .map(field -> field.type() == Field.Type.ANY ? type("string", "array") : of(field))
                                    .orElse(type("string", "number", "boolean", "null")),
                            fields);
            properties = properties.with(
                    action.name(),
                    Value.Table.EMPTY.with("description", action.summary()).withAll(payload));
        }
        return step.with("properties", properties)
                .with(
                        "oneOf",
                        actions.stream()
                                .map(action -> Map.of("required", List.of(action.name())))
                                .toList());
    }

    /** @param special the schemas of fields whose type alone says too little */
    private static Value.Table object(List<Field> fields, Map<String, Value.Table> special) {
        Value.Table properties = Value.Table.EMPTY;
        for (Field field : fields) {
            if (!properties.has(field.name())) {
                properties = properties.with(
                        field.name(),
                        sharedName(field).isEmpty()
                                ? described(field, special.getOrDefault(field.name(), of(field)))
                                : reference(sharedName(field)));
            }
        }
        List<String> required =
                fields.stream().filter(Field::required).map(Field::name).toList();
        return type("object")
                .with("properties", properties)
                .with("required", required.isEmpty() ? null : required)
                .with("additionalProperties", false);
    }

    /** Empty unless many actions have the field. */
    private static String sharedName(Field field) {
        return Target.FIELDS.contains(field)
                ? "target-" + field.name()
                : ActionSpec.COMMON.contains(field) || Flow.FIELDS.contains(field) ? "step-" + field.name() : "";
    }

    private static Value.Table described(Field field, Value.Table schema) {
        String fallback = field.fallback();
        return Value.Table.EMPTY
                .with("description", field.summary())
                .withAll(schema.has("$ref") ? anyOf(schema) : schema)
                .with("default", fallback == null ? null : Value.Scalar.bare(fallback, 0));
    }

    private static Value.Table of(Field field) {
        return switch (field.type()) {
            case TEXT, PATTERN, CODE, PATH, URL -> SCALAR;
            case INTEGER -> number("integer", field);
            case NUMBER -> number("number", field);
            case FLAG -> anyOf(type("boolean"), type("string").with("pattern", "^(true|false|yes|no|on|off)$|\\$"));
            case CHOICE ->
                anyOf(
                        Value.Table.EMPTY.with(
                                "enum",
                                field.choices().stream()
                                        .flatMap(choice -> Stream.of(Value.of(choice), Value.Scalar.bare(choice, 0)))
                                        .distinct()
                                        .toList()),
                        VARIABLE);
            case TEXTS -> oneOrMore(SCALAR);
            case INTEGERS -> oneOrMore(number("integer", field));
            case TARGET -> TARGET;
            case TARGETS -> oneOrMore(TARGET);
            case MAP -> type("object").with("additionalProperties", SCALAR);
            case GROUP -> object(field.members(), Map.of());
            case GROUPS -> oneOrMore(object(field.members(), Map.of()));
            case ANY -> Value.Table.EMPTY;
        };
    }

    /** In quotes or as a variable, a number is a string. */
    private static Value.Table number(String kind, Field field) {
        return type(kind, "string")
                .with("pattern", "^[-+.\\d]+$|\\$")
                .with("minimum", field.min() > Integer.MIN_VALUE ? field.min() : null)
                .with("maximum", field.max() < Integer.MAX_VALUE ? field.max() : null);
    }

    private static Value.Table type(String... kinds) {
        return Value.Table.EMPTY.with("type", kinds.length == 1 ? kinds[0] : List.of(kinds));
    }

    private static Value.Table reference(String name) {
        return Value.Table.EMPTY.with("$ref", "#/definitions/" + name);
    }

    private static Value.Table anyOf(Value.Table... schemas) {
        return Value.Table.EMPTY.with("anyOf", List.of(schemas));
    }

    private static Value.Table listOf(Value.Table item) {
        return type("array").with("items", item);
    }

    private static Value.Table oneOrMore(Value.Table item) {
        return anyOf(item, listOf(item));
    }
}
