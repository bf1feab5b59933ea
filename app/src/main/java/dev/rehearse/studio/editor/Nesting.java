package dev.rehearse.studio.editor;

import dev.rehearse.guide.ListLine;
import dev.rehearse.studio.document.Change;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What Tab does in a list: it moves an item a level in or out, with its steps, and keeps the numbers right. */
final class Nesting {
    private Nesting() {}

    /** Nothing unless the selection is within one item's line, and the item has somewhere to go. */
    static Optional<Change> at(Formatting place, boolean inwards) {
        ListLine item = ListLine.at(place.text(), place.start());
        if (!item.isItem() || place.end() > item.end()) {
            return Optional.empty();
        }
        return (inwards ? in(item) : out(item)).map(edits -> {
            Edit own = edits.get(0);
            int shift = own.replacement().length() - (own.end() - own.start());
            return new Change(
                    edits,
                    Math.max(place.start(), item.content()) + shift,
                    Math.max(place.end(), item.content()) + shift);
        });
    }

    /** Markdown takes a nested list that does not begin at 1 for more words of the sentence above. */
    private static Optional<List<Edit>> in(ListLine item) {
        return item.above()
                .filter(line -> !item.holds(line))
                .findFirst()
                .filter(line -> line.isItem() && line.lead().equals(item.lead()))
                .map(parent -> {
                    String lead = parent.lead() + " ".repeat(parent.mark().length());
                    String mark = item.above()
                            .takeWhile(parent::holds)
                            .filter(line -> line.isItem() && line.lead().equals(lead))
                            .findFirst()
                            .map(sibling -> sibling.markFor(sibling.number() + 1))
                            .orElse(item.markFor(1));
                    List<Edit> edits = new ArrayList<>(item.rewrite(lead, mark));
                    edits.addAll(item.renumberRest(item.number()));
                    return edits;
                });
    }

    /** The items that came after it become its own. */
    private static Optional<List<Edit>> out(ListLine item) {
        return item.above()
                .filter(line -> line.holds(item))
                .findFirst()
                .filter(ListLine::isItem)
                .map(parent -> {
                    List<Edit> edits =
                            new ArrayList<>(item.rewrite(parent.lead(), parent.markFor(parent.number() + 1)));
                    edits.addAll(item.renumberRest(1));
                    edits.addAll(parent.renumberRest(parent.number() + 2));
                    return edits;
                });
    }
}
