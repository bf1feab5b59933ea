package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test while it is being read, from a guide or a spec file. */
final class TestDraft {
    static final List<Field> FIELDS = List.of(
            Field.text("testId", "The name that reports, --test and run steps use."),
            Field.text("description", "What the test is for."),
            Field.of("browser", Field.Type.ANY, "Browser settings for this test alone."),
            Field.of("steps", Field.Type.ANY, "The steps, in order."));

    private final Catalogue catalogue;
    private final Location location;
    private final List<Step> steps = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private String id = "";
    private String description = "";
    private Value.Table browser = Value.Table.EMPTY;

    TestDraft(Catalogue catalogue, Location location) {
        this.catalogue = catalogue;
        this.location = location;
    }

    /** Takes the test's own fields, and gives the steps that are written among them. */
    List<Value> describe(Supplier<Value> written) {
        try {
            Value value = written.get();
            if (value instanceof Value.Scalar scalar && scalar.isNull()) {
                return List.of();
            }
            if (!(value instanceof Value.Table table)) {
                throw new InputException(
                        value.line(),
                        "A test is written with fields, as in: testId: create-order."
                                + " If this is an ordinary comment, begin it with another word.");
            }
            id = table.text("testId").orElse("");
            description = table.text("description").orElse("");
            FieldCheck.FINAL.table("test", table, FIELDS);
            browser = table.get("browser").map(BrowserSettings::checkForTest).orElse(browser);
            return table.list("steps");
        } catch (InputException e) {
            problems.add(Problem.of(location, e));
            return List.of();
        }
    }

    void addStep(Supplier<Value> written, Location place, String prose) {
        try {
            steps.add(catalogue.read(written.get(), place).withProse(prose));
        } catch (InputException e) {
            problems.add(Problem.of(place, e));
        }
    }

    void add(Problem problem) {
        problems.add(problem);
    }

    /** The tests of a file, in which one without a name is named after the file. */
    static Suite suite(Path file, List<TestDraft> drafts, List<Problem> others) {
        Set<String> taken = drafts.stream().map(draft -> draft.id).collect(Collectors.toCollection(HashSet::new));
        Map<String, Integer> lines = new HashMap<>();
        List<TestCase> tests = new ArrayList<>();
        String stem = FileNames.stem(file).replaceFirst("(?i)\\.spec$", "");
        int unnamed = 0;
        for (TestDraft draft : drafts) {
            String id = draft.id;
            while (draft.id.isEmpty() && (id.isEmpty() || !taken.add(id))) {
                id = ++unnamed == 1 ? stem : stem + "-" + unnamed;
            }
            Integer earlier = lines.putIfAbsent(id, draft.location.line());
            if (earlier != null) {
                draft.add(Problem.error(
                        draft.location,
                        "The test in line " + earlier + " is called " + Words.quote(id)
                                + " too. Give each its own testId."));
            }
            tests.add(new TestCase(id, draft.description, draft.location, draft.steps, draft.browser, draft.problems));
        }
        List<Problem> problems = Stream.concat(
                        others.stream(), tests.stream().flatMap(test -> test.problems().stream()))
                .sorted(Comparator.comparingInt(problem -> problem.location().line()))
                .toList();
        return new Suite(file, tests, problems);
    }
}
