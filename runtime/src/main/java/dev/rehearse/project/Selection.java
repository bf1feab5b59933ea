package dev.rehearse.project;

import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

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
        return names.isEmpty()
                ? plan
                : plan.select(test -> names.stream().anyMatch(name -> isCalled(test, name, project)));
    }

    private static boolean isCalled(TestCase test, String name, Project project) {
        return test.id().equals(name) || (project.show(test.location().file()) + "#" + test.id()).equals(name);
    }
}
