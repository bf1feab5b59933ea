package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tests of one file while it is being read. */
final class SuiteDraft {
    private final Path file;
    private final StepReader reader;
    private final List<TestDraft> tests = new ArrayList<>();
    private final List<TestDraft> routines = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    SuiteDraft(Path file, StepReader reader) {
        this.file = file;
        this.reader = reader;
    }

    TestDraft begin(Location location, boolean isRoutine) {
        TestDraft draft = new TestDraft(reader, location);
        (isRoutine ? routines : tests).add(draft);
        return draft;
    }

    void add(Problem problem) {
        problems.add(problem);
    }

    /**
     * A test without a name is named after the file.
     *
     * @param share what the file says that its tests share
     */
    Suite finish(Optional<String> share, Hooks hooks) {
        Series series = series(share, hooks);
        tests.stream()
                .filter(test -> series.sharesSessions()
                        && !test.browser().equals(tests.get(0).browser()))
                .forEach(test -> test.add(Problem.error(
                        test.location(),
                        "Tests that share a browser cannot set it up differently. Give each the same “browser”.")));
        Set<String> testIds = tests.stream().map(TestDraft::id).collect(Collectors.toSet());
        List<TestDraft> drafts =
                Stream.concat(tests.stream(), routines.stream()).toList();
        Set<String> taken = drafts.stream().map(TestDraft::id).collect(Collectors.toCollection(HashSet::new));
        Map<String, Integer> lines = new HashMap<>();
        List<TestCase> all = new ArrayList<>();
        String stem = SpecReader.stem(file);
        int unnamed = 0;
        for (TestDraft draft : drafts) {
            String id = draft.id();
            while (draft.id().isEmpty() && (id.isEmpty() || !taken.add(id))) {
                id = ++unnamed == 1 ? stem : stem + "-" + unnamed;
            }
            Integer earlier = lines.putIfAbsent(id, draft.location().line());
            if (earlier != null) {
                draft.add(Problem.error(
                        draft.location(),
                        "The test in line " + earlier + " is called " + Words.quote(id)
                                + " too. Give each its own testId."));
            }
            all.add(draft.finish(id, all.size() < tests.size() ? series : series.withHooks(Hooks.NONE), testIds));
        }
        return new Suite(
                file,
                all.subList(0, tests.size()),
                Stream.concat(problems.stream(), all.stream().flatMap(test -> test.problems().stream()))
                        .sorted(Comparator.comparingInt(
                                problem -> problem.location().line()))
                        .toList(),
                all.subList(tests.size(), all.size()));
    }

    private Series series(Optional<String> ofFile, Hooks hooks) {
        boolean chained = reader.dialect().isChained()
                || !hooks.beforeAll().isEmpty()
                || !hooks.afterAll().isEmpty()
                || tests.stream().anyMatch(TestDraft::routesFurther);
        Optional<String> share = ofFile.or(() ->
                        tests.stream().flatMap(test -> test.share().stream()).findFirst())
                .or(() -> chained ? Optional.of("variables") : Optional.empty());
        return share.map(name -> Series.of(
                        file,
                        Series.Share.valueOf(name.toUpperCase(Locale.ROOT)),
                        tests.isEmpty() ? Value.Table.EMPTY : tests.get(0).browser()))
                .orElse(Series.NONE)
                .withHooks(hooks)
                .withRunHooks(reader.dialect().runHooks(reader.catalogue()));
    }
}
