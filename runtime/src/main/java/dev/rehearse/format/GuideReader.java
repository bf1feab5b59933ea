package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.Statements;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the tests that stand in a guide's comments. */
final class GuideReader {
    private static final Pattern FIRST_WORD = Pattern.compile("[{\"\\s]*+(\\w*+)");

    private final TextFile file;
    private final StepReader steps;
    private final SuiteDraft suite;
    private final Deque<Dialect.ImpliedStep> detected = new ArrayDeque<>();
    private final boolean detects;
    private @Nullable TestDraft open;
    private @Nullable TestDraft loose;
    private @Nullable Statement ignoring;

    private GuideReader(TextFile file, StepReader steps) {
        this.file = file;
        this.steps = steps;
        suite = new SuiteDraft(file.path(), steps);
        detects = steps.dialect().detectsSteps();
    }

    static Suite read(TextFile file, StepReader steps) {
        return new GuideReader(file, steps).read(steps.dialect().statements(file));
    }

    private Suite read(Statements statements) {
        if (detects
                || statements.all().stream()
                        .anyMatch(statement -> statement.payload().contains("detectSteps"))) {
            detected.addAll(steps.dialect().impliedSteps(file, statements));
        }
        Deque<Problem> broken = new ArrayDeque<>(statements.problems());
        for (Statement statement : statements.all()) {
            takeBroken(broken, statement.location().start());
            takeDetected(statement.location().start());
            if (ignoring == null) {
                take(statement);
            } else if (statement.kind() == Statement.Kind.IGNORE_END
                    || (ignoring.kind() == Statement.Kind.TEST && statement.kind() == Statement.Kind.TEST_END)) {
                ignoring = null;
            }
        }
        takeBroken(broken, Integer.MAX_VALUE);
        takeDetected(Integer.MAX_VALUE);
        if (ignoring != null) {
            suite.add(Problem.warning(
                    ignoring.location(),
                    "Everything from here on is ignored. Add “test ignore end” where that should stop."));
        }
        return suite.finish(Optional.empty(), Hooks.NONE);
    }

    private void takeDetected(int before) {
        while (!detected.isEmpty() && detected.getFirst().location().start() < before) {
            Dialect.ImpliedStep step = detected.removeFirst();
            if (ignoring == null && (open == null ? detects : open.detectsSteps(detects))) {
                current(step.location()).addStep(step::step, step.location(), "");
            }
        }
    }

    /** A broken comment spoils the test that it stands in, since a step of it is missing. */
    private void takeBroken(Deque<Problem> broken, int before) {
        while (!broken.isEmpty() && broken.getFirst().location().start() < before) {
            Problem problem = broken.removeFirst();
            if (problem.isError()) {
                current(problem.location()).add(problem);
            } else if (ignoring == null) {
                suite.add(problem);
            }
        }
    }

    private void take(Statement statement) {
        Location location = statement.location();
        switch (statement.kind()) {
            case STEP ->
                current(location)
                        .addStep(statement::value, location, Guides.of(file).sentenceOf(statement));
            case TEST -> {
                // The older form ignores from "test ignore" to "test end".
                if (statement.payload().equals("ignore")) {
                    ignoring = statement;
                    return;
                }
                TestDraft test = suite.begin(location, false);
                open = test;
                test.describe(statement::value)
                        .forEach(step -> test.addStep(() -> step, Location.of(file.path(), step.line()), ""));
            }
            case TEST_END -> open = null;
            case IGNORE_START -> ignoring = statement;
            case MISSPELT -> {
                Matcher word = FIRST_WORD.matcher(statement.payload());
                if (word.lookingAt()
                        && (word.group(1).equals("action")
                                || steps.catalogue().find(word.group(1)).isPresent())
                        && statement.payload().substring(word.end()).matches("(?s)\"?:.*")) {
                    current(location)
                            .add(
                                    Problem.error(
                                            location,
                                            "This looks like a step, but would never run. Begin it with “step” alone: in small letters, without a colon or a third hyphen."));
                }
            }
            case IGNORE_END, COVERED_BY -> {}
        }
    }

    private TestDraft current(Location location) {
        if (open != null) {
            return open;
        }
        if (loose == null) {
            loose = suite.begin(location, false);
            loose.describe(() -> Value.Table.EMPTY);
        }
        return loose;
    }
}
