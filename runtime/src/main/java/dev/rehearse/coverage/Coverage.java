package dev.rehearse.coverage;

import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.links.StepOutputs;
import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Compares guides with their steps: what no step backs, and which steps the prose calls for. */
public final class Coverage {
    private final Project project;
    private final Documents documents;
    private final TestLinks tests;
    private final StepOutputs outputs;

    /** It remembers the other files that it reads, so make a new one after they change. */
    public Coverage(Project project) {
        this(project, new StepOutputs(project));
    }

    public Coverage(Project project, StepOutputs outputs) {
        this.project = project;
        this.outputs = outputs;
        documents = new Documents(project, Actions.CATALOGUE);
        tests = new TestLinks(documents);
    }

    /** Whether a file's prose can be read: Markdown and MDX. */
    public static boolean reads(Path file) {
        return Markup.of(file).filter(Markup::isMarkdown).isPresent();
    }

    /** For text that may not be saved yet. A file of another kind, or one that cannot be read, has no claims. */
    public GuideCoverage of(TextFile file, Suite suite) {
        return of(file, suite, outputs.madeBy(List.of(suite)));
    }

    private GuideCoverage of(TextFile file, Suite suite, Predicate<Path> made) {
        try {
            tests.know(suite);
            return reads(file.path())
                    ? new Survey(project.nearest(file.path()), file, suite, made).take(tests)
                    : GuideCoverage.NONE;
        } catch (InputException reportedByItsSuite) {
            return GuideCoverage.NONE;
        }
    }

    /** A file with its tests and its coverage. */
    public record Surveyed(TextFile file, Suite suite, GuideCoverage coverage) {}

    /** Every document at or below some paths. One that cannot be read has no text, and a problem in its suite. */
    public List<Surveyed> of(List<Path> paths) {
        List<Surveyed> read = documents.find(paths).stream().map(this::read).toList();
        Predicate<Path> made = outputs.madeBy(read.stream().map(Surveyed::suite).toList());
        return read.stream()
                .map(guide -> new Surveyed(guide.file(), guide.suite(), of(guide.file(), guide.suite(), made)))
                .toList();
    }

    private Surveyed read(Path path) {
        try {
            TextFile file = TextFile.read(path);
            return new Surveyed(file, documents.read(file), GuideCoverage.NONE);
        } catch (InputException unreadable) {
            return new Surveyed(TextFile.of(path, ""), documents.read(path), GuideCoverage.NONE);
        }
    }

    /** The plan that these documents would have with every suggestion taken. A suggested step stands at its sentence. */
    public Plan detect(List<Path> paths) {
        Map<Path, Suite> suites = new LinkedHashMap<>();
        List<Surveyed> guides = of(paths);
        guides.forEach(
                guide -> suites.put(guide.file().path(), new Suite(guide.file().path(), List.of(), List.of())));
        documents.plan(paths).suites().forEach(suite -> suites.put(suite.file(), suite));
        guides.stream()
                .filter(guide -> !guide.coverage().suggestions().isEmpty())
                .forEach(guide -> suites.put(guide.file().path(), new Detection(guide).suite(documents)));
        return new Plan(suites.values().stream()
                .filter(suite -> !suite.tests().isEmpty() || !suite.problems().isEmpty())
                .toList());
    }
}
