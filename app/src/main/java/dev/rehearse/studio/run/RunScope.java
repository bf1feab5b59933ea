package dev.rehearse.studio.run;

import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The part of a guide that a run takes, and the state in which it finds the browser. */
public record RunScope(Plan plan, LiveSession.Portion portion, boolean refreshes) {
    public RunScope(Plan plan, LiveSession.Portion portion) {
        this(plan, portion, false);
    }

    public static Optional<RunScope> file(Analysis analysis) {
        return Optional.of(new RunScope(new Plan(List.of(analysis.suite())), LiveSession.Portion.WHOLE));
    }

    public static Optional<RunScope> test(Analysis analysis, int caret) {
        return analysis.testAt(caret).map(test -> of(analysis, test, LiveSession.Portion.WHOLE));
    }

    /** The steps of the caret's test that end before its line does, in a fresh browser. */
    public static Optional<RunScope> upTo(Analysis analysis, int caret) {
        LineIndex lines = analysis.file().lines();
        int end = analysis.stepNear(caret).map(step -> step.location().end()).orElse(lines.endOf(lines.lineOf(caret)));
        return part(
                analysis,
                caret,
                LiveSession.Portion.BEGINNING,
                step -> step.location().start() < end);
    }

    /** The steps of the caret's test that stand before an offset, in a fresh browser. */
    public static Optional<RunScope> before(Analysis analysis, int offset) {
        return part(
                analysis,
                offset,
                LiveSession.Portion.BEGINNING,
                step -> step.location().end() <= offset);
    }

    public static Optional<RunScope> from(Analysis analysis, int caret) {
        int start =
                analysis.stepNear(caret).map(step -> step.location().start()).orElse(caret);
        return part(
                analysis,
                caret,
                LiveSession.Portion.FURTHER,
                step -> step.location().start() >= start);
    }

    /** At most so many steps, from the one at an offset or, if none is there any more, from the next. */
    static Optional<RunScope> rest(Analysis analysis, int offset, long most) {
        List<Step> coming = analysis.testAt(offset).stream()
                .flatMap(test -> test.steps().stream())
                .filter(step -> step.location().end() > offset)
                .limit(most)
                .toList();
        return part(analysis, offset, LiveSession.Portion.FURTHER, coming::contains);
    }

    public static Optional<RunScope> step(Analysis analysis, int caret) {
        return analysis.stepNear(caret).flatMap(own -> part(analysis, caret, LiveSession.Portion.FURTHER, own::equals));
    }

    /** Steps that need not be in the guide yet, with the options of its first test. */
    public static RunScope trial(Analysis analysis, List<Step> steps, boolean fresh) {
        Path file = analysis.file().path();
        TestCase test = analysis.suite().tests().stream()
                .findFirst()
                .map(first -> first.withSteps(steps))
                .orElseGet(() -> TestCase.of(FileNames.stem(file), Location.of(file, 1), steps));
        return of(analysis, test, fresh ? LiveSession.Portion.BEGINNING : LiveSession.Portion.FURTHER);
    }

    private static Optional<RunScope> part(
            Analysis analysis, int caret, LiveSession.Portion portion, Predicate<Step> wanted) {
        return analysis.testAt(caret)
                .map(test -> test.withSteps(test.steps().stream().filter(wanted).toList()))
                .filter(test -> !test.steps().isEmpty())
                .map(test -> of(analysis, test, portion));
    }

    private static RunScope of(Analysis analysis, TestCase test, LiveSession.Portion portion) {
        return new RunScope(
                new Plan(List.of(new Suite(
                        analysis.file().path(),
                        List.of(test),
                        test.problems(),
                        analysis.suite().routines()))),
                portion);
    }

    List<Step> steps() {
        return plan.suites().stream().flatMap(Suite::steps).toList();
    }
}
