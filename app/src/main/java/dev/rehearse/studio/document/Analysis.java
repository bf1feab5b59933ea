package dev.rehearse.studio.document;

import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One version of a document's text, with the tests and problems that were read from it. */
public record Analysis(TextFile file, Suite suite, List<Step> steps) {
    public static Analysis of(TextFile file, Suite suite) {
        Map<Integer, Step> own = new TreeMap<>();
        suite.allSteps()
                .filter(step -> step.location().line() > 0)
                .forEach(step -> own.putIfAbsent(step.location().start(), step));
        return new Analysis(file, suite, List.copyOf(own.values()));
    }

    public String text() {
        return file.text();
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
