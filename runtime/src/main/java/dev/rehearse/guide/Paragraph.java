package dev.rehearse.guide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A paragraph or a table cell, with what belongs to it. A statement on a line of its own ends one, also in the forms
 * that Markdown takes for more words.
 *
 * @param block the paragraph or the cell that it is, or is a part of
 * @param content its text, links and pictures
 * @param steps those that stand in it, or under it with no other prose between
 */
public record Paragraph(GuideNode block, List<GuideNode> content, List<Statement> steps) {
    public int start() {
        return content.get(0).start();
    }

    public int end() {
        return content.get(content.size() - 1).end();
    }

    /** What a reader sees, on one line. */
    public String words() {
        return block.wordsBetween(start(), end());
    }

    /** Everything in it, at any depth. */
    public Stream<GuideNode> nodes() {
        return content.stream().flatMap(node -> node.walk().stream());
    }

    public List<GuideNode> pictures() {
        return nodes().filter(node -> node.is(GuideNode.Kind.PICTURE)).toList();
    }

    /** The block of text under it, in which the recorder shows a long value to enter. */
    public Optional<GuideNode> textToEnter() {
        return block.next()
                .filter(below -> end() == block.end()
                        && below.is(GuideNode.Kind.FENCED_CODE)
                        && below.title().equals("text"));
    }

    public boolean isCell() {
        return block.is(GuideNode.Kind.CELL);
    }

    /** Whether it stands directly in an item of a numbered list. */
    public boolean isNumbered() {
        return block.parent()
                .flatMap(GuideNode::parent)
                .filter(list -> list.is(GuideNode.Kind.NUMBERED_LIST))
                .isPresent();
    }

    int endWithSteps() {
        int end = textToEnter().map(GuideNode::end).orElse(end());
        int limit = block.parent().map(GuideNode::end).orElse(end);
        for (Statement step : steps) {
            end = step.location().start() < limit
                    ? Math.max(end, step.location().end())
                    : end;
        }
        return end;
    }

    static NavigableMap<Integer, Paragraph> allIn(Guide guide) {
        NavigableMap<Integer, Paragraph> all = new TreeMap<>();
        for (GuideNode block : guide.root().walk()) {
            if (block.is(GuideNode.Kind.PARAGRAPH) || block.is(GuideNode.Kind.CELL)) {
                split(guide, block).forEach(part -> all.put(part.start(), part));
            }
        }
        Map<Integer, List<Statement>> steps = new HashMap<>();
        for (Statement step : guide.statements().all()) {
            Map.Entry<Integer, Paragraph> above = all.lowerEntry(step.location().start());
            if (step.kind() == Statement.Kind.STEP
                    && above != null
                    && above.getValue().leadsTo(step)) {
                steps.computeIfAbsent(above.getKey(), any -> new ArrayList<>()).add(step);
            }
        }
        all.replaceAll((start, part) ->
                new Paragraph(part.block, part.content, List.copyOf(steps.getOrDefault(start, List.of()))));
        return all;
    }

    private boolean leadsTo(Statement step) {
        return step.sentence().start() < end() && step.sentence().end() > start();
    }

    private static List<Paragraph> split(Guide guide, GuideNode block) {
        List<Paragraph> parts = new ArrayList<>();
        List<GuideNode> content = new ArrayList<>();
        for (GuideNode node : block.children()) {
            if (node.is(GuideNode.Kind.COMMENT) && (content.isEmpty() || isBreak(content.get(content.size() - 1)))) {
                addPart(block, content, parts);
                content.clear();
            } else if (!(content.isEmpty() && isBreak(node))) {
                content.add(node);
            }
        }
        addPart(block, content, parts);
        parts.removeIf(part -> guide.statements().at(part.start()).isPresent());
        return parts;
    }

    private static void addPart(GuideNode block, List<GuideNode> content, List<Paragraph> parts) {
        int count = content.size() - (!content.isEmpty() && isBreak(content.get(content.size() - 1)) ? 1 : 0);
        if (count > 0) {
            parts.add(new Paragraph(block, List.copyOf(content.subList(0, count)), List.of()));
        }
    }

    private static boolean isBreak(GuideNode node) {
        return node.is(GuideNode.Kind.SOFT_BREAK) || node.is(GuideNode.Kind.HARD_BREAK);
    }
}
