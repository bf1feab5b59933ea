package dev.rehearse.guide;

import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One version of a document's text, parsed. Each part is worked out when it is first asked for, and only once; any may
 * throw an {@link InputException} for a text that cannot be read. Safe for several threads.
 */
public final class Guide {
    private final TextFile file;
    private final Markup markup;
    private final Lazy<Syntax.Parsed> parsed;
    private final Lazy<Examples> examples = new Lazy<>(() -> new Examples(root()));
    private final Lazy<Statements> statements = new Lazy<>(() -> new StatementScanner(this).scan());
    private final Lazy<Outline> outline;
    private final Lazy<NavigableMap<Integer, Paragraph>> paragraphs = new Lazy<>(() -> Paragraph.allIn(this));

    public Guide(TextFile file, Markup markup, Syntax syntax) {
        this.file = file;
        this.markup = markup;
        parsed = new Lazy<>(() -> syntax.parse(file));
        outline = new Lazy<>(() -> parsed.get().outline());
    }

    public TextFile file() {
        return file;
    }

    public Markup markup() {
        return markup;
    }

    public GuideNode root() {
        return parsed.get().root();
    }

    /** All nodes of one kind, in the order of the text. */
    public List<GuideNode> all(GuideNode.Kind kind) {
        return root().walk().stream().filter(node -> node.is(kind)).toList();
    }

    public Location locate(GuideNode node) {
        return file.locate(node.start(), node.end());
    }

    public Examples examples() {
        return examples.get();
    }

    public Statements statements() {
        return statements.get();
    }

    /** Its links, pictures and anchors. */
    public Outline outline() {
        return outline.get();
    }

    /** The words of its first heading. */
    public Optional<String> title() {
        return all(GuideNode.Kind.HEADING).stream().map(GuideNode::words).findFirst();
    }

    /** What a reader sees of the sentence that a statement follows; empty if there is none. */
    public String sentenceOf(Statement statement) {
        Location sentence = statement.sentence();
        return sentence.start() < sentence.end() ? words(sentence) : "";
    }

    /** What a reader sees of a range, on one line. */
    public String words(Location range) {
        return parsed.get().words(range.start(), range.end());
    }

    /** Its prose, with the steps that belong to each piece. */
    public Collection<Paragraph> paragraphs() {
        return paragraphs.get().values();
    }

    /** The paragraph that an offset is in, or else the last one before it. */
    public Optional<Paragraph> paragraphBefore(int offset) {
        return Optional.ofNullable(paragraphs.get().floorEntry(offset)).map(Map.Entry::getValue);
    }

    /** Where a line can be added under the block that an offset is in, or that comes before it. */
    public Placement placeAfter(int offset) {
        return Placement.after(this, offset);
    }

    /** Where a line can be added under a paragraph and the steps that it has. */
    public Placement placeUnder(Paragraph paragraph) {
        return new Placement(lineEnd(paragraph.endWithSteps()), indentOf(paragraph.block()));
    }

    /** What a line begins with to stand beside a block. In a list item, that is what the item's other blocks have. */
    public String indentOf(GuideNode block) {
        String least = Placement.leastIndentOf(block);
        return block.parent()
                .filter(around -> around.is(GuideNode.Kind.ITEM))
                .flatMap(this::ownIndentOf)
                .filter(lead -> lead.startsWith(least) && lead.length() < least.length() + 4)
                .orElse(least);
    }

    /** How the writer has indented what stands under an item's first line; empty if nothing does. */
    public Optional<String> ownIndentOf(GuideNode item) {
        return item.children().stream()
                .flatMap(child -> child.is(GuideNode.Kind.PARAGRAPH)
                        ? child.children().stream().filter(part -> part.index() == 0 || part.is(GuideNode.Kind.COMMENT))
                        : Stream.of(child))
                .filter(child -> !child.is(GuideNode.Kind.INDENTED_CODE)
                        && file.lines().lineOf(child.start()) > file.lines().lineOf(item.start()))
                .map(child ->
                        file.text().substring(file.lines().startOf(file.lines().lineOf(child.start())), child.start()))
                .filter(lead -> lead.matches("[ >]*+"))
                .findFirst();
    }

    /** The end of the line that an offset is on. */
    public int lineEnd(int offset) {
        return file.lines().endOf(file.lines().lineOf(Math.max(0, offset)));
    }

    /** The source without its statements. */
    public String withoutStatements() {
        return PlainText.of(this);
    }

    /** What readers get, as HTML that still has to be made safe; empty if its syntax is not rendered. */
    public Optional<String> html() {
        return parsed.get().html();
    }

    /** Like {@link #html}, for a preview. */
    public List<HtmlPart> parts() {
        return parsed.get().parts();
    }
}
