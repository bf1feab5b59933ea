package dev.rehearse.studio.problems;

import dev.rehearse.coverage.Coverage;
import dev.rehearse.coverage.GuideCoverage;
import dev.rehearse.format.Documents;
import dev.rehearse.links.Checker;
import dev.rehearse.links.StepOutputs;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.wording.Mismatch;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads and checks the project's files under its present settings. Safe on any thread, and meant for the background. */
public final class Checks {
    private volatile Project project;
    private volatile StepOutputs outputs;

    public Checks(Project project) {
        this.project = project;
        outputs = new StepOutputs(project);
    }

    public void setProject(Project changed) {
        project = changed;
        filesChanged();
    }

    /** Until then, checks of open files share what they have read of the others. */
    void filesChanged() {
        outputs = new StepOutputs(project);
    }

    Path root() {
        return project.root();
    }

    private Documents reader() {
        return new Documents(project, Actions.CATALOGUE);
    }

    public Suite read(TextFile file) {
        return attempt(
                () -> {
                    Documents reader = reader();
                    return reader.isDocument(file.path())
                            ? reader.read(file)
                            : new Suite(file.path(), List.of(), List.of());
                },
                why -> new Suite(file.path(), List.of(), List.of(Problem.error(Location.of(file.path(), 1), why))));
    }

    /** Settings beside a file may be broken, or its folder gone. That is a problem to list, and no fault of the studio. */
    private static <T> T attempt(Supplier<T> work, Function<String, T> otherwise) {
        try {
            return work.get();
        } catch (SetupException | InputException e) {
            return otherwise.apply(Causes.of(e));
        }
    }

    /** The tests in a file or a folder, as they are on disk. */
    public Plan plan(Path path) {
        return reader().plan(List.of(path));
    }

    public List<Path> documents() {
        return reader().find(List.of(project.root()));
    }

    List<Problem> wholeProject() {
        return new Checker(project).check(List.of(project.root())).problems();
    }

    /** What is wrong in an open file besides its steps, with what can be corrected. */
    record Found(List<Problem> problems, List<Mismatch> mismatches) {
        static final Found NOTHING = new Found(List.of(), List.of());
    }

    Found check(Analysis analysis) {
        TextFile file = analysis.file();
        return attempt(
                () -> {
                    if (!reader().isDocument(file.path())) {
                        return Found.NOTHING;
                    }
                    Checker.Findings found = new Checker(project, outputs).check(file, analysis.suite());
                    return new Found(found.problems(), found.mismatches());
                },
                why -> new Found(
                        List.of(Problem.warning(Location.of(file.path(), 1), "The links were not checked. " + why)),
                        List.of()));
    }

    public GuideCoverage coverage(Analysis analysis) {
        return attempt(
                () -> new Coverage(project, outputs).of(analysis.file(), analysis.suite()),
                listedAsProblem -> GuideCoverage.NONE);
    }
}
