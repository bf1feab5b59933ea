package dev.rehearse.expression;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place in the text of an expression, for the two small parsers. */
final class Cursor {
    static final Pattern QUOTED =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'", Pattern.DOTALL);
    private static final int LONGEST = 4000;

    private final String text;
    private int at;
    private int depth;

    Cursor(String text) {
        if (text.length() > LONGEST) {
            throw new InputException("This expression is longer than " + LONGEST + " characters. Split it.");
        }
        this.text = text;
    }

    Optional<String> take(Pattern token) {
        skipSpace();
        Matcher matcher = token.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher.group());
    }

    boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    /** A text in quotes. A backslash that escapes nothing stays, since regular expressions are written this way. */
    Optional<String> takeQuoted() {
        return take(QUOTED)
                .map(quoted -> Pattern.compile("\\\\([\\\\\"'n])")
                        .matcher(quoted.substring(1, quoted.length() - 1))
                        .replaceAll(escape ->
                                escape.group(1).equals("n") ? "\n" : Matcher.quoteReplacement(escape.group(1))));
    }

    void expect(String token) {
        if (!take(token)) {
            throw expected(Words.quote(token));
        }
    }

    void expectEnd(String otherwise) {
        skipSpace();
        if (at < text.length()) {
            throw expected(otherwise);
        }
    }

    <T> T nested(Supplier<T> part) {
        if (++depth > Limits.NESTING) {
            throw new InputException("This expression is nested more than " + Limits.NESTING + " deep. Simplify it.");
        }
        T result = part.get();
        depth--;
        return result;
    }

    InputException expected(String what) {
        return new InputException("Cannot read " + Words.quote(text) + ": "
                + (at < text.length() ? "at " + Words.quote(text.substring(at)) : "at its end") + " there should be "
                + what + ".");
    }

    private void skipSpace() {
        while (at < text.length() && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\u00A0')) {
            at++;
        }
    }
}
