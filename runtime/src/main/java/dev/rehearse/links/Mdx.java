package dev.rehearse.links;

import dev.rehearse.guide.Examples;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.TextFile;
import java.util.BitSet;
import java.util.Set;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Tells the prose of an MDX file from its JavaScript. Unlike in Markdown, prose goes on inside elements and indents. */
public final class Mdx {
    private static final Parser PARSER = Parser.builder()
            .extensions(Markdown.EXTENSIONS)
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .enabledBlockTypes(Set.of(
                    Heading.class, ThematicBreak.class, FencedCodeBlock.class, BlockQuote.class, ListBlock.class))
            .build();

    private final String text;
    private final Examples examples;
    private final BitSet script = new BitSet();

    public Mdx(TextFile file) {
        text = file.text();
        examples = new Examples(file, Markup.MDX);
        int depth = 0;
        int opened = 0;
        int at = 0;
        while (at < text.length()) {
            int skipTo = depth == 0 ? examples.endOfOneAt(at, 0) : -1;
            char c = text.charAt(at);
            if (skipTo < 0
                    && depth == 0
                    && (at == 0 || text.startsWith("\n\n", at - 2))
                    && (text.startsWith("import ", at) || text.startsWith("export ", at))) {
                int blank = text.indexOf("\n\n", at);
                skipTo = blank < 0 ? text.length() : blank;
                script.set(at, skipTo);
            } else if (skipTo < 0 && c == '{') {
                opened = depth++ == 0 ? at : opened;
            } else if (skipTo < 0 && c == '}' && depth > 0 && --depth == 0) {
                script.set(opened, at + 1);
            }
            at = Math.max(skipTo, at + (c == '\\' ? 2 : 1));
        }
    }

    /** The text without imports, exports and expressions. A heading keeps its own anchor. */
    public String withoutScript() {
        StringBuilder prose = new StringBuilder();
        int done = 0;
        for (int from = script.nextSetBit(0); from >= 0; from = script.nextSetBit(done)) {
            int to = script.nextClearBit(from);
            prose.append(text, done, text.startsWith("{#", from) ? to : from);
            done = to;
        }
        return prose.append(text, done, text.length()).toString();
    }

    Node parse() {
        return PARSER.parse(text);
    }

    boolean isCode(int offset) {
        return offset >= 0 && (script.get(offset) || examples.endOfOneAt(offset, 0) >= 0);
    }
}
