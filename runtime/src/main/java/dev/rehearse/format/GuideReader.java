package dev.rehearse.format;

import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Reads the tests that stand in a guide's comments. */
final class GuideReader {
    private static final Pattern FIRST_WORD = Pattern.compile("[{\"\\s]*+(\\w*+)");

    private final TextFile file;
    private final Catalogue catalogue;
    private final List<TestDraft> tests = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private @Nullable TestDraft open;
    private @Nullable TestDraft loose;
    private @Nullable Statement ignoring;

    private GuideReader(TextFile file, Catalogue catalogue) {
        this.file = file;
        this.catalogue = catalogue;
    }

    static Suite read(TextFile file, Catalogue catalogue) {
        return new GuideReader(file, catalogue).read(Statements.in(file));
    }

    private Suite read(Statements statements) {
        Deque<Problem> broken = new ArrayDeque<>(statements.problems());
        for (Statement statement : statements.all()) {
            takeBroken(broken, statement.location().start());
            if (ignoring == null) {
                take(statement);
            } else if (statement.kind() == Statement.Kind.IGNORE_END) {
                ignoring = null;
            }
        }
        takeBroken(broken, Integer.MAX_VALUE);
        if (ignoring != null) {
            problems.add(Problem.warning(
                    ignoring.location(),
                    "Everything from here on is ignored. Add “test ignore end” where that should stop."));
        }
        return TestDraft.suite(file.path(), tests, problems);
    }

    /** A broken comment spoils the test that it stands in, since a step of it is missing. */
    private void takeBroken(Deque<Problem> broken, int before) {
        while (!broken.isEmpty() && broken.getFirst().location().start() < before) {
            Problem problem = broken.removeFirst();
            current(problem.location()).add(problem);
        }
    }

    private void take(Statement statement) {
        Location location = statement.location();
        switch (statement.kind()) {
            case STEP -> current(location).addStep(statement::value, location, prose(statement.sentence()));
            case TEST -> {
                TestDraft test = new TestDraft(catalogue, location);
                tests.add(test);
                open = test;
                test.describe(statement::value)
                        .forEach(step -> test.addStep(() -> step, Location.of(file.path(), step.line()), ""));
            }
            case TEST_END -> open = null;
            case IGNORE_START -> ignoring = statement;
            case MISSPELT -> {
                Matcher word = FIRST_WORD.matcher(statement.payload());
                if (word.lookingAt()
                        && catalogue.find(word.group(1)).isPresent()
                        && statement.payload().substring(word.end()).matches("(?s)\"?:.*")) {
                    current(location)
                            .add(
                                    Problem.error(
                                            location,
                                            "This looks like a step, but would never run. Begin it with “step”, in small letters and without a colon."));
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
            loose = new TestDraft(catalogue, location);
            tests.add(loose);
        }
        return loose;
    }

    private String prose(Location sentence) {
        String source = file.text().substring(sentence.start(), sentence.end()).strip();
        if (source.isEmpty()) {
            return "";
        }
        return Markup.ofOrMarkdown(file.path()) == Markup.HTML
                ? Jsoup.parse(source).text()
                : Markdown.plainText(Markdown.parse(source));
    }
}
