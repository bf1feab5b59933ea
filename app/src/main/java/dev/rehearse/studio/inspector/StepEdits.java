package dev.rehearse.studio.inspector;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Step;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.text.Edit;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Optional;

/** The changes to a guide's text that move, copy, switch off, delete and add steps. */
final class StepEdits {
    private StepEdits() {}

    static Change replace(Analysis analysis, Step step, Value.Table values) {
        return Change.inPlace(List.of(StepWriter.replace(analysis.file(), step, step.withFields(values))));
    }

    static Change toggle(Analysis analysis, Step step) {
        return replace(analysis, step, step.fields().values().with("disabled", step.isDisabled() ? null : true));
    }

    static Change delete(Analysis analysis, Step step) {
        return Change.inPlace(List.of(StepWriter.remove(analysis.file(), step)));
    }

    static Change duplicate(Analysis analysis, Step step) {
        return Change.of(StepWriter.insertAfter(analysis.file(), step, step));
    }

    static Change insert(Analysis analysis, int caret, Step step) {
        TextFile file = analysis.file();
        return Change.of(analysis.stepNear(caret)
                .filter(earlier -> StepWriter.canEdit(file, earlier))
                .map(earlier -> StepWriter.insertAfter(file, earlier, step))
                .orElseGet(() -> StepWriter.insert(file, caret, step)));
    }

    /** Changes places with the step before or after. Between two items of a list, the sentences move along. */
    static Change move(Analysis analysis, Step step, boolean down) {
        TextFile file = analysis.file();
        List<Step> steps =
                analysis.testAt(step.location().start()).orElseThrow().steps();
        int index = steps.indexOf(step) + (down ? 1 : -1);
        if (index < 0 || index >= steps.size() || !StepWriter.canEdit(file, steps.get(index))) {
            throw new InputException("This is the " + (down ? "last" : "first") + " step of its test.");
        }
        Step upper = down ? step : steps.get(index);
        Step lower = down ? steps.get(index) : step;
        List<Edit> edits = swapItems(file, upper, lower).orElseGet(() -> swapStatements(file, upper, lower));
        Edit own = edits.get(down ? 1 : 0);
        int growth = edits.get(0).replacement().length()
                - (edits.get(0).end() - edits.get(0).start());
        String firstLine = source(file, step).lines().findFirst().orElseThrow();
        int caret = own.start()
                + (down ? growth : 0)
                + Math.max(0, own.replacement().indexOf(firstLine));
        return new Change(edits, caret, caret);
    }

    private static List<Edit> swapStatements(TextFile file, Step upper, Step lower) {
        return List.of(putAt(file, upper, lower), putAt(file, lower, upper));
    }

    private static Edit putAt(TextFile file, Step place, Step moved) {
        String written = source(file, moved);
        boolean fits = !written.contains("\n")
                && written.charAt(0) == source(file, place).charAt(0);
        return fits
                ? new Edit(place.location().start(), place.location().end(), written)
                : StepWriter.replace(file, place, moved);
    }

    private static String source(TextFile file, Step step) {
        return file.text().substring(step.location().start(), step.location().end());
    }

    private static Optional<List<Edit>> swapItems(TextFile file, Step upper, Step lower) {
        if (FileKind.of(file.path()) != FileKind.MARKDOWN) {
            return Optional.empty();
        }

        return Guides.of(file).all(GuideNode.Kind.ITEM).stream()
                .filter(item -> item.holds(upper.location().start()))
                .flatMap(item -> item
                        .next()
                        .filter(next -> next.holds(lower.location().start()))
                        .map(next -> List.of(fill(file, item, next), fill(file, next, item)))
                        .stream())
                .findFirst();
    }

    /** Gives an item the content of another, and leaves it its number. */
    private static Edit fill(TextFile file, GuideNode item, GuideNode other) {
        String content = file.text().substring(other.children().get(0).start(), other.end());
        String moved = content.replace("\n" + indentOf(file, other), "\n" + indentOf(file, item));
        return new Edit(item.children().get(0).start(), item.end(), moved);
    }

    private static String indentOf(TextFile file, GuideNode item) {
        int content = item.children().get(0).start();
        return file.text()
                .substring(file.lines().startOf(file.lines().lineOf(content)), content)
                .replaceAll("[^>\\t]", " ");
    }
}
