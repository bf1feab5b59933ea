package dev.rehearse.project;

import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.Glob;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Narrows a plan to the tests that were asked for. A plan with nothing in it is never run, since it would pass. */
public final class Selection {
    private Selection() {}

    /**
     * Throws a {@link SetupException} if there are no tests, or none of a name.
     *
     * @param names each a test's id or {@code file#id}; none for all
     * @param searched where the plan was looked for
     */
    public static Plan choose(Plan plan, List<String> names, Project project, List<Path> searched) {
        boolean faulty = plan.problems().stream().anyMatch(Problem::isError);
        if (plan.tests().isEmpty() && !faulty) {
            throw new SetupException("No tests were found in "
                    + searched.stream().map(Path::toString).collect(Collectors.joining(", "))
                    + ". Record a guide in the studio, or add a step such as <!-- step goTo: / --> to a Markdown file."
                    + (project.settings().has("include") || project.settings().has("exclude")
                            ? " Check “include” and “exclude” in rehearse.yaml too."
                            : ""));
        }
        for (String name : names) {
            if (!faulty && plan.tests().stream().noneMatch(test -> isCalled(test, name, project))) {
                List<String> known =
                        plan.tests().stream().map(TestCase::id).distinct().toList();
                throw new SetupException("There is no test " + Words.quote(name) + ". "
                        + Words.nearest(name, known)
                                .map(id -> "Did you mean " + Words.quote(id) + "?")
                                .orElse("“rehearse list” shows them all."));
            }
        }
        if (!names.isEmpty()) {
            return plan.select(test -> names.stream().anyMatch(name -> isCalled(test, name, project)));
        }
        Stream<Suite> warnings = withoutTests(plan, project, searched)
                .map(problem -> new Suite(problem.location().file(), List.of(), List.of(problem)));
        return new Plan(Stream.concat(plan.suites().stream(), warnings).toList());
    }

    /** A folder or a pattern that yields nothing is often misspelt, and the other tests would pass in its place. */
    private static Stream<Problem> withoutTests(Plan plan, Project project, List<Path> searched) {
        List<Path> files = plan.suites().stream()
                .filter(suite ->
                        !suite.tests().isEmpty() || suite.problems().stream().anyMatch(Problem::isError))
                .map(Suite::file)
                .toList();
        List<Path> paths = searched.stream()
                .map(path -> path.toAbsolutePath().normalize())
                .distinct()
                .toList();
        Stream<Problem> folders = paths.stream()
                .filter(path -> paths.size() > 1
                        && Files.isDirectory(path)
                        && files.stream().noneMatch(file -> file.startsWith(path)))
                .map(
                        folder -> Problem.warning(
                                Location.of(folder, 0),
                                "No test was found in this folder. Check its name, and “include” and “exclude” in rehearse.yaml."));
        boolean wholeProject = paths.stream().anyMatch(project.root()::startsWith);
        Stream<Problem> patterns = project.settings().texts("include").stream()
                .filter(glob -> wholeProject
                        && files.stream()
                                .map(project::show)
                                .noneMatch(Glob.ofPath(glob).asMatchPredicate()))
                .map(glob -> Problem.warning(
                        project.locate("include"),
                        "No test was found by the pattern " + Words.quote(glob)
                                + ". Correct it, or remove it from “include”."));
        return Stream.concat(folders, patterns);
    }

    private static boolean isCalled(TestCase test, String name, Project project) {
        return test.id().equals(name) || (project.show(test.location().file()) + "#" + test.id()).equals(name);
    }
}
