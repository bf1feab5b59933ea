package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.BulletList;
import com.vladsch.flexmark.ast.BulletListItem;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.OrderedListItem;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataKey;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.rehearse.guide.ListLine;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Begins and ends list items as today's CommonMark does. flexmark's own rules differ for empty items and for numbers
 * under a paragraph, and with them goes whether an indented step is in an item or is code.
 */
final class Lists {
    /** How far each item indents its content, by the offset of its mark. */
    static final DataKey<Map<Integer, Integer>> INDENTS = new DataKey<>("INDENTS", Map.of());

    private static final Pattern ITEM = Pattern.compile("(" + ListLine.MARK + ")(?:[ \\t]++|$)");

    private final Map<Integer, Integer> indents = new HashMap<>();

    @Nullable
    BlockStart start(ParserState state, BlockParser around, BasedSequence rest, boolean inParagraph) {
        Matcher found = ITEM.matcher(rest);
        if (!found.lookingAt()) {
            return BlockStart.none();
        }
        BasedSequence mark = rest.subSequence(0, found.end(1));
        int number = mark.length() == 1 ? -1 : Integer.parseInt(mark, 0, mark.length() - 1, 10);
        boolean empty = found.end() == rest.length();
        if (inParagraph && (empty || Math.abs(number) != 1)) {
            return BlockStart.none();
        }
        int afterMark = state.getColumn() + state.getIndent() + mark.length();
        int column = afterMark;
        for (int at = mark.length(); at < found.end(); at++) {
            column += rest.charAt(at) == '\t' ? 4 - column % 4 : 1;
        }
        int content = empty || column - afterMark > 4 ? afterMark + 1 : column;
        indents.put(rest.getStartOffset(), content - state.getColumn());
        state.getProperties().set(INDENTS, indents);
        OpenItem item = new OpenItem(mark, content - state.getColumn());
        return (around instanceof OpenList list && list.sign == mark.lastChar()
                        ? BlockStart.of(item)
                        : BlockStart.of(new OpenList(number, mark.lastChar()), item))
                .atColumn(content);
    }

    private static final class OpenList extends AbstractBlockParser {
        private final ListBlock list;
        private final char sign;

        /** @param number negative for bullets */
        OpenList(int number, char sign) {
            this.sign = sign;
            list = number < 0 ? new BulletList() : new OrderedList();
            if (list instanceof OrderedList numbered) {
                numbered.setStartNumber(number);
            }
        }

        @Override
        public Block getBlock() {
            return list;
        }

        @Override
        public boolean isContainer() {
            return true;
        }

        @Override
        public boolean canContain(ParserState state, BlockParser parser, Block block) {
            return block instanceof ListItem;
        }

        @Override
        public BlockContinue tryContinue(ParserState state) {
            return BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void closeBlock(ParserState state) {
            boolean loose = false;
            for (Node item = list.getFirstChild(); item != null && !loose; item = item.getNext()) {
                loose = item.getNext() != null && state.endsWithBlankLine(item);
                for (Node block = item.getFirstChild(); block != null; block = block.getNext()) {
                    loose |= (item.getNext() != null || block.getNext() != null) && state.endsWithBlankLine(block);
                }
            }
            list.setTight(!loose);
            list.setCharsFromContentOnly();
        }
    }

    private static final class OpenItem extends AbstractBlockParser {
        private final ListItem item;
        private final int indent;

        OpenItem(BasedSequence mark, int indent) {
            this.indent = indent;
            item = mark.length() == 1 ? new BulletListItem() : new OrderedListItem();
            item.setOpeningMarker(mark);
        }

        @Override
        public Block getBlock() {
            return item;
        }

        @Override
        public boolean isContainer() {
            return true;
        }

        @Override
        public boolean canContain(ParserState state, BlockParser parser, Block block) {
            return true;
        }

        @Override
        public boolean isPropagatingLastBlankLine(BlockParser lastMatched) {
            return item.hasChildren() || equals(lastMatched);
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (state.isBlank()) {
                return item.hasChildren() ? BlockContinue.atIndex(state.getNextNonSpaceIndex()) : BlockContinue.none();
            }
            return state.getIndent() >= indent
                    ? BlockContinue.atColumn(state.getColumn() + indent)
                    : BlockContinue.none();
        }

        @Override
        public void closeBlock(ParserState state) {
            item.setCharsFromContent();
        }
    }
}
