package dev.rehearse.studio.preview;

import dev.rehearse.guide.HtmlPart;
import dev.rehearse.plan.Suite;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Edits;
import dev.rehearse.text.Edit;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Renders only the blocks around an edit, for a guide so long that reading all of it would keep the writer waiting.
 * An edit can change the meaning of distant text, so the full rendering always follows.
 */
final class Sketch {
    /** Links and footnotes that are defined elsewhere cannot be rendered from a part of the text. */
    private static final Pattern DEFINITION = Pattern.compile("\\n {0,3}\\[(?!comment])[^]\\n]{1,999}]:");

    private Sketch() {}

    /** @param guess {@code before}, moved to the changed text */
    static List<HtmlPart> of(Analysis before, List<HtmlPart> blocks, Analysis guess) {
        if (DEFINITION.matcher("\n" + guess.text()).find()) {
            return MarkdownBlocks.of(guess);
        }
        Edit edit = Edits.between(before.text(), guess.text());
        LineIndex old = before.file().lines();
        LineIndex lines = guess.file().lines();
        int added = lines.count() - old.count();
        int firstLine = old.lineOf(edit.start());
        int lastLine = old.lineOf(edit.end());
        int from = (int) Math.max(
                0, blocks.stream().takeWhile(block -> block.line() < firstLine).count() - 1);
        int to = (int)
                blocks.stream().takeWhile(block -> block.line() <= lastLine + 2).count();
        int start = from == 0 ? 0 : lines.startOf(blocks.get(from).line());
        int end = to == blocks.size()
                ? guess.text().length()
                : lines.startOf(blocks.get(to).line() + added);

        List<HtmlPart> sketch = new ArrayList<>(blocks.subList(0, from));
        sketch.addAll(MarkdownBlocks.of(part(guess, start, end)));
        blocks.subList(to, blocks.size())
                .forEach(block -> sketch.add(new HtmlPart(block.line() + added, block.html())));
        return sketch;
    }

    /** What comes before the part is blanked, so that lines and offsets stay as they are. */
    private static Analysis part(Analysis whole, int start, int end) {
        char[] text = whole.text().substring(0, end).toCharArray();
        for (int at = 0; at < start; at++) {
            text[at] = text[at] == '\n' ? '\n' : ' ';
        }
        Predicate<Location> inside = place -> place.start() >= start && place.end() <= end;
        Path file = whole.file().path();
        return new Analysis(
                TextFile.of(file, new String(text)),
                new Suite(
                        file,
                        List.of(),
                        whole.suite().problems().stream()
                                .filter(problem -> inside.test(problem.location()))
                                .toList()),
                whole.steps().stream()
                        .filter(step -> inside.test(step.location()))
                        .toList());
    }
}
