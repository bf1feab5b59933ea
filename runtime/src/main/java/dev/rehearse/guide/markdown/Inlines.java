package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.InlineParserImpl;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.rehearse.guide.CommentStart;
import dev.rehearse.guide.Directive;
import dev.rehearse.text.LineIndex;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * flexmark's parser for the text within a block, which here also knows comments in every form, checkboxes and MDX.
 * flexmark's own patterns for comments, addresses and titles take a frame of the stack for each character, so they are
 * replaced with ones that take none.
 */
final class Inlines extends InlineParserImpl {
    private static final Pattern IN_ANGLES = Pattern.compile("^<(?:[^<>\\n\\\\]++|\\\\.)*+>");
    /** An address with a shortcode or Liquid in it may have spaces. */
    private static final Pattern TEMPLATE = Pattern.compile("^(?:[^\\s(){<]*+\\{[{%][^{}\\n]*+}++)++[^\\s()]*+");

    private static final Pattern TITLE = Pattern.compile(
            "(?s)^(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|\\((?:[^()\\\\]++|\\\\.)*+\\))");
    private static final Pattern LABEL = Pattern.compile("(?s)^\\[(?:[^\\[\\]\\\\]|\\\\.){0,999}+]");
    private static final Pattern CHECKBOX = Pattern.compile("^\\[[ xX]]\\s++(?=\\S)");
    private static final Pattern ELEMENT = Pattern.compile("</?(?:[A-Za-z][\\w.:-]*+(?=[\\s/>])|(?=>))");
    private static final Pattern SCRIPT = Pattern.compile("(?:import|export) ");

    private final boolean mdx;

    /** A comment, or script. */
    static final class Comment extends Node {
        Comment(BasedSequence chars) {
            super(chars);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }

    /** What a {@link Directive} is read from. */
    static final class Mark extends Node {
        Mark(BasedSequence chars) {
            super(chars);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }

    static final class Checkbox extends Node {
        Checkbox(BasedSequence chars) {
            super(chars);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }

    Inlines(
            DataHolder options,
            BitSet special,
            BitSet delimiters,
            Map<Character, DelimiterProcessor> processors,
            LinkRefProcessorData references,
            List<InlineParserExtensionFactory> extensions) {
        // The table parser changes the set that it is given, which all threads would share.
        super(options, (BitSet) special.clone(), delimiters, processors, references, extensions);
        specialCharacters.set('{');
        mdx = MarkdownSyntax.MDX.get(options);
    }

    @Override
    public void parse(BasedSequence content, Node parent) {
        try {
            if (mdx
                    && parent.getParent() instanceof Document
                    && parent instanceof Paragraph
                    && SCRIPT.matcher(content).lookingAt()) {
                parent.appendChild(new Comment(content.trim()));
                return;
            }
            super.parse(content, parent);
            BareLinks.addTo(parent);
        } catch (StackOverflowError e) {
            BasedSequence before = content.baseSubSequence(0, content.getStartOffset());
            throw MarkdownSyntax.tooMuch(new LineIndex(before.toString()).count());
        }
    }

    @Override
    protected boolean parseInline(boolean customOnly) {
        char c = peek();
        Node own = c == '{' || c == ':' || c == '/' || c == '-' ? directive() : null;
        if (own == null) {
            own = c == '<' || c == '{' ? hidden(c) : c == '[' || c == '/' ? atLineStart() : null;
        }
        if (own == null) {
            return super.parseInline(customOnly);
        }
        appendNode(own);
        index += own.getTextLength();
        return true;
    }

    private @Nullable Node directive() {
        int end = Directive.endOf(input, index, beginsLine());
        // A step on the same line is no part of a container's title.
        end = end < 0
                ? end
                : CommentStart.firstIn(input, index + 1, end)
                        .map(CommentStart::start)
                        .orElse(end);
        return end > 0 ? new Mark(input.subSequence(index, end)) : null;
    }

    private boolean beginsLine() {
        return index == 0 || (currentText == null && block.getLastChild() instanceof SoftLineBreak);
    }

    private @Nullable Node hidden(char first) {
        int end = Hidden.endOf(input, index, mdx);
        if (end > 0) {
            return new Comment(input.subSequence(index, end));
        }
        end = mdx && first == '<' ? endOfElement() : -1;
        return end > 0 ? new HtmlInline(input.subSequence(index, end)) : null;
    }

    /** A tag of MDX may have expressions among its attributes. */
    private int endOfElement() {
        Matcher name = ELEMENT.matcher(input).region(index, input.length());
        int at = name.lookingAt() && !name.group().endsWith(":") ? name.end() : -1;
        while (at > 0 && at < input.length() && input.charAt(at) != '<') {
            char c = input.charAt(at);
            if (c == '>') {
                return at + 1;
            }
            at = c == '{'
                    ? Hidden.endOfBraces(input, at)
                    : c == '"' || c == '\'' ? input.indexOf(c, at + 1) + 1 : at + 1;
        }
        return -1;
    }

    private @Nullable Node atLineStart() {
        if (index == 0 && block.getParent() instanceof ListItem && block.getPrevious() == null) {
            Matcher box = CHECKBOX.matcher(input);
            if (block instanceof Paragraph && box.lookingAt()) {
                return new Checkbox(input.subSequence(0, box.end()));
            }
        }
        return beginsLine()
                        && CommentStart.at(input, index)
                                .filter(CommentStart::isStatement)
                                .isPresent()
                ? new Comment(input.subSequence(index, input.endOfLine(index)).trimEnd())
                : null;
    }

    @Override
    public @Nullable BasedSequence parseLinkDestination() {
        BasedSequence template = match(TEMPLATE);
        return template != null ? template : peek() == '<' ? match(IN_ANGLES) : super.parseLinkDestination();
    }

    @Override
    public @Nullable BasedSequence parseLinkTitle() {
        return match(TITLE);
    }

    @Override
    public int parseLinkLabel() {
        BasedSequence label = match(LABEL);
        return label == null ? 0 : label.length();
    }

    /** flexmark's own copies the whole paragraph for each match, which makes a long one cost the square of its size. */
    @Override
    public @Nullable BasedSequence match(Pattern pattern) {
        Matcher found = matcher(pattern);
        return found == null ? null : input.subSequence(found.start(), found.end());
    }

    /** Most text is one piece of the source, which needs none of flexmark's costly joining. */
    @Override
    public boolean flushTextNode() {
        if (currentText == null || currentText.size() > 1) {
            return super.flushTextNode();
        }
        block.appendChild(new Text(currentText.get(0)));
        currentText = null;
        return true;
    }
}
