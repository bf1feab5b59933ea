package dev.rehearse.guide.site;

import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.ListLine;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How new text is written into one guide: as the guide does already and, failing that, as its site needs. */
public final class WritingStyle {
    private static final int WIDE = 4;
    private static final Pattern NAMING =
            Pattern.compile("(?i)\\b(?:click|select|choose|press|tap|open|in|from)(?: the| on)? $");

    private final Guide guide;
    private final Site site;
    private final CommentForm form;

    public WritingStyle(Guide guide, Site site) {
        this.guide = guide;
        this.site = site;
        boolean braces = site.generator().compilesMdx() || guide.markup() == Markup.MDX;
        form = guide.markup() != Markup.MARKDOWN
                ? guide.markup().usualForm()
                : guide.statements().all().stream()
                        .map(Statement::form)
                        .filter(own -> !own.takesWholeLine())
                        .findFirst()
                        .orElse(braces ? CommentForm.MDX : CommentForm.HTML);
    }

    public static WritingStyle of(TextFile file) {
        return new WritingStyle(Guides.of(file), Sites.around(file.path()));
    }

    public CommentForm commentForm() {
        return form;
    }

    /**
     * How a numbered list is written.
     *
     * @param counts false if every item has the same number
     * @param gap what follows an item's number, as in {@code ". "}
     * @param indent of what stands under an item's first line
     * @param loose whether a blank line stands between items
     */
    public record ListStyle(boolean counts, String gap, int indent, boolean loose) {
        public String mark(int number) {
            return number + gap;
        }

        public String inside(int number) {
            return " ".repeat(Math.max(indent, mark(number).length()));
        }
    }

    /**
     * That of a list that goes on, or else of the guide's first. Four spaces work both on GitHub and in MkDocs.
     *
     * @param continued null for a new list
     */
    public ListStyle listStyle(@Nullable GuideNode continued) {
        boolean wide = site.generator().needsFourSpaces();
        GuideNode list = continued != null
                ? continued
                : guide.all(GuideNode.Kind.NUMBERED_LIST).stream().findFirst().orElse(null);
        if (list == null) {
            return new ListStyle(true, ". ", WIDE, false);
        }
        List<GuideNode> items = list.children();
        GuideNode first = items.get(0);
        String text = guide.file().text();
        int gap = first.children().isEmpty()
                ? 1
                : first.children().get(0).start() - first.start() - first.text().length();
        int indent = items.stream()
                .flatMap(item -> guide
                        .ownIndentOf(item)
                        .map(lead -> lead.length()
                                - (item.start()
                                        - ListLine.at(text, item.start()).start()))
                        .stream())
                .findFirst()
                .orElse(WIDE);
        return new ListStyle(
                items.size() == 1 || !first.text().equals(items.get(1).text()),
                first.text().substring(first.text().length() - 1) + (gap == 2 ? "  " : " "),
                wide ? WIDE : Math.min(indent, WIDE),
                items.size() > 1
                        && items.subList(1, items.size()).stream()
                                .allMatch(item -> ListLine.at(
                                                text,
                                                ListLine.at(text, item.start()).start() - 1)
                                        .isBlank()));
    }

    /** The same place, indented so that a paragraph there stays in its list item in MkDocs too. */
    public Placement forParagraph(Placement place) {
        int missing = Math.floorMod(-place.indent().length(), WIDE);
        return site.generator().needsFourSpaces() && place.indent().isBlank()
                ? new Placement(place.offset(), place.indent() + " ".repeat(missing))
                : place;
    }

    /** A text that the reader is to enter, if the usual fenced block would not survive the site's build. */
    public Optional<String> specialTextBlock(String text) {
        return form == CommentForm.MDX ? Optional.empty() : site.generator().specialTextBlock(text);
    }

    /** The marks that most of the guide's instructions have around a control's name. */
    public String nameMarks() {
        String text = guide.file().text();
        return guide.root().walk().stream()
                .filter(node -> (node.is(GuideNode.Kind.BOLD) || node.is(GuideNode.Kind.ITALIC))
                        && NAMING.matcher(text)
                                .region(Math.max(0, node.start() - 20), node.start())
                                .find())
                .collect(Collectors.groupingBy(
                        node -> text.substring(node.start(), node.start() + (node.is(GuideNode.Kind.BOLD) ? 2 : 1)),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<String, Long>comparingByValue()
                        .thenComparing(marks -> marks.getKey().equals("**")))
                .map(Map.Entry::getKey)
                .orElse("**");
    }
}
