package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the blocks that are indented under a first line, as in a note or a footnote. */
final class IndentedBlocks extends AbstractBlockParser {
    private final Block block;
    private final int indent;
    private final Consumer<ParserState> close;

    IndentedBlocks(Block block, int indent, Consumer<ParserState> close) {
        this.block = block;
        this.indent = indent;
        this.close = close;
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public boolean isContainer() {
        return true;
    }

    @Override
    public boolean canContain(ParserState state, BlockParser parser, Block child) {
        return true;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        if (state.isBlank()) {
            return BlockContinue.atIndex(state.getNextNonSpaceIndex());
        }
        return state.getIndent() >= indent ? BlockContinue.atColumn(state.getColumn() + indent) : BlockContinue.none();
    }

    @Override
    public void closeBlock(ParserState state) {
        close.accept(state);
    }
}
