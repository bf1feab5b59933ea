package dev.rehearse.coverage;

import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Paragraph;
import dev.rehearse.guide.Statement;
import dev.rehearse.text.TextFile;
import dev.rehearse.wording.Passage;
import dev.rehearse.wording.Rewording;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** A Markdown guide's passages, with what its statements say about them. */
final class Prose {
    private final TextFile file;
    private final List<Statement> statements;
    private final NavigableMap<Integer, GuideNode> topBlocks = new TreeMap<>();
    private final NavigableMap<Integer, GuideNode> headings = new TreeMap<>();
    private final NavigableMap<Integer, Passage> passages = new TreeMap<>();

    /** Throws an {@link InputException} if the text cannot be read. */
    Prose(Guide guide, Rewording rewording) {
        file = guide.file();
        statements = guide.statements().all();
        for (GuideNode block : guide.root().children()) {
            if (guide.statements().at(block.start()).isEmpty()) {
                topBlocks.put(block.start(), block);
            }
        }
        guide.all(GuideNode.Kind.HEADING).forEach(heading -> headings.put(heading.start(), heading));
        for (Paragraph paragraph : guide.paragraphs()) {
            passages.put(paragraph.start(), rewording.apply(Passage.of(guide, paragraph)));
            if (paragraph.block().parent().orElseThrow().is(GuideNode.Kind.DOCUMENT)) {
                topBlocks.put(paragraph.start(), paragraph.block());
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
        Map.Entry<Integer, GuideNode> block = topBlocks.lowerEntry(at);
        if (block == null || block.getValue().is(GuideNode.Kind.FRONT_MATTER)) {
            return passages.values();
        }
        if (block.getValue().is(GuideNode.Kind.HEADING)) {
            int end = headings.tailMap(at).entrySet().stream()
                    .filter(later ->
                            later.getValue().number() <= block.getValue().number())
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
