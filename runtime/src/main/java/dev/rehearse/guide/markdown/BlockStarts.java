package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ext.footnotes.internal.FootnoteBlockParser;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.CustomBlockParserFactory;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.BlockQuoteParser;
import com.vladsch.flexmark.parser.core.HeadingParser;
import com.vladsch.flexmark.parser.core.HtmlBlockParser;
import com.vladsch.flexmark.parser.core.IndentedCodeBlockParser;
import com.vladsch.flexmark.parser.core.ParagraphParser;
import com.vladsch.flexmark.parser.core.ThematicBreakParser;
import com.vladsch.flexmark.parser.internal.BlockStartImpl;
import com.vladsch.flexmark.parser.internal.MatchedBlockParserImpl;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides which block a line begins. flexmark follows an older CommonMark than GitHub does, and a line that it read
 * otherwise could turn a step into code. Its pattern for rules also overflows the stack on a long line.
 */
final class BlockStarts implements BlockParserFactory {

    private static final Pattern FENCE = Pattern.compile("`{3,}+(?![^`]*+`)|~{3,}+");
    private static final Pattern RULE = Pattern.compile("([*_-])(?:[ \\t]*+\\1){2,}+[ \\t]*+");
    private static final Pattern UNDERLINE = Pattern.compile("-++[ \\t]*+");
    private static final Pattern TABLE_RULE =
            Pattern.compile("(?=.*\\|)[ \\t>]*+\\|?+(?:[ \\t]*+:?+-++:?+[ \\t]*+(?:\\||$))++\\s*+");

    private final boolean mdx;
    private final int codeIndent;
    private final BlockParserFactory html;
    private final BlockParserFactory footnotes;
    private final Lists lists = new Lists();

    private BlockStarts(DataHolder options) {
        mdx = MarkdownSyntax.MDX.get(options);
        codeIndent = Parser.CODE_BLOCK_INDENT.get(options);
        html = new HtmlBlockParser.Factory().apply(options);
        footnotes = new FootnoteBlockParser.Factory().apply(options);
    }

    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        if (state.getActiveBlockParsers().size() > 2 * MarkdownSyntax.DEEPEST) {
            throw MarkdownSyntax.tooDeep(state.getLineNumber() + 1);
        }
        if (state.getIndent() >= codeIndent) {
            // To flexmark a table is still a paragraph here, which code could not interrupt.
            return matched.getBlockParser().isParagraphParser() && isTable(matched)
                    ? BlockStart.of(new IndentedCodeBlockParser(state.getProperties()))
                            .atColumn(state.getColumn() + codeIndent)
                    : BlockStart.none();
        }
        BasedSequence rest = state.getLine().subSequence(state.getNextNonSpaceIndex());
        try {
            return switch (rest.charAt(0)) {
                case '`', '~' -> fence(state, rest);
                case '!', '?', '=' -> NoteOrTab.start(state, rest);
                case '{' -> Hidden.start(state, rest, mdx);
                case '<' -> mdx ? Hidden.start(state, rest, true) : html(state, matched);
                case '[' -> footnote(state, matched);
                case '|' -> table(state, matched, rest);
                default -> ruleOrItem(state, matched, rest);
            };
        } catch (StackOverflowError e) {
            throw MarkdownSyntax.tooMuch(state.getLineNumber() + 1);
        }
    }

    private @Nullable BlockStart fence(ParserState state, BasedSequence rest) {
        Matcher fence = FENCE.matcher(rest);
        return fence.lookingAt()
                ? BlockStart.of(new OpenFence(state, rest.subSequence(0, fence.end()), codeIndent))
                        .atIndex(state.getNextNonSpaceIndex() + fence.end())
                : BlockStart.none();
    }

    /** A lone tag does not interrupt a paragraph, even one in a list or a quotation that the line is not part of. */
    private @Nullable BlockStart html(ParserState state, MatchedBlockParser matched) {
        BlockParser active = state.getActiveBlockParser();
        return html.tryStart(state, active.isParagraphParser() ? new MatchedBlockParserImpl(active) : matched);
    }

    /** A table may stand right under a paragraph, where flexmark finds it only at a paragraph's top. */
    private static @Nullable BlockStart table(ParserState state, MatchedBlockParser matched, BasedSequence rest) {
        BasedSequence text = rest.getBaseSequence();
        int next = Math.min(text.length(), state.getLineEndIndex());
        return matched.getBlockParser().isParagraphParser()
                        && !isTable(matched)
                        && beginsTable(rest, text.subSequence(next, text.endOfLine(next)))
                ? BlockStart.of(new ParagraphParser()).atIndex(state.getNextNonSpaceIndex())
                : BlockStart.none();
    }

    private static boolean isTable(MatchedBlockParser matched) {
        List<BasedSequence> lines = matched.getParagraphLines();
        return lines.size() > 1 && beginsTable(lines.get(0), lines.get(1));
    }

    private static boolean beginsTable(BasedSequence header, BasedSequence rule) {
        return TABLE_RULE.matcher(rule).matches() && header.indexOf('|') >= 0 && columns(header) == columns(rule);
    }

    private static int columns(BasedSequence row) {
        return row.toString().replaceAll("^[\\s>]*+\\|?|\\|\\s*+$|\\\\.", "").split("\\|", -1).length;
    }

    /** flexmark's own footnote takes a tab for one column, and so cuts off the start of the line. */
    private @Nullable BlockStart footnote(ParserState state, MatchedBlockParser matched) {
        if (!(footnotes.tryStart(state, matched) instanceof BlockStartImpl start)) {
            return BlockStart.none();
        }
        BlockParser own = start.getBlockParsers()[0];
        return BlockStart.of(new IndentedBlocks(own.getBlock(), 4, own::closeBlock))
                .atIndex(start.getNewIndex());
    }

    private @Nullable BlockStart ruleOrItem(ParserState state, MatchedBlockParser matched, BasedSequence rest) {
        boolean inParagraph = matched.getBlockParser().isParagraphParser() && !isTable(matched);
        if (RULE.matcher(rest).matches()) {
            if (inParagraph && UNDERLINE.matcher(rest).matches()) {
                return BlockStart.none();
            }
            return FrontMatter.start(state, matched, rest)
                    .orElseGet(() -> BlockStart.of(new ThematicBreakParser(rest))
                            .atIndex(state.getLine().length()));
        }
        return lists.start(state, matched.getBlockParser(), rest, inParagraph);
    }

    static final class Factory implements CustomBlockParserFactory {
        @Override
        public BlockParserFactory apply(DataHolder options) {
            return new BlockStarts(options);
        }

        @Override
        public @Nullable Set<Class<?>> getAfterDependents() {
            return null;
        }

        @Override
        public Set<Class<?>> getBeforeDependents() {
            return Set.of(
                    FootnoteBlockParser.Factory.class,
                    BlockQuoteParser.Factory.class,
                    HeadingParser.Factory.class,
                    IndentedCodeBlockParser.Factory.class);
        }

        @Override
        public boolean affectsGlobalScope() {
            return false;
        }
    }
}
