package dev.rehearse.plan;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Text that a writer expects: plain, or a regular expression written as {@code /…/} with optional flags. */
public final class TextPattern {
    private static final Pattern SLASHED = Pattern.compile("/(.+)/([ims]{0,3})", Pattern.DOTALL);

    private final String source;
    private final @Nullable Pattern regex;

    private TextPattern(String source, @Nullable Pattern regex) {
        this.source = source;
        this.regex = regex;
    }

    public static TextPattern of(String source) {
        Matcher slashed = SLASHED.matcher(source);
        if (!slashed.matches()) {
            return new TextPattern(source, null);
        }
        String flags = slashed.group(2).isEmpty() ? "" : "(?u" + slashed.group(2) + ")";
        try {
            return new TextPattern(source, Pattern.compile(flags + Words.composed(slashed.group(1))));
        } catch (PatternSyntaxException e) {
            throw new InputException(source + " is not a valid regular expression: " + e.getDescription()
                    + ". Put \\ before a character that is meant literally.");
        }
    }

    /** The source of a pattern that matches just this text, also when the text itself looks like {@code /…/}. */
    public static String exactly(String text) {
        return SLASHED.matcher(text).matches() ? "/^" + escape(text) + "$/" : text;
    }

    /** Text as part of a regular expression that Java and JavaScript read alike. */
    public static String escape(String text) {
        return text.replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0");
    }

    public Optional<Pattern> regex() {
        return Optional.ofNullable(regex);
    }

    /** Plain text must be the whole of the actual text, with white space folded. */
    public boolean matches(String actual) {
        return regex == null ? Words.fold(actual).equals(Words.fold(source)) : isIn(actual);
    }

    /** Plain text may be any part of the actual text. */
    public boolean isIn(String actual) {
        if (regex == null) {
            return actual.contains(source)
                    || (!source.isBlank() && Words.fold(actual).contains(Words.fold(source)));
        }
        return regex.matcher(new Interruptible(Words.composed(actual))).find()
                || regex.matcher(new Interruptible(Words.fold(actual))).find();
    }

    public String source() {
        return source;
    }

    /** As a message shows it. */
    @Override
    public String toString() {
        return regex == null ? Words.quote(source) : source;
    }

    /** Text in which a search ends when its thread is interrupted. A writer's expression may take hours over a long line. */
    private record Interruptible(String text) implements CharSequence {
        @Override
        public char charAt(int index) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted");
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
