package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ext.footnotes.FootnoteExtension;
import com.vladsch.flexmark.ext.gfm.strikethrough.StrikethroughExtension;
import com.vladsch.flexmark.ext.tables.TablesExtension;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.DataKey;
import com.vladsch.flexmark.util.data.MutableDataSet;
import com.vladsch.flexmark.util.misc.Extension;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.HtmlPart;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Syntax;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Markdown as GitHub reads it, with the notes and tabs of MkDocs; or MDX, in which prose goes on inside elements and at
 * any indent.
 */
public final class MarkdownSyntax implements Syntax {
    static final DataKey<Boolean> MDX = new DataKey<>("MDX", false);
    static final int DEEPEST = 4 * Limits.NESTING;

    /** In MDX no indent is deep enough to make code. */
    private static final int NO_CODE_INDENT = 10_000;

    private static final Map<Features, Parser> PARSERS = new ConcurrentHashMap<>();

    /** @param tables whether the text may have one, since setting up for them takes a sixth of a short text's time */
    record Features(boolean mdx, boolean tables) {}

    private final boolean mdx;

    public MarkdownSyntax(boolean mdx) {
        this.mdx = mdx;
    }

    static DataHolder options(Features features) {
        int codeIndent = features.mdx() ? NO_CODE_INDENT : 4;
        return new MutableDataSet()
                .set(MDX, features.mdx())
                .set(
                        Parser.EXTENSIONS,
                        Stream.of(StrikethroughExtension.create(), FootnoteExtension.create(), TablesExtension.create())
                                .filter(extension -> features.tables() || !(extension instanceof TablesExtension))
                                .map(Extension.class::cast)
                                .toList())
                // BlockStarts begins these blocks in their place.
                .set(Parser.FENCED_CODE_BLOCK_PARSER, false)
                .set(Parser.HTML_BLOCK_PARSER, false)
                .set(Parser.THEMATIC_BREAK_PARSER, false)
                .set(Parser.LIST_BLOCK_PARSER, false)
                .set(Parser.CODE_BLOCK_INDENT, codeIndent)
                .set(TablesExtension.WITH_CAPTION, false)
                .set(TablesExtension.COLUMN_SPANS, false)
                .set(TablesExtension.MIN_HEADER_ROWS, 1)
                .set(TablesExtension.MAX_HEADER_ROWS, 1)
                .set(TablesExtension.MIN_SEPARATOR_DASHES, 1)
                .set(TablesExtension.APPEND_MISSING_COLUMNS, true)
                .set(TablesExtension.DISCARD_EXTRA_COLUMNS, true)
                .set(TablesExtension.HEADER_SEPARATOR_COLUMN_MATCH, true)
                .toImmutable();
    }

    private static Parser parser(Features features) {
        return Parser.builder(options(features))
                .customBlockParserFactory(new BlockStarts.Factory())
                .customInlineParserFactory(Inlines::new)
                .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
                .build();
    }

    @Override
    public Parsed parse(TextFile file) {
        long memory = Runtime.getRuntime().maxMemory();
        ParseCost.requireWithin(memory, file.text());
        try {
            Document document = PARSERS.computeIfAbsent(
                            new Features(mdx, file.text().indexOf('|') >= 0), MarkdownSyntax::parser)
                    .parse(file.text());
            return new ParsedMarkdown(file, document, new TreeBuilder(file, document).root());
        } catch (StackOverflowError e) {
            throw tooMuch(1);
        } catch (OutOfMemoryError e) {
            throw ParseCost.tooLarge(memory);
        }
    }

    static InputException tooDeep(int line) {
        return new InputException(
                line, "Lists, quotations or emphasis are nested more than " + DEEPEST + " deep. Flatten them.");
    }

    static InputException tooMuch(int line) {
        return new InputException(
                line,
                "The Markdown cannot be read: a tag, a table row or a run of marks is too long or too deeply nested. Shorten it.");
    }

    private record ParsedMarkdown(TextFile file, Document document, GuideNode root) implements Parsed {
        @Override
        public Outline outline() {
            return MarkdownOutline.of(file, root);
        }

        @Override
        public String words(int from, int to) {
            return root.wordsBetween(from, to);
        }

        @Override
        public Optional<String> html() {
            return Optional.of(new Rendering(file, document, false).html());
        }

        @Override
        public List<HtmlPart> parts() {
            return new Rendering(file, document, true).parts();
        }
    }
}
