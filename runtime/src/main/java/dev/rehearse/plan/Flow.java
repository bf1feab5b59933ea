package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.expression.Expression;
import dev.rehearse.text.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What surrounds a step's action, or a test: whether it runs, what else must hold afterwards, what it hands on, and
 * what comes next.
 *
 * @param id the name by which routes and expressions refer to the step; may be empty
 * @param routes by the key that lists them, such as {@code onFail}
 */
public record Flow(
        String id,
        List<Expression> conditions,
        List<Assertion> assertions,
        Map<String, Expression> outputs,
        Map<String, Expression> variables,
        Map<String, List<Route>> routes) {
    public static final Flow NONE = new Flow("", List.of(), List.of(), Map.of(), Map.of(), Map.of());

    public static final List<Field> FIELDS = List.of(
            Field.text("stepId", "A name by which routes and expressions refer to the step."),
            Field.of("if", Field.Type.TEXTS, "Conditions that must all hold, or the step is skipped."),
            Field.of("assertions", Field.Type.ANY, "Conditions on the step's outputs that must all hold."),
            Field.of("outputs", Field.Type.MAP, "More outputs, each from an expression."),
            Field.of("variables", Field.Type.MAP, "Variables to set, each from an expression."),
            Field.of("onPass", Field.Type.ANY, "What comes next after a pass."),
            Field.of("onFail", Field.Type.ANY, "What comes next after a failure. By default the test ends."),
            Field.of("onWarning", Field.Type.ANY, "What comes next after a warning."),
            Field.of("onSkip", Field.Type.ANY, "What comes next after the step was skipped."));

    private static final Set<String> KEYS = FIELDS.stream().map(Field::name).collect(Collectors.toUnmodifiableSet());
    private static final List<Field> ASSERTION = List.of(
            Field.text("statement", "The condition.").needed(),
            Field.choice("severity", "What it means if it does not hold.", "fail", "warning"));

    /** @param fails false if it only warns */
    public record Assertion(Expression condition, boolean fails) {}

    public static boolean isField(String key) {
        return KEYS.contains(key);
    }

    /** The flow among a step's or a test's fields, or an {@link InputException}. */
    public static Flow within(Value.Table fields) {
        if (Collections.disjoint(KEYS, fields.entries().keySet())) {
            return NONE;
        }
        Value.Table own = FieldCheck.FINAL.table("step", fields.only(Flow::isField), FIELDS);
        Map<String, List<Route>> routes = new LinkedHashMap<>();
        own.only(key -> key.startsWith("on"))
                .entries()
                .forEach((key, listed) ->
                        routes.put(key, listed.asList().stream().map(Route::of).toList()));
        return new Flow(
                own.text("stepId").orElse(""),
                conditions(own),
                own.list("assertions").stream().map(Flow::assertion).toList(),
                values(own.table("outputs")),
                values(own.table("variables")),
                routes);
    }

    static List<Expression> conditions(Value.Table owner) {
        return owner.list("if").stream()
                .map(condition -> parse(condition, Expression::condition))
                .toList();
    }

    private static Assertion assertion(Value written) {
        if (!(written instanceof Value.Table)) {
            return new Assertion(parse(written, Expression::condition), true);
        }
        Value.Table table = FieldCheck.FINAL.table("assertions", written, ASSERTION);
        return new Assertion(
                parse(table.get("statement").orElseThrow(), Expression::condition),
                !table.text("severity").orElse("").equals("warning"));
    }

    private static Map<String, Expression> values(Value.Table written) {
        Map<String, Expression> values = new LinkedHashMap<>();
        written.entries().forEach((name, value) -> values.put(name, parse(value, Expression::value)));
        return values;
    }

    private static Expression parse(Value written, Function<String, Expression> parser) {
        try {
            return parser.apply(written.asText());
        } catch (InputException e) {
            throw new InputException(written.line(), e.reason());
        }
    }

    public Stream<Route> allRoutes() {
        return routes.values().stream().flatMap(List::stream);
    }
}
