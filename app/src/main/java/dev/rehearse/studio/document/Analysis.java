package dev.rehearse.studio.document;

import dev.rehearse.guide.Guide;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.Edit;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One version of a document's text, with the tests and problems that were read from it. */
public record Analysis(TextFile file, Suite suite, List<Step> steps) {
    public static Analysis of(TextFile file, Suite suite) {
        Map<Integer, Step> own = new TreeMap<>();
        suite.allSteps()
                .filter(step -> step.location().line() > 0)
                .forEach(step -> own.putIfAbsent(step.location().start(), step));
        return new Analysis(file, suite, List.copyOf(own.values()));
    }

    /** The parse that the steps were read from. */
    public Guide guide() {
        return Guides.of(file);
    }

    public String text() {
        return file.text();
    }

    /** How much longer than usual work on this text should wait for a pause, so that it does not compete with typing. */
    public int restMillis() {
        return text().length() / 200;
    }

    /** A guess at the analysis of a changed text, without reading it: the same steps and problems, moved with their text. */
    public Analysis movedTo(TextFile changed) {
        Edit edit = Edits.between(text(), changed.text());
        int growth = changed.text().length() - text().length();
        IntUnaryOperator moved = offset -> offset <= edit.start() ? offset : Math.max(edit.start(), offset + growth);
        Predicate<Location> survives =
                place -> place.end() > 0 && (place.start() < edit.start() || place.start() >= edit.end());
        UnaryOperator<Location> place = old -> changed.locate(
                old.start() >= edit.end() ? old.start() + growth : old.start(), moved.applyAsInt(old.end()));
        List<Problem> problems = suite.problems().stream()
                .filter(problem -> problem.location().file().equals(file.path()) && survives.test(problem.location()))
                .map(problem -> new Problem(place.apply(problem.location()), problem.message(), problem.severity()))
                .toList();
        return new Analysis(
                changed,
                new Suite(file.path(), List.of(), problems),
                steps.stream()
                        .filter(step -> survives.test(step.location()))
                        .map(step -> step.at(place.apply(step.location())))
                        .toList());
    }

    /** Each is equal only to itself, since comparing two would cost as much as making one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    /** The step that holds an offset, or else the one on its line. */
    public Optional<Step> stepAt(int offset) {
        int line = file.lines().lineOf(offset);
        return steps.stream()
                .filter(step -> step.location().contains(offset))
                .findFirst()
                .or(() -> steps.stream()
                        .filter(step -> step.location().line() == line)
                        .findFirst());
    }

    /** The step at an offset, or the one that stands right under the sentence there. */
    public Optional<Step> stepNear(int offset) {
        LineIndex lines = file.lines();
        int line = lines.lineOf(offset);
        boolean inSentence =
                !text().substring(lines.startOf(line), lines.endOf(line)).isBlank();
        return stepAt(offset)
                .or(() -> steps.stream()
                        .filter(step -> inSentence
                                && step.location().line() == line + 1
                                && !step.prose().isEmpty())
                        .findFirst());
    }

    /** The test that an offset stands in, or else the first. */
    public Optional<TestCase> testAt(int offset) {
        int line = file.lines().lineOf(offset);
        return suite.tests().stream()
                .filter(test -> stepNear(offset).filter(test.steps()::contains).isPresent())
                .findFirst()
                .or(() -> suite.tests().stream()
                        .filter(test -> test.location().line() <= line)
                        .max(Comparator.comparingInt(test -> test.location().line())))
                .or(() -> suite.tests().stream().findFirst());
    }
}
