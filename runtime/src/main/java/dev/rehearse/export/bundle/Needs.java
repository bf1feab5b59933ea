package dev.rehearse.export.bundle;

import dev.rehearse.format.Documents;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.links.PortableNames;
import dev.rehearse.links.StepFiles;
import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Everything that some tests need to run elsewhere, found by following their steps and their settings. */
public final class Needs {

    private final Project project;
    private final Plan plan;
    private final List<Problem> problems;
    private final Documents documents;
    private final Set<Project> projects = new LinkedHashSet<>();
    private final Set<Path> guides = new LinkedHashSet<>();
    private final NeededFiles files;
    private final ToolFiles tools;
    private final PortableNames names = new PortableNames();
    private final List<Step> steps = new ArrayList<>();

    public Needs(Project project, Plan plan, List<Path> extras, List<Problem> problems) {
        this.project = project;
        this.plan = plan;
        this.problems = problems;
        documents = new Documents(project, Actions.CATALOGUE);
        files = new NeededFiles(project, problems);
        addProject(project);
        plan.suites().forEach(suite -> addGuide(suite.file(), Location.of(suite.file(), 0)));
        // The list grows while "run" steps are followed.
        for (int next = 0; next < steps.size(); next++) {
            addStep(steps.get(next));
        }
        tools = ToolFiles.of(project, guides);
        tools.copied().forEach(file -> files.addRequired(file, Location.of(file, 0)));
        tools.variableFiles().forEach(file -> files.addVariableFile(file, Location.of(file, 0)));
        for (Path extra : extras) {
            if (!Files.exists(extra)) {
                throw new SetupException("There is no file or folder " + extra + ". Check the path.");
            }
            files.addRequired(extra, Location.of(extra, 0));
        }
        files.sift(file -> guides.contains(file)
                || projects.stream().anyMatch(own -> SecretAudit.envFiles(own).contains(file)));
    }

    private void addProject(Project own) {
        if (!projects.add(own)) {
            return;
        }
        Fields settings = own.settings();
        Fields server = settings.group("server");
        own.hooks(Actions.CATALOGUE).steps().forEach(steps::add);
        own.browser().state().ifPresent(login -> files.noteLoginUsed(login.normalize(), own.locate("browser")));
        server.optionalText("folder")
                .map(folder -> own.root().resolve(folder).normalize())
                .ifPresent(folder -> files.addServed(folder, own.locate("server")));
        Path workingFolder = own.root()
                .resolve(server.optionalText("workingDirectory").orElse("."))
                .normalize();
        server.optionalText("command").ifPresent(command -> {
            files.addMentioned(command, workingFolder, own.locate("server"));
            problems.add(
                    Problem.warning(
                            own.locate("server"),
                            "Of the app, only the files that the server command names are exported. Add any others with --with, or run against --origin."));
        });
        settings.optionalText("actions")
                .map(folder -> own.root().resolve(folder).normalize())
                .filter(Files::exists)
                .ifPresent(folder -> files.addRequired(folder, own.locate("actions")));
        settings.texts("hosts").forEach(command -> files.addMentioned(command, own.root(), own.locate("hosts")));
    }

    private void addGuide(Path file, Location from) {
        if (!files.isInside(file, from) || !guides.add(file)) {
            return;
        }
        addProject(project.nearest(file));
        Suite suite = documents.read(file);
        suite.problems().stream().filter(Problem::isError).forEach(problems::add);
        suite.allSteps().forEach(steps::add);
        for (TestCase test : suite.tests()) {
            Stream.of(
                            test.steps().stream(),
                            test.series().hooks().steps(),
                            test.series().ofRun().steps())
                    .flatMap(all -> all)
                    .map(step -> step.location().file())
                    .filter(documents::isDocument)
                    .forEach(other -> addGuide(other, test.location()));
            test.browser()
                    .text("state")
                    .ifPresent(login ->
                            files.noteLoginUsed(file.resolveSibling(login).normalize(), test.location()));
        }
        if (suite.problems().stream().noneMatch(Problem::isError)) {
            for (Reference reference : Guides.outlineOf(TextFile.read(file)).references()) {
                reference
                        .file(project.root())
                        .filter(Files::isRegularFile)
                        .filter(linked -> !documents.isDocument(linked))
                        .ifPresent(files::addIfInside);
            }
        }
    }

    private void addStep(Step step) {
        Location place = step.location();
        Path folder = FileNames.folderOf(place.file());
        Fields fields = step.fields();
        if (step.isDisabled()) {
            return;
        }
        steps.addAll(Actions.CATALOGUE.parts(step));
        List<Problem> unportable = names.problemsIn(step);
        problems.addAll(unportable);
        if (unportable.isEmpty()) {
            step.files().forEach(named -> addFile(step, named));
        }
        if (step.spec().is(ActionSpec.Trait.UNSAFE)) {
            Path working = folder.resolve(
                            fields.optionalText("workingDirectory").orElse("."))
                    .normalize();
            fields.values().mapText(text -> {
                files.addMentioned(text, working, place);
                return text;
            });
            if (!place.file().startsWith(working) && Files.isDirectory(working)) {
                files.addRequired(working, place);
            }
        }
    }

    private void addFile(Step step, NamedFile named) {
        Location place = step.location();
        Optional<Path> file = StepFiles.resolve(place, named.name());
        switch (named.use()) {
            case READS -> file.ifPresent(input -> files.addRequired(input, place));
            case READS_LOGIN -> file.ifPresent(login -> files.noteLoginUsed(login, place));
            case READS_VARIABLES -> file.ifPresent(variables -> files.addVariableFile(variables, place));
            case REFERS_TO -> file.filter(Files::isRegularFile).ifPresent(files::addIfInside);
            case RUNS -> TestLinks.fileOf(named.name(), place).ifPresent(guide -> addGuideToRun(guide, place));
            case OPENS -> files.addPage(new Reference(place, named.name(), false));
            case WRITES_LOGIN -> file.ifPresent(files::noteLoginSaved);
            case COMPARES -> file.ifPresent(baseline -> addBaseline(step, baseline));
            case WRITES -> {}
        }
    }

    private void addGuideToRun(Path guide, Location place) {
        if (Files.isRegularFile(guide)) {
            addGuide(guide, place);
        } else {
            problems.add(
                    Problem.error(place, "There is no file " + project.show(guide) + " to run. Correct the path."));
        }
    }

    private void addBaseline(Step step, Path baseline) {
        if (Files.exists(baseline)) {
            files.addRequired(baseline, step.location());
        } else if (!step.fields().has("overwrite")) {
            problems.add(
                    Problem.warning(
                            step.location(),
                            "The baseline " + project.show(baseline)
                                    + " does not exist yet, so the exported step will fail. Run the guide once, and export again."));
        }
    }

    public Project project() {
        return project;
    }

    /** The tests that were chosen. */
    public Plan plan() {
        return plan;
    }

    /** The project, and those within it that chosen guides belong to. */
    public Set<Project> projects() {
        return projects;
    }

    /** The chosen documents, and those that they run. */
    public Set<Path> guides() {
        return guides;
    }

    NeededFiles files() {
        return files;
    }

    ToolFiles tools() {
        return tools;
    }

    List<Step> steps() {
        return steps;
    }

    boolean isServed(Path file) {
        return files.isServed(file) && !guides.contains(file);
    }
}
