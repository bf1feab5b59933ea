package dev.rehearse.expression;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A condition or a value, parsed when its file is read. Every fault is an {@link InputException}. */
public final class Expression {
    private static final Pattern BRACED_OUTSIDE_QUOTES =
            Pattern.compile(Cursor.QUOTED.pattern() + "|\\{\\{(.*?)}}", Pattern.DOTALL);
    private static final Pattern WHOLE = Pattern.compile(
            "(extract|jq)\\s*\\(.*|" + TermParser.REFERENCE + "(\\s*[=!<>]=.*|\\s+([<>]|contains|oneOf|matches)\\s.*)?",
            Pattern.DOTALL);

    private final String source;
    private final Term term;

    private Expression(String source, Term term) {
        this.source = source;
        this.term = term;
    }

    /** Such as {@code $$outputs.exitCode == 0}. */
    public static Expression condition(String source) {
        return new Expression(
                source,
                TermParser.condition(BRACED_OUTSIDE_QUOTES
                        .matcher(source)
                        .replaceAll(found -> found.group(1) == null ? "$0" : "($1)")));
    }

    /** An expression, or text with {@code {{expressions}}} and {@code $$references} in it. */
    public static Expression value(String source) {
        return new Expression(
                source,
                WHOLE.matcher(source.strip()).matches() ? TermParser.value(source) : TermParser.template(source));
    }

    public Value evaluate(Scope scope) {
        try {
            return term.in(scope);
        } catch (MissingValue e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    public boolean holds(Scope scope) {
        return Operators.holds(term, scope);
    }

    /** The values that its references have, to explain why it does not hold. */
    public String evidence(Scope scope) {
        return Pattern.compile(TermParser.REFERENCE)
                .matcher(source)
                .results()
                .map(MatchResult::group)
                .distinct()
                .map(reference -> {
                    try {
                        return reference + " is "
                                + Words.quote(scope.at(reference.substring(2)).asText()) + ".";
                    } catch (MissingValue e) {
                        return String.valueOf(e.getMessage());
                    }
                })
                .collect(Collectors.joining(" "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
