package dev.rehearse.export.playwright;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes values and targets as JavaScript for Playwright. Users' text only ever stands in string literals. */
final class Js {
    private static final Pattern PREFIXED = Pattern.compile("(?s)(css|text|xpath|aria|pierce)/(.*)");
    private static final Pattern LOOKS_LIKE_CSS = Pattern.compile(
            "(?s)[#.][A-Za-z_-].*|\\[[\\w-]+[=\\]~^$*].*|(a|button|div|span|p|h[1-6]|li|ul|ol|input|select|textarea|form|table|tbody|tr|td|th|img|nav|main|header|footer|section|dialog|label|iframe|body|canvas|svg|[a-z]+-[a-z-]+(?=[#.\\[]))([#.\\[:].*| [>+~] .*|( (a|li|td|tr|input|button|span|[#.\\[]\\S+))*)");
    private static final Pattern REGEX = Pattern.compile("(?s)/(.+)/([ims]{0,3})");

    /** A step, or a part of one, that has no equal in Playwright. The message says which part. */
    static final class Inexpressible extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Inexpressible(String what) {
            super(what);
        }
    }

    private Js() {}

    static String literal(@Nullable Object value) {
        return Json.write(value).replace("\u2028", "\\u2028").replace("\u2029", "\\u2029");
    }

    /** A text in which variables are replaced when the test runs. */
    static String text(String written) {
        if (written.contains("${date.")) {
            throw new Inexpressible("${date.…}");
        }
        return Variables.namesIn(written).isEmpty()
                ? literal(written.replace("\\$", "$"))
                : "vars.expand(" + literal(written) + ")";
    }

    static String texts(List<String> written) {
        return written.size() == 1
                ? text(written.get(0))
                : written.stream().map(Js::text).collect(Collectors.joining(", ", "[", "]"));
    }

    static String value(Value value) {
        if (value instanceof Value.Table table) {
            return table.entries().entrySet().stream()
                    .map(entry -> literal(entry.getKey()) + ": " + value(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof Value.Items list) {
            return list.items().stream().map(Js::value).collect(Collectors.joining(", ", "[", "]"));
        }
        return ((Value.Scalar) value).literal() ? literal(value) : text(value.asText());
    }

    static String map(Map<String, String> entries) {
        return value(Value.of(entries));
    }

    static String number(Fields fields, String name) {
        return Variables.namesIn(fields.text(name)).isEmpty()
                ? literal(fields.number(name))
                : "Number(" + text(fields.text(name)) + ")";
    }

    /** A text or a regular expression. */
    static String pattern(String written) {
        Matcher regex = REGEX.matcher(written);
        if (!regex.matches()) {
            return text(written);
        }
        String source = Variables.namesIn(written).isEmpty() ? literal(regex.group(1)) : text(regex.group(1));
        return "new RegExp(" + source + (regex.group(2).isEmpty() ? "" : ", " + literal(regex.group(2))) + ")";
    }

    /** An object of the options that are not empty, or nothing if all are. */
    static String options(String... namesAndValues) {
        List<String> given = new ArrayList<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (!namesAndValues[i + 1].isEmpty()) {
                given.add(namesAndValues[i] + ": " + namesAndValues[i + 1]);
            }
        }
        return given.isEmpty() ? "" : "{ " + String.join(", ", given) + " }";
    }

    static String call(String function, String... arguments) {
        return Stream.of(arguments)
                .filter(argument -> !argument.isEmpty())
                .collect(Collectors.joining(", ", function + "(", ")"));
    }

    static String locator(Target target) {
        return locator(target, "page", true);
    }

    /** @param visible whether hidden matches are left out, unless the target asks for them */
    static String locator(Target target, String root, boolean visible) {
        Fields fields = target.fields();
        String scope = root;
        for (Target frame : fields.targets("frame")) {
            scope = (frame.values().entries().size() == 1
                                    && frame.values().has(Target.SHORT)
                                    && !isSelector(frame.fields().text(Target.SHORT))
                            ? call("frameNamed", scope, text(frame.fields().text(Target.SHORT)))
                            : locator(frame, scope, false))
                    + ".contentFrame()";
        }
        if (fields.has("within")) {
            scope = locator(fields.target("within"), scope, false);
        }
        List<String> parts = criteria(fields, scope);
        StringBuilder code = new StringBuilder(parts.isEmpty() ? scope + ".locator(\"*\")" : parts.get(0));
        parts.stream().skip(1).forEach(part -> code.append(".and(").append(part).append(')'));
        if (fields.has("text") && (fields.has("role") || fields.has("selector"))) {
            code.append(".filter({ hasText: whole(")
                    .append(pattern(fields.text("text")))
                    .append(") })");
        }
        fields.targets("has")
                .forEach(inner -> code.append(".filter({ has: ")
                        .append(locator(inner, "page", false))
                        .append(" })"));
        if (visible && !fields.flag("hidden") && !fields.has("role")) {
            code.append(".filter({ visible: true })");
        }
        return fields.has("nth") ? code + ".nth(" + number(fields, "nth") + ")" : code.toString();
    }

    private static List<String> criteria(Fields fields, String scope) {
        List<String> parts = new ArrayList<>();
        for (String key : fields.values().entries().keySet()) {
            String written = fields.text(key);
            switch (key) {
                case "role" ->
                    parts.add(call(
                            scope + ".getByRole",
                            text(written),
                            options(
                                    "name",
                                            fields.optionalText("name")
                                                    .map(Js::pattern)
                                                    .orElse(""),
                                    "exact", fields.has("name") ? "true" : "",
                                    "includeHidden", fields.flag("hidden") ? "true" : "")));
                case "name" ->
                    parts.addAll(fields.has("role") ? List.of() : List.of(call("named", scope, pattern(written))));
                case "text" ->
                    parts.addAll(
                            fields.has("role") || fields.has("selector")
                                    ? List.of()
                                    : List.of(call(scope + ".getByText", pattern(written), "{ exact: true }")));
                case "label" -> parts.add(call("field", scope, pattern(written)));
                case "placeholder" -> parts.add(call(scope + ".getByPlaceholder", pattern(written), "{ exact: true }"));
                case "testId" ->
                    parts.add(
                            REGEX.matcher(written).matches()
                                    ? call(scope + ".getByTestId", pattern(written))
                                    : call("withTestId", scope, text(written)));
                case "selector" -> parts.add(selector(scope, written));
                case Target.SHORT ->
                    parts.add(isSelector(written) ? selector(scope, written) : call("named", scope, pattern(written)));
                case "within", "frame", "has", "nth", "hidden" -> {}
                default -> throw new Inexpressible("a target's " + Words.quote(key));
            }
        }
        return parts;
    }

    private static boolean isSelector(String written) {
        return PREFIXED.matcher(written).matches()
                || written.startsWith("//")
                || LOOKS_LIKE_CSS.matcher(written).matches();
    }

    private static String selector(String scope, String written) {
        Matcher prefixed = PREFIXED.matcher(written);
        if (!prefixed.matches()) {
            return call(scope + ".locator", text(written));
        }
        String body = prefixed.group(2);
        if (prefixed.group(1).equals("aria") && body.contains("[")) {
            throw new Inexpressible("an aria/ selector with attributes");
        }
        return switch (prefixed.group(1)) {
            case "text" -> call(scope + ".getByText", text(body));
            case "aria" -> call("named", scope, text(body));
            case "xpath" -> call(scope + ".locator", text("xpath=" + body));
            default -> call(scope + ".locator", text(body));
        };
    }
}
