package dev.rehearse.guide;

import dev.rehearse.text.Words;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The beginning of a comment in any form, and the word that makes it a statement. Whatever has to tell a statement
 * from its text asks here.
 *
 * @param end just past the opening mark
 * @param kind null for an ordinary remark
 * @param payload where what follows the keyword begins
 * @param mistyped whether it begins with a dash, as word processors make of two hyphens
 */
public record CommentStart(
        CommentForm form, int start, int end, Statement.@Nullable Kind kind, int payload, boolean mistyped) {
    private static final Pattern OPENING = Pattern.compile(
            "(?<html><!--)|(?<dash><![-–—]{1,2})|(?<mdx>\\{\\h*/\\*)|(?<reference>\\[(?:comment|//)]:\\h*+(?:#|<>)\\h*+[(\"'])|//\\h*\\(");
    private static final Pattern KEYWORD = Pattern.compile(
            "[\\s\\h>]*+(?:(?<test>test(?:[\\s\\h]++(?<which>end|start|ignore\\h++start|ignore\\h++end))?)|(?<step>step(?!\\h++\\d))"
                    + "|(?<covered>covered-by:?)|(?<near>-*+\\h*+(?i:steps?:?|stpe|setp|tsep|ste|stp|sep|stepp|sstep)(?=[\\s\\h]++[a-zA-Z{])))(?=[\\s\\h{]|$)");

    /** The comment that begins exactly at an offset. */
    public static Optional<CommentStart> at(CharSequence text, int offset) {
        if (offset >= text.length() || "<{[/".indexOf(text.charAt(offset)) < 0) {
            return Optional.empty();
        }
        Matcher opening = OPENING.matcher(text).region(offset, text.length());
        if (!opening.lookingAt()) {
            return Optional.empty();
        }
        boolean mistyped = opening.start("dash") >= 0;
        CommentForm form = opening.start("html") >= 0 || mistyped
                ? CommentForm.HTML
                : opening.start("mdx") >= 0
                        ? CommentForm.MDX
                        : opening.start("reference") >= 0 ? CommentForm.REFERENCE : CommentForm.ASCIIDOC;
        return Optional.of(
                new CommentStart(form, offset, opening.end(), null, opening.end(), mistyped).upTo(text, text.length()));
    }

    /** The first comment that begins in a range. */
    public static Optional<CommentStart> firstIn(CharSequence text, int from, int to) {
        for (int offset = from; offset < to; offset++) {
            char c = text.charAt(offset);
            Optional<CommentStart> found =
                    c == '<' || c == '{' || c == '[' || c == '/' ? at(text, offset) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The comments that begin in a range. */
    public static Stream<CommentStart> allIn(CharSequence text, int from, int to) {
        return Stream.iterate(
                        firstIn(text, from, to), Optional::isPresent, last -> firstIn(text, last.orElseThrow().end, to))
                .map(Optional::orElseThrow);
    }

    /** The same comment, now that its content is known to end at an offset. */
    CommentStart upTo(CharSequence text, int limit) {
        Matcher keyword = KEYWORD.matcher(text).region(end, limit);
        return keyword.lookingAt()
                ? new CommentStart(form, start, end, kindOf(keyword), keyword.end(), mistyped)
                : new CommentStart(form, start, end, null, end, mistyped);
    }

    private static Statement.Kind kindOf(Matcher keyword) {
        if (keyword.start("test") < 0) {
            return keyword.start("step") >= 0
                    ? Statement.Kind.STEP
                    : keyword.start("covered") >= 0 ? Statement.Kind.COVERED_BY : Statement.Kind.MISSPELT;
        }
        return switch (Words.fold(Objects.requireNonNullElse(keyword.group("which"), ""))) {
            case "end" -> Statement.Kind.TEST_END;
            case "ignore start" -> Statement.Kind.IGNORE_START;
            case "ignore end" -> Statement.Kind.IGNORE_END;
            default -> Statement.Kind.TEST;
        };
    }

    public boolean isStep() {
        return kind == Statement.Kind.STEP;
    }

    /** Whether it has one of the keywords, spelt rightly. */
    public boolean isStatement() {
        return kind != null && kind != Statement.Kind.MISSPELT;
    }
}
