package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.FencedCodeBlockParser;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;

/**
 * Fenced code, which in MDX also closes at any indent. It wraps flexmark's parser instead of extending it, since flexmark
 * misses a heading that follows one of those in a list.
 */
final class OpenFence extends AbstractBlockParser {
    private final FencedCodeBlockParser lines;
    private final FencedCodeBlock block;
    private final BasedSequence mark;
    private final int codeIndent;

    OpenFence(ParserState state, BasedSequence mark, int codeIndent) {
        this.mark = mark;
        this.codeIndent = codeIndent;
        lines = new FencedCodeBlockParser(
                state.getProperties(), mark.charAt(0), mark.length(), state.getIndent(), state.getNextNonSpaceIndex());
        block = (FencedCodeBlock) lines.getBlock();
        block.setOpeningMarker(mark);
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public BlockContinue tryContinue(ParserState state) {
        BasedSequence rest =
                state.getLine().subSequence(state.getNextNonSpaceIndex()).trimEnd();
        if (state.getIndent() < codeIndent
                && rest.startsWith(mark)
                && rest.chars().allMatch(c -> c == mark.charAt(0))) {
            block.setClosingMarker(rest);
            return BlockContinue.finished();
        }
        return lines.tryContinue(state);
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        lines.addLine(state, line);
    }

    @Override
    public boolean isPropagatingLastBlankLine(BlockParser lastMatched) {
        return false;
    }

    @Override
    public void closeBlock(ParserState state) {
        lines.closeBlock(state);
    }
}
