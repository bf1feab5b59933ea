package dev.rehearse.recorder.writing;

import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.ListLine;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Paragraph;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.WritingStyle;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Edit;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes recorded entries into a guide, at a caret. The guide is read once, and the edits all refer to that text. */
public final class Draft {
    private final Guide guide;
    private final TextFile base;
    private final boolean stepsOnly;
    private final Placement placement;
    private final WritingStyle style;
    private final WritingStyle.ListStyle list;
    private final String nameMarks;
    private final List<Paragraph> laterParagraphs;
    private final @Nullable GuideNode item;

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
        guide = Guides.of(base);
        placement = guide.placeAfter(offset);
        item = guide.all(GuideNode.Kind.NUMBERED_LIST).stream()
                .flatMap(list -> list.children().stream())
                .filter(each -> each.start() <= placement.offset() && placement.offset() <= guide.lineEnd(each.end()))
                .max(Comparator.comparingInt(GuideNode::start))
                .orElse(null);
        style = WritingStyle.of(base);
        list = style.listStyle(item == null ? null : item.parent().orElseThrow());
        nameMarks = style.nameMarks();
        laterParagraphs = guide.paragraphs().stream()
                .filter(paragraph -> !paragraph.isCell() && guide.lineEnd(paragraph.end()) >= placement.offset())
                .toList();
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
        GuideNode current = item;
        int number = current == null
                ? 1
                : current.parent().orElseThrow().number() + (list.counts() ? current.index() + 1 : 0);
        Placement place =
                current == null ? placement : new Placement(guide.lineEnd(current.end()), guide.indentOf(current));
        String inside = current == null ? "" : " ".repeat(Math.max(list.indent(), current.number()));
        // In MkDocs an item that follows a second paragraph at once is taken for more of that paragraph.
        boolean afterBlock = current != null
                && current.children().stream().skip(1).anyMatch(block -> !block.is(GuideNode.Kind.HTML_BLOCK));
        List<String> lines = new ArrayList<>();
        for (RecordedEntry entry : entries) {
            List<String> below = new ArrayList<>(lines(entry));
            if (entry.isResult()) {
                below.addAll(0, List.of("", withOwnMarks(entry.sentence())));
            } else if (!entry.sentence().isEmpty()) {
                if (inside.isEmpty() ? place.offset() >= 0 || !lines.isEmpty() : afterBlock || list.loose()) {
                    lines.add("");
                }
                String[] parts = entry.sentence().split("\n", 2);
                lines.add(list.mark(number) + withOwnMarks(parts[0]));
                inside = list.inside(number);
                number += list.counts() ? 1 : 0;
                afterBlock = false;
                if (parts.length > 1) {
                    addTextBlock(parts[1], below);
                }
            }
            for (String line : below) {
                lines.add(line.isEmpty() ? line : inside + line);
                afterBlock |= line.isEmpty();
            }
        }
        if (current == null && isFollowedAtOnce(place)) {
            lines.add("");
        }
        return place.insert(String.join("\n", lines));
    }

    /** A block that is special to the site goes under the steps, so that those still follow their sentence. */
    private void addTextBlock(String fenced, List<String> below) {
        Optional<String> special = style.specialTextBlock(fenced.replaceAll("\\A.*\n|\n.*\\z", ""));
        int picture = below.contains("") ? below.indexOf("") : below.size();
        below.addAll(
                special.isPresent() ? picture : 0,
                List.of(special.orElse(fenced).split("\n", -1)));
    }

    private String withOwnMarks(String sentence) {
        return nameMarks.equals("**")
                ? sentence
                : Edit.applyAll(
                        sentence,
                        Guides.of(TextFile.of(base.path(), sentence)).all(GuideNode.Kind.BOLD).stream()
                                .flatMap(name -> Stream.of(
                                        new Edit(name.start(), name.start() + 2, nameMarks),
                                        new Edit(name.end() - 2, name.end(), nameMarks)))
                                .toList());
    }

    private boolean isFollowedAtOnce(Placement place) {
        int next = place.offset() + 1;
        return next < base.text().length() && !ListLine.at(base.text(), next).isBlank();
    }

    private List<String> lines(RecordedEntry entry) {
        List<String> lines = new ArrayList<>();
        for (Step step : entry.steps()) {
            if (step.is(ActionSpec.Trait.TAKES_PICTURE)
                    && step.fields().has("path")
                    && guide.markup().isMarkdown()) {
                lines.add("");
                lines.add("![" + entry.pictureText() + "]("
                        + Markdown.destination(step.fields().text("path").replace("\\$", "$")) + ")");
            }
            lines.add(StepWriter.statement(step, style.commentForm()));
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
            int found = entry.isResult()
                    ? -1
                    : IntStream.range(first, laterParagraphs.size())
                            .filter(i -> names(laterParagraphs.get(i), entry))
                            .findFirst()
                            .orElse(-1);
            if (found >= 0) {
                if (found != from) {
                    namedHere.clear();
                }
                namedHere.add(entry.subject());
                from = found;
                Placement under = guide.placeUnder(laterParagraphs.get(found));
                place = style.forParagraph(new Placement(Math.max(placement.offset(), under.offset()), under.indent()));
            }
            additions.computeIfAbsent(place, any -> new ArrayList<>()).addAll(lines(entry));
        }
        return additions.entrySet().stream()
                .map(added -> added.getKey().insert(String.join("\n", added.getValue())))
                .toList();
    }

    private static boolean names(Paragraph paragraph, RecordedEntry entry) {
        Step last = entry.steps().get(entry.steps().size() - 1);
        if (!last.files(NamedFile.Use.OPENS).isEmpty()) {
            String address = last.files(NamedFile.Use.OPENS).get(0);
            return paragraph
                    .nodes()
                    .anyMatch(node -> node.isLink() && node.text().endsWith(address));
        }
        String words = last.fields().optionalText("key").orElse(entry.subject());
        return !words.isEmpty()
                && Pattern.compile("(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(words) + "(?![\\p{L}\\p{N}])")
                        .matcher(paragraph.words())
                        .find();
    }
}
