package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.rehearse.text.Words;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A note ({@code !!!}), a folded note ({@code ???}) or a tab ({@code ===}) of MkDocs, with the blocks indented under it. */
final class NoteOrTab extends Block {
    private static final Pattern OPENING = Pattern.compile(
            "(?:(?:!!!|\\?\\?\\?\\+?) ?+(?<name>[\\w-]++)(?: ++[\\w-]++)*+|(?<tab>===)[+!]{0,2}+(?= ++\"))(?: ++\"(?<title>.*)\")?+[ \\t]*+");
    private static final int INDENT = 4;

    final String name;
    final String title;
    final int indent;

    private NoteOrTab(BasedSequence opening, String name, String title, int indent) {
        super(opening);
        this.name = name;
        this.title = title;
        this.indent = indent;
    }

    static @Nullable BlockStart start(ParserState state, BasedSequence rest) {
        Matcher opening = OPENING.matcher(rest);
        if (!opening.matches()) {
            return BlockStart.none();
        }
        String name = Objects.requireNonNullElse(opening.group("name"), "tab").toLowerCase(Locale.ROOT);
        String title = Objects.requireNonNullElse(opening.group("title"), Words.capitalised(name));
        NoteOrTab box = new NoteOrTab(rest, name, title, state.getIndent() + INDENT);
        return BlockStart.of(new IndentedBlocks(box, box.indent, closed -> box.setCharsFromContent()))
                .atIndex(state.getLine().length());
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
