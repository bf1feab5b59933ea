package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.math.BigDecimal;
import java.net.URL;
import java.util.List;
import java.util.regex.Pattern;

/** Checks values against {@link Field}s, and throws an {@link InputException} at the first fault. */
public final class FieldCheck {
    /** For values as they were written: a variable may still stand for a number, a flag or a choice. */
    public static final FieldCheck WRITTEN = new FieldCheck(true);
    /** For values whose variables have been replaced. */
    public static final FieldCheck FINAL = new FieldCheck(false);

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?[A-Za-z_]");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private final boolean variablesAllowed;

    private FieldCheck(boolean variablesAllowed) {
        this.variablesAllowed = variablesAllowed;
    }

    static boolean hasVariable(String text) {
        return VARIABLE.matcher(text).find();
    }

    /** @param owner what has these fields, as a message names it */
    public Value.Table table(String owner, Value value, List<Field> fields) {
        if (!(value instanceof Value.Table table)) {
            throw new InputException(
                    value.line(),
                    Words.quote(owner) + " needs fields in braces, such as {"
                            + (fields.isEmpty() ? "" : fields.get(0).name() + ": …") + "}.");
        }
        table.entries()
                .forEach((name, item) -> value(
                        fields.stream()
                                .filter(field -> field.name().equals(name))
                                .findFirst()
                                .orElseThrow(() -> unknown(owner, name, item, fields)),
                        item));
        for (Field field : fields) {
            if (field.required() && !table.has(field.name())) {
                throw new InputException(
                        table.line(),
                        Words.quote(owner) + " needs " + Words.quote(field.name()) + ". " + field.summary());
            }
        }
        return table;
    }

    private static InputException unknown(String owner, String name, Value value, List<Field> fields) {
        List<String> known = fields.stream().map(Field::name).toList();
        String advice = Words.didYouMean(name, known);
        if (value.asText().isEmpty() && Words.nearest(name, known).isEmpty()) {
            advice = name.contains(":")
                    ? "Put a space after the colon."
                    : "If it is part of a text with a comma, put that text in quotes.";
        }
        return new InputException(
                value.line(), Words.quote(owner) + " has no field " + Words.quote(name) + ". " + advice);
    }

    public void value(Field field, Value value) {
        switch (field.type()) {
            case TEXT, CODE -> scalar(field, value);
            case PATH, URL -> {
                if (scalar(field, value).isBlank()) {
                    throw wrong(field, value, "needs a value");
                }
            }
            case PATTERN -> pattern(field, value);
            case INTEGER, NUMBER -> number(field, value);
            case INTEGERS -> value.asList().forEach(item -> number(field, item));
            case TEXTS -> value.asList().forEach(item -> scalar(field, item));
            case FLAG -> {
                if (isFinal(field, value) && Fields.flagOf(value.asText()).isEmpty()) {
                    throw wrong(field, value, "must be true or false");
                }
            }
            case CHOICE -> {
                if (isFinal(field, value) && !field.choices().contains(value.asText())) {
                    throw new InputException(
                            value.line(),
                            Words.quote(field.name()) + " cannot be " + Words.quote(value.asText()) + ". "
                                    + Words.didYouMean(value.asText(), field.choices()));
                }
            }
            case TARGET -> target(field, value);
            case TARGETS -> value.asList().forEach(item -> target(field, item));
            case MAP -> {
                if (!(value instanceof Value.Table table)) {
                    throw wrong(field, value, "needs names with values, such as {NAME: value}");
                }
                table.entries().forEach((name, item) -> scalar(Field.text(name, ""), item));
            }
            case GROUP -> table(field.name(), value, field.members());
            case GROUPS -> value.asList().forEach(item -> table(field.name(), item, field.members()));
            case ANY -> {}
        }
    }

    private void target(Field field, Value value) {
        if (value instanceof Value.Table) {
            requireTarget(field.name(), table(field.name(), value, Target.FIELDS));
        } else if (scalar(field, value).isBlank()) {
            throw wrong(field, value, "needs the text or the selector of an element");
        }
    }

    static void requireTarget(String owner, Value.Table table) {
        if (Target.within(table).isEmpty()) {
            throw new InputException(
                    table.line(),
                    Words.quote(owner)
                            + " does not say which element it means. Give its text, or fields such as {role: button, name: Save}.");
        }
    }

    private boolean isFinal(Field field, Value value) {
        String text = scalar(field, value);
        return !variablesAllowed || !hasVariable(text);
    }

    private void pattern(Field field, Value value) {
        if (isFinal(field, value)) {
            if (value.asText().length() < field.min()) {
                throw new InputException(
                        value.line(),
                        Words.quote(field.name())
                                + " is empty, so anything would pass. Give the text to look for, or remove the field.");
            }
            try {
                TextPattern.of(value.asText());
            } catch (InputException e) {
                throw new InputException(value.line(), e.reason());
            }
        }
    }

    private void number(Field field, Value value) {
        if (!isFinal(field, value)) {
            return;
        }
        boolean whole = field.type() != Field.Type.NUMBER;
        String text = value.asText().strip();
        double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (Double.isNaN(number) || (whole && number != Math.rint(number))) {
            throw wrong(field, value, whole ? "must be a whole number" : "must be a number, with a point for decimals");
        }
        if (number < field.min() || number > field.max()) {
            throw wrong(
                    field,
                    value,
                    number < field.min()
                            ? "must be at least " + plain(field.min())
                            : "must be at most " + plain(field.max()));
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String scalar(Field field, Value value) {
        if (value instanceof Value.Scalar scalar) {
            return scalar.text();
        }
        throw new InputException(
                value.line(),
                Words.quote(field.name())
                        + " takes one value, not a list or an object. Put text that begins with [ or { in quotes.");
    }

    private static InputException wrong(Field field, Value value, String rule) {
        String given = value.asText().isBlank() ? "" : ", not " + Words.quote(value.asText());
        return new InputException(value.line(), Words.quote(field.name()) + " " + rule + given + ".");
    }
}
