package dev.rehearse.expression;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** What comparisons and functions mean. Values compare as numbers when both are numbers, and otherwise as text. */
final class Operators {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,99})?([eE][+-]?\\d{1,3})?");

    private static final Pattern SLASHED = Pattern.compile("/(.+)/([ims]{0,3})g?", Pattern.DOTALL);

    private Operators() {}

    static boolean holds(Term term, Scope scope) {
        try {
            return isTrue(term.in(scope));
        } catch (MissingValue e) {
            return false;
        }
    }

    static boolean isTrue(Value value) {
        return !Set.of("", "false", "null", "0").contains(value.asText());
    }

    static boolean compare(String operator, Value left, Value right) {
        return switch (operator) {
            case "==", "===" -> equal(left, right);
            case "!=", "!==" -> !equal(left, right);
            case "<" -> order(left, right) < 0;
            case "<=" -> order(left, right) <= 0;
            case ">" -> order(left, right) > 0;
            case ">=" -> order(left, right) >= 0;
            case "contains" -> contains(left, right);
            case "oneOf" -> structured(right).asList().stream().anyMatch(item -> equal(left, item));
            default -> regex(right).matcher(left.asText()).find();
        };
    }

    private static boolean equal(Value left, Value right) {
        Optional<BigDecimal> first = number(left);
        Optional<BigDecimal> second = number(right);
        return (first.isPresent() && second.isPresent())
                ? first.get().compareTo(second.get()) == 0
                : (left.equals(right) || left.asText().equals(right.asText()));
    }

    private static int order(Value left, Value right) {
        return requireNumber(left).compareTo(requireNumber(right));
    }

    static BigDecimal requireNumber(Value value) {
        return number(value).orElseThrow(() -> new MissingValue(Words.quote(value.asText()) + " is not a number."));
    }

    private static Optional<BigDecimal> number(Value value) {
        String text = value.asText().strip();
        return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    private static boolean contains(Value whole, Value part) {
        if (whole instanceof Value.Items list) {
            return list.items().stream().anyMatch(item -> equal(item, part));
        }
        return whole instanceof Value.Table table
                ? table.has(part.asText())
                : whole.asText().contains(part.asText());
    }

    /** Written with or without slashes. */
    static Pattern regex(Value written) {
        Matcher slashed = SLASHED.matcher(written.asText());
        try {
            return Pattern.compile(
                    slashed.matches() ? "(?u" + slashed.group(2) + ")" + slashed.group(1) : written.asText());
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    written.asText() + " is not a valid regular expression: " + e.getDescription() + ".");
        }
    }

    /** The first group of the first match, or the whole match if there is no group. */
    static Value extract(Value text, Value regex) {
        Matcher matcher = regex(regex).matcher(text.asText());
        if (!matcher.find()) {
            throw new MissingValue("Nothing in " + Words.quote(text.asText()) + " matches " + regex.asText() + ".");
        }
        return Value.of(matcher.groupCount() > 0 && matcher.group(1) != null ? matcher.group(1) : matcher.group());
    }

    static int length(Value value) {
        if (value instanceof Value.Table table) {
            return table.entries().size();
        }
        return value instanceof Value.Items list
                ? list.items().size()
                : value.asText().length();
    }

    /** Text that holds a JSON object or array, such as a command's output, as that object or array. */
    static Value structured(Value value) {
        if (value instanceof Value.Scalar scalar && scalar.text().stripLeading().matches("(?s)[\\[{].*")) {
            try {
                return Json.read(scalar.text());
            } catch (InputException e) {
                return value;
            }
        }
        return value;
    }
}
