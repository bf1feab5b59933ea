package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.expression.Expression;
import dev.rehearse.text.InputException;
import java.util.List;
import java.util.Map;

/**
 * One entry under {@code onFail} and its kin.
 *
 * @param target the step or test to go to
 * @param conditions all must hold, or the next entry is tried
 */
public record Route(Kind kind, String target, List<Expression> conditions, Retry retry) {
    public static final Route CONTINUE = of(Kind.CONTINUE);
    public static final Route STOP = of(Kind.STOP_TEST);

    private static final int MOST_RETRIES = 100;
    private static final long LONGEST_DELAY_MS = 3_600_000;
    private static final List<Field> RETRY = List.of(
            Field.integer("limit", "How often the step is tried again.")
                    .between(0, MOST_RETRIES)
                    .orElse(1),
            Field.integer("delay", "The pause before that, in milliseconds.").orElse(0),
            Field.choice("backoff", "Whether the pause doubles each time.", "fixed", "exponential")
                    .orElse("fixed"));
    private static final List<Field> FIELDS = List.of(
            Field.flag("continue", "Goes on."),
            Field.choice("stop", "What ends.", "test", "spec", "run", "true"),
            Field.group("retry", "Tries the step again.", RETRY),
            Field.text("goToStep", "The stepId to go on with."),
            Field.text("goToTest", "The testId to go on with."),
            Field.of("if", Field.Type.TEXTS, "When this entry applies."));

    public enum Kind {
        CONTINUE,
        RETRY,
        GO_TO_STEP,
        GO_TO_TEST,
        STOP_TEST,
        /** The remaining tests of the {@link Series} are skipped. */
        STOP_SERIES,
        STOP_RUN
    }

    public record Retry(int limit, long delayMs, boolean doubling) {
        /** @param done the retries so far */
        public long pauseMs(int done) {
            return Math.min(LONGEST_DELAY_MS, doubling ? delayMs << Math.min(done, 20) : delayMs);
        }
    }

    public static Route of(Kind kind) {
        return new Route(kind, "", List.of(), new Retry(0, 0, false));
    }

    /** From an object, or from one of the words continue, stop and retry. */
    static Route of(Value written) {
        Value whole = written instanceof Value.Scalar word
                ? new Value.Table(
                        Map.of(word.text(), word.text().equals("retry") ? Value.Table.EMPTY : Value.of(true)),
                        word.line())
                : written;
        Value.Table table = FieldCheck.FINAL.table("route", whole, FIELDS);
        Fields fields = new Fields(table, FIELDS);
        List<String> ways = List.copyOf(table.with("if", null).entries().keySet());
        if (ways.size() != 1 || (fields.has("continue") && !fields.flag("continue"))) {
            throw new InputException(
                    written.line(),
                    "A route is exactly one of “continue: true”, “stop”, “retry”, “goToStep” and “goToTest”.");
        }
        String target = fields.text(ways.get(0));
        Kind kind = switch (ways.get(0)) {
            case "continue" -> Kind.CONTINUE;
            case "retry" -> Kind.RETRY;
            case "goToStep" -> Kind.GO_TO_STEP;
            case "goToTest" -> Kind.GO_TO_TEST;
            default -> target.equals("run") ? Kind.STOP_RUN : target.equals("spec") ? Kind.STOP_SERIES : Kind.STOP_TEST;
        };
        Fields retry = fields.group("retry");
        return new Route(
                kind,
                target,
                Flow.conditions(table),
                new Retry(
                        retry.integer("limit"),
                        retry.integer("delay"),
                        retry.text("backoff").equals("exponential")));
    }
}
