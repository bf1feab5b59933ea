package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import org.jspecify.annotations.Nullable;

/** Takes the lines of a block whose end is known from its start. */
final class RawLines extends AbstractBlockParser {
    private final Block block;

    RawLines(Block block) {
        this.block = block;
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return state.getLineStart() < block.getEndOffset()
                ? BlockContinue.atIndex(state.getIndex())
                : BlockContinue.none();
    }

    @Override
    public void closeBlock(ParserState state) {
        // Its list or quotation may have ended first.
        if (state.getLineStart() < block.getEndOffset() && state.getLineEndIndex() < block.getEndOffset()) {
            block.setChars(block.baseSubSequence(
                    block.getStartOffset(), Math.max(block.getStartOffset(), state.getLineStart())));
        }
    }
}
