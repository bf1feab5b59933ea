package dev.rehearse.recorder.writing;

import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Edit;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.jspecify.annotations.Nullable;

/** Writes recorded entries into a guide, at a caret. The guide is read once, and the edits all refer to that text. */
public final class Draft {
    private final TextFile base;
    private final boolean stepsOnly;
    private final Placement placement;
    private final List<Node> laterParagraphs = new ArrayList<>();
    private final Map<Node, Placement> placements = new HashMap<>();
    private @Nullable ListItem item;

    /**
     * Throws an {@link InputException} for a file that cannot be recorded into.
     *
     * @param stepsOnly whether steps go under the sentences that the guide has, without new ones
     */
    public Draft(TextFile base, int offset, boolean stepsOnly) {
        Markup markup = Markup.of(base.path())
                .orElseThrow(() -> new InputException(base.path().getFileName()
                        + " is not a guide. Record into a Markdown file, whose name ends in .md."));
        this.base = base;
        this.stepsOnly = stepsOnly || !markup.isMarkdown();
        placement = Placement.after(base, offset);
        for (Node node : markup.isMarkdown() ? Markdown.walk(Markdown.parse(base.text())) : List.<Node>of()) {
            if (node instanceof ListItem numbered
                    && node.getParent() instanceof OrderedList
                    && Markdown.start(node) <= placement.offset()
                    && placement.offset() <= lineEnd(Markdown.end(node))) {
                item = numbered;
            } else if (node instanceof Paragraph && lineEnd(Markdown.end(node)) >= placement.offset()) {
                laterParagraphs.add(node);
            }
        }
    }

    private int lineEnd(int offset) {
        return base.lines().endOf(base.lines().lineOf(Math.max(0, offset)));
    }

    /** In the order of the text. They only ever insert. */
    public List<Edit> edits(List<RecordedEntry> entries) {
        if (entries.isEmpty()) {
            return List.of();
        }
        return stepsOnly ? underProse(entries) : List.of(asList(entries));
    }

    /** The numbered list that the caret is in goes on, and anywhere else a new one begins. */
    private Edit asList(List<RecordedEntry> entries) {
        ListItem current = item;
        int number = 1;
        String delimiter = ".";
        String inside = "";
        Placement place = placement;
        if (current != null) {
            OrderedList list = (OrderedList) current.getParent();
            number = Objects.requireNonNullElse(list.getMarkerStartNumber(), 1)
                    + (int) Stream.iterate((Node) current, Objects::nonNull, Node::getPrevious)
                            .count();
            delimiter = Objects.requireNonNullElse(list.getMarkerDelimiter(), ".");
            inside = " ".repeat(Objects.requireNonNullElse(current.getContentIndent(), 3));
            place = new Placement(lineEnd(Markdown.end(current)), Placement.indentOf(current));
        }
        List<String> lines = new ArrayList<>();
        for (RecordedEntry entry : entries) {
            if (!entry.sentence().isEmpty()) {
                String marker = number++ + delimiter + " ";
                if (inside.isEmpty() && (place.offset() >= 0 || !lines.isEmpty())) {
                    lines.add("");
                }
                inside = " ".repeat(marker.length());
                lines.add(marker + entry.sentence().replace("\n", "\n" + inside));
            }
            for (String line : lines(entry)) {
                lines.add(line.isEmpty() ? line : inside + line);
            }
        }
        if (current == null && isFollowedAtOnce(place)) {
            lines.add("");
        }
        return place.insert(String.join("\n", lines));
    }

    private boolean isFollowedAtOnce(Placement place) {
        int next = place.offset() + 1;
        return next < base.text().length()
                && !base.text().substring(next, lineEnd(next)).matches("[\\h>]*");
    }

    private List<String> lines(RecordedEntry entry) {
        List<String> lines = new ArrayList<>();
        for (Step step : entry.steps()) {
            if (step.action().equals("screenshot")
                    && Markup.ofOrMarkdown(base.path()).isMarkdown()) {
                lines.add("");
                lines.add("![" + entry.pictureText() + "]("
                        + Markdown.destination(step.fields().text("path").replace("\\$", "$")) + ")");
            }
            lines.add(StepWriter.statement(step, base.path()));
        }
        return lines;
    }

    /** Each step goes under the next sentence that names its element, or else stays with the step before it. */
    private List<Edit> underProse(List<RecordedEntry> entries) {
        Map<Placement, List<String>> additions = new LinkedHashMap<>();
        Placement place = placement;
        Set<String> namedHere = new HashSet<>();
        int from = 0;
        for (RecordedEntry entry : entries) {
            int first = namedHere.contains(entry.subject()) ? from + 1 : from;
            int found = IntStream.range(first, laterParagraphs.size())
                    .filter(i -> names(laterParagraphs.get(i), entry))
                    .findFirst()
                    .orElse(-1);
            if (found >= 0) {
                if (found != from) {
                    namedHere.clear();
                }
                namedHere.add(entry.subject());
                from = found;
                place = placements.computeIfAbsent(laterParagraphs.get(found), this::afterItsSteps);
            }
            additions.computeIfAbsent(place, any -> new ArrayList<>()).addAll(lines(entry));
        }
        return additions.entrySet().stream()
                .map(added -> added.getKey().insert(String.join("\n", added.getValue())))
                .toList();
    }

    private static boolean names(Node paragraph, RecordedEntry entry) {
        Step last = entry.steps().get(entry.steps().size() - 1);
        if (last.action().equals("goTo")) {
            String address = last.fields().text("url");
            return Markdown.walk(paragraph).stream()
                    .anyMatch(node ->
                            node instanceof Link link && link.getDestination().endsWith(address));
        }
        String words = last.action().equals("press") ? last.fields().text("key") : entry.subject();
        return !words.isEmpty()
                && Pattern.compile("(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(words) + "(?![\\p{L}\\p{N}])")
                        .matcher(Markdown.plainText(paragraph))
                        .find();
    }

    private Placement afterItsSteps(Node paragraph) {
        Node last = paragraph;
        while (last.getNext() instanceof HtmlBlock html && html.getLiteral().matches("(?s)\\s*<!--\\s*step\\b.*")) {
            last = html;
        }
        return new Placement(Math.max(placement.offset(), lineEnd(Markdown.end(last))), Placement.indentOf(paragraph));
    }
}
