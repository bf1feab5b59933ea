package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.text.InputException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** YAML between two rules at the top of a file. A rule that is never closed is only a rule. */
final class FrontMatter extends Block {
    private static final Pattern CLOSING = Pattern.compile("(?m)^(?:---|\\.\\.\\.)\\h*+$");

    final String yaml;

    private FrontMatter(BasedSequence chars, String yaml) {
        super(chars);
        this.yaml = yaml;
    }

    static Optional<BlockStart> start(ParserState state, MatchedBlockParser matched, BasedSequence rest) {
        Block around = matched.getBlockParser().getBlock();
        if (!(around instanceof Document)
                || around.hasChildren()
                || !state.getLine().trimEnd().toString().equals("---")) {
            return Optional.empty();
        }
        BasedSequence text = rest.getBaseSequence();
        Matcher closing = CLOSING.matcher(text);
        if (!closing.find(state.getLineEndIndex())) {
            return Optional.empty();
        }
        FrontMatter block = new FrontMatter(
                text.subSequence(rest.getStartOffset(), closing.end()),
                text.subSequence(state.getLineEndIndex(), closing.start()).toString());
        return Optional.of(
                BlockStart.of(new RawLines(block)).atIndex(state.getLine().length()));
    }

    /** Its fields; none if it is not valid. */
    Value.Table fields() {
        try {
            return Yaml.read(yaml, 1) instanceof Value.Table table ? table : Value.Table.EMPTY;
        } catch (InputException notYaml) {
            return Value.Table.EMPTY;
        }
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
