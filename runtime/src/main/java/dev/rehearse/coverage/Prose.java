package dev.rehearse.coverage;

import dev.rehearse.guide.Statement;
import dev.rehearse.guide.Statements;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.TextFile;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;

/** A Markdown guide's passages, with what its statements say about them. */
final class Prose {
    private final TextFile file;
    private final List<Statement> statements;
    private final NavigableMap<Integer, Node> topBlocks = new TreeMap<>();
    private final NavigableMap<Integer, Heading> headings = new TreeMap<>();
    private final NavigableMap<Integer, Passage> passages = new TreeMap<>();

    /** Throws an {@link InputException} if the text cannot be read. */
    Prose(TextFile file, Rewording rewording) {
        this.file = file;
        statements = Statements.in(file).all();
        // Without its statements, a guide has the same blocks whatever form they are written in.
        char[] text = file.text().toCharArray();
        for (Statement statement : statements) {
            for (int at = statement.location().start();
                    at < statement.location().end();
                    at++) {
                text[at] = text[at] == '\n' ? '\n' : ' ';
            }
        }
        Node document = Markdown.parse(new String(text));
        for (Node node : Markdown.walk(document)) {
            int start = Markdown.start(node);
            if (node.getParent() instanceof org.commonmark.node.Document) {
                topBlocks.put(start, node);
            }
            if (node instanceof Heading heading) {
                headings.put(start, heading);
            } else if (start >= 0 && (node instanceof Paragraph || node instanceof TableCell)) {
                passages.put(start, rewording.apply(Passage.of(file, node)));
            }
        }
        dropIgnored();
    }

    private void dropIgnored() {
        int from = -1;
        for (Statement statement : statements) {
            if (statement.kind() == Statement.Kind.IGNORE_START && from < 0) {
                from = statement.location().start();
            } else if (statement.kind() == Statement.Kind.IGNORE_END && from >= 0) {
                passages.subMap(from, statement.location().start()).clear();
                from = -1;
            }
        }
        if (from >= 0) {
            passages.tailMap(from).clear();
        }
    }

    Collection<Passage> passages() {
        return passages.values();
    }

    /** The passage that an offset is in, or else the last one before it. */
    Optional<Passage> passageBefore(int offset) {
        return Optional.ofNullable(passages.floorEntry(offset)).map(Map.Entry::getValue);
    }

    /** The start of the heading that an offset is under; -1 before the first. */
    int sectionOf(int offset) {
        return Objects.requireNonNullElse(headings.floorKey(offset), -1);
    }

    List<Statement> coveredBy() {
        return statements.stream()
                .filter(statement -> statement.kind() == Statement.Kind.COVERED_BY)
                .toList();
    }

    /** What a {@code covered-by} statement speaks for: the block before it, a heading's section, or the whole file. */
    Collection<Passage> reachOf(Statement statement) {
        int at = statement.location().start();
        Map.Entry<Integer, Node> block = topBlocks.lowerEntry(at);
        if (block == null || block.getValue() instanceof org.commonmark.ext.front.matter.YamlFrontMatterBlock) {
            return passages.values();
        }
        if (block.getValue() instanceof Heading heading) {
            int end = headings.tailMap(at).entrySet().stream()
                    .filter(later -> later.getValue().getLevel() <= heading.getLevel())
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(Integer.MAX_VALUE);
            return passages.subMap(at, end).values();
        }
        boolean inside = at > file.lines().startOf(statement.location().line());
        int from = inside
                ? Math.max(block.getKey(), Objects.requireNonNullElse(passages.lowerKey(at), 0))
                : block.getKey();
        return passages.subMap(from, at).values();
    }
}
