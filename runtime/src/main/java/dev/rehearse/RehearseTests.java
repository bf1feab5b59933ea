package dev.rehearse;

import dev.rehearse.report.HtmlReport;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * Makes each guide a JUnit 5 test.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> guides() {
 *     return RehearseTests.in("docs");
 * }
 * }</pre>
 *
 * <p>The first of these tests runs all guides, so that they share the app, the hooks and one report; each test then
 * gives its own guide's verdict.
 */
public final class RehearseTests {
    private final Rehearse rehearse;
    private final List<Path> guides;
    private @Nullable Results results;
    private @Nullable RehearseException obstacle;

    private RehearseTests(Rehearse rehearse) {
        this.rehearse = rehearse;
        guides = rehearse.guides();
    }

    /**
     * The guides in a folder or a file, run frozen: a missing baseline fails, as it must in a build.
     *
     * @throws RehearseException if there are no tests
     */
    public static Stream<DynamicTest> in(String path) {
        return of(Rehearse.load(Path.of(path)).withFrozen(true));
    }

    /**
     * The guides, run just as they are set up.
     *
     * @throws RehearseException if there are no tests
     */
    public static Stream<DynamicTest> of(Rehearse rehearse) {
        RehearseTests tests = new RehearseTests(rehearse);
        return tests.guides.stream()
                .map(guide ->
                        DynamicTest.dynamicTest(FileNames.relative(rehearse.root(), guide), () -> tests.judge(guide)));
    }

    private synchronized Results results() {
        if (obstacle != null) {
            throw obstacle;
        }
        try {
            results = results == null ? rehearse.run() : results;
            return results;
        } catch (RehearseException e) {
            obstacle = e;
            throw e;
        }
    }

    private void judge(Path guide) {
        Results all = results();
        List<String> faults = new ArrayList<>();
        all.problems().stream()
                .filter(problem -> problem.isError() && concerns(problem.file(), guide))
                .forEach(problem -> faults.add(at(problem.file(), problem.line(), problem.message())));
        List<Results.Test> own = all.tests().stream()
                .filter(test -> concerns(test.file(), guide))
                .toList();
        for (Results.Test test : own.stream()
                .filter(each -> each.status() == Results.Status.FAIL)
                .toList()) {
            List<Results.Step> failed = test.steps().stream()
                    .filter(step -> step.status() == Results.Status.FAIL)
                    .toList();
            failed.forEach(step -> faults.add(at(step.file(), step.line(), step.message())));
            if (failed.isEmpty()) {
                faults.add(at(test.file(), test.line(), test.message()));
            }
        }
        if (all.status() == Results.Status.SKIPPED) {
            faults.add("No test ran, which is not a pass.");
        }
        if (!faults.isEmpty()) {
            Assertions.fail(
                    String.join("\n", faults) + "\nReport: " + all.output().resolve(HtmlReport.FILE_NAME));
        }
        Assumptions.assumeFalse(
                own.stream().allMatch(test -> test.status() == Results.Status.SKIPPED), "Its tests were skipped.");
    }

    /** What fails outside every guide, as a hook does, fails them all. */
    private boolean concerns(Path file, Path guide) {
        return file.equals(guide) || !guides.contains(file);
    }

    private String at(Path file, int line, String message) {
        return Location.of(file, line).shownFrom(rehearse.root()) + ": " + message;
    }
}
