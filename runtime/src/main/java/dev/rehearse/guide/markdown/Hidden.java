package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.CommentStart;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A comment or an MDX expression that begins a line and goes on over several, none of which is Markdown. */
final class Hidden extends Block {
    /** Looking further for the end would make a text of many unclosed ones cost the square of its size. */
    private static final int LONGEST = 20_000;

    private Hidden(BasedSequence chars) {
        super(chars);
    }

    static @Nullable BlockStart start(ParserState state, BasedSequence rest, boolean mdx) {
        BasedSequence text = rest.getBaseSequence();
        int end = endOf(text, rest.getStartOffset(), mdx);
        return end > rest.getEndOffset()
                ? BlockStart.of(new RawLines(new Hidden(text.subSequence(rest.getStartOffset(), end))))
                        .atIndex(state.getLine().length())
                : BlockStart.none();
    }

    /** The end of the comment or the expression that begins at an offset, or -1. In Markdown, braces hide only statements. */
    static int endOf(BasedSequence text, int start, boolean mdx) {
        CommentStart comment = CommentStart.at(text, start).orElse(null);
        if (comment == null || comment.mistyped()) {
            return mdx && text.charAt(start) == '{' && text.safeCharAt(start + 1) != '#'
                    ? endOfBraces(text, start)
                    : -1;
        }
        if (comment.form() != CommentForm.HTML && !mdx && !comment.isStatement()) {
            return -1;
        }
        int limit = comment.isStatement() ? text.length() : Math.min(text.length(), start + 5 * LONGEST);
        Matcher closing = comment.form().closingIn(text).region(start + 2, limit);
        return closing.find() ? closing.end() : -1;
    }

    static int endOfBraces(BasedSequence text, int start) {
        int depth = 0;
        for (int at = start; at < Math.min(text.length(), start + LONGEST); at++) {
            char c = text.charAt(at);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return -1;
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
