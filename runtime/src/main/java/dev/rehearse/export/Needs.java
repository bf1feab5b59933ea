package dev.rehearse.export;

import dev.rehearse.format.Documents;
import dev.rehearse.format.Markup;
import dev.rehearse.links.Outline;
import dev.rehearse.links.Reference;
import dev.rehearse.links.StepFiles;
import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;

/** Everything that some tests need to run elsewhere, found by following their steps and their settings. */
final class Needs {
    private static final Pattern WORD = Pattern.compile("\"([^\"\\n]++)\"|'([^'\\n]++)'|[^\\s\"'<>|&;()=,]++");
    private static final Set<String> ONLY_WRITE = Set.of("saveHtml", "pdf", "trace", "download", "record");
    private static final Set<String> USE_LOGINS = Set.of("loadState", "browser", "loadCookie");

    private final Project project;
    private final Plan plan;
    private final List<Problem> problems;
    private final Documents documents;
    private final Set<Project> projects = new LinkedHashSet<>();
    private final Set<Path> guides = new LinkedHashSet<>();
    private final Set<Path> files = new LinkedHashSet<>();
    private final Set<Path> served = new HashSet<>();
    private final Set<Path> variableFiles = new LinkedHashSet<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Path, Location> logins = new LinkedHashMap<>();
    private final Set<Path> savedLogins = new HashSet<>();

    Needs(Project project, Plan plan, List<Path> extras, List<Problem> problems) {
        this.project = project;
        this.plan = plan;
        this.problems = problems;
        documents = new Documents(project, Actions.CATALOGUE);
        addProject(project);
        plan.suites().forEach(suite -> addGuide(suite.file(), Location.of(suite.file(), 0)));
        // The list grows while "run" steps are followed.
        for (int next = 0; next < steps.size(); next++) {
            addStep(steps.get(next));
        }
        ToolFiles tools = ToolFiles.of(project, guides);
        tools.copied().forEach(file -> addRequired(file, Location.of(file, 0)));
        tools.variableFiles().stream()
                .filter(file -> isInside(file, Location.of(file, 0)))
                .forEach(variableFiles::add);
        for (Path extra : extras) {
            if (!Files.exists(extra)) {
                throw new SetupException("There is no file or folder " + extra + ". Check the path.");
            }
            addRequired(extra, Location.of(extra, 0));
        }
        logins.forEach((login, place) -> {
            if (!savedLogins.contains(login)) {
                problems.add(
                        Problem.warning(
                                place,
                                "The saved login " + project.show(login)
                                        + " is secret, and is left out. Have a saveState step make it, for instance under “before: all”."));
            }
        });
        files.removeIf(file -> logins.containsKey(file)
                || savedLogins.contains(file)
                || variableFiles.contains(file)
                || guides.contains(file)
                || FileNames.lowerName(file).matches("\\.env(\\..*)?")
                || projects.stream().anyMatch(own -> SecretAudit.envFiles(own).contains(file)));
    }

    private void addProject(Project own) {
        if (!projects.add(own)) {
            return;
        }
        Fields settings = own.settings();
        Fields server = settings.group("server");
        own.hooks(Actions.CATALOGUE).steps().forEach(steps::add);
        own.browser().state().ifPresent(login -> logins.put(login.normalize(), own.locate("browser")));
        server.optionalText("folder")
                .map(folder -> own.root().resolve(folder).normalize())
                .ifPresent(folder -> {
                    served.add(folder);
                    addRequired(folder, own.locate("server"));
                });
        Path workingFolder = own.root()
                .resolve(server.optionalText("workingDirectory").orElse("."))
                .normalize();
        server.optionalText("command").ifPresent(command -> {
            addMentioned(command, workingFolder, own.locate("server"));
            problems.add(
                    Problem.warning(
                            own.locate("server"),
                            "Of the app, only the files that the server command names are exported. Add any others with --with, or run against --origin."));
        });
        settings.optionalText("actions")
                .map(folder -> own.root().resolve(folder).normalize())
                .filter(Files::exists)
                .ifPresent(folder -> addRequired(folder, own.locate("actions")));
        settings.texts("hosts").forEach(command -> addMentioned(command, own.root(), own.locate("hosts")));
    }

    private void addGuide(Path file, Location from) {
        if (!isInside(file, from) || !guides.add(file)) {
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
                    .ifPresent(login -> logins.put(file.resolveSibling(login).normalize(), test.location()));
        }
        if (suite.problems().stream().noneMatch(Problem::isError)) {
            for (Reference reference : Outline.of(TextFile.read(file)).references()) {
                reference
                        .file(project.root())
                        .filter(Files::isRegularFile)
                        .filter(linked -> !documents.isDocument(linked))
                        .ifPresent(this::addIfInside);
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
        if (step.action().equals("do")) {
            fields.values().list("steps").forEach(part -> steps.add(Actions.CATALOGUE.read(part, place)));
        } else if (step.action().equals("reference")) {
            fields.optionalText("file")
                    .map(folder::resolve)
                    .map(Path::normalize)
                    .filter(Files::isRegularFile)
                    .ifPresent(this::addIfInside);
        } else if (step.action().equals("run")) {
            TestLinks.fileOf(fields.text("test"), place).ifPresent(file -> {
                if (Files.isRegularFile(file)) {
                    addGuide(file, place);
                } else {
                    problems.add(Problem.error(
                            place, "There is no file " + project.show(file) + " to run. Correct the path."));
                }
            });
        }
        for (Path input : StepFiles.inputs(step)) {
            if (USE_LOGINS.contains(step.action())) {
                logins.put(input, place);
            } else if (!step.action().equals("loadVariables")) {
                addRequired(input, place);
            } else if (isInside(input, place)) {
                variableFiles.add(input);
            }
        }
        StepFiles.output(step).ifPresent(output -> addOutput(step, output));
        if (step.action().equals("goTo") || step.action().equals("tab")) {
            fields.optionalText("url")
                    .or(() -> fields.optionalText("open"))
                    .ifPresent(url -> addPage(new Reference(place, url, false)));
        }
        if (step.spec().is(ActionSpec.Trait.UNSAFE)) {
            Path working = folder.resolve(
                            fields.optionalText("workingDirectory").orElse("."))
                    .normalize();
            fields.values().mapText(text -> {
                addMentioned(text, working, place);
                return text;
            });
            if (!place.file().startsWith(working) && Files.isDirectory(working)) {
                addRequired(working, place);
            }
        }
    }

    private void addOutput(Step step, Path output) {
        if (step.action().equals("saveState") || step.action().equals("saveCookie")) {
            savedLogins.add(output);
        } else if (step.action().equals("record")) {
            Path checkpoints = step.fields()
                    .values()
                    .table("checkpoints")
                    .text("directory")
                    .map(directory ->
                            step.location().file().resolveSibling(directory).normalize())
                    .orElse(output.resolveSibling(output.getFileName() + ".checkpoints"));
            if (step.fields().has("checkpoints") && Files.isDirectory(checkpoints)) {
                addRequired(checkpoints, step.location());
            }
        } else if (!ONLY_WRITE.contains(step.action()) && Files.isRegularFile(output)) {
            addRequired(output, step.location());
        } else if (!ONLY_WRITE.contains(step.action()) && !step.fields().has("overwrite")) {
            problems.add(
                    Problem.warning(
                            step.location(),
                            "The baseline " + project.show(output)
                                    + " does not exist yet, so the exported step will fail. Run the guide once, and export again."));
        }
    }

    /** A page that is opened from disk comes with the styles, scripts and pictures that it names. */
    private void addPage(Reference page) {
        Path file = page.path().startsWith("/") || page.path().isEmpty()
                ? null
                : page.file(project.root()).filter(Files::isRegularFile).orElse(null);
        if (file == null || files.contains(file) || !isInside(file, page.location())) {
            return;
        }
        files.add(file);
        if (Markup.of(file).orElse(null) == Markup.HTML) {
            for (org.jsoup.nodes.Element element :
                    Jsoup.parse(TextFile.read(file).text()).select("[src], [href], [action]")) {
                String address =
                        element.attr(element.hasAttr("src") ? "src" : element.hasAttr("href") ? "href" : "action");
                addPage(new Reference(Location.of(file, 0), address, false));
            }
        }
    }

    /** The words of a command that are names of the project's files or folders. */
    private void addMentioned(String command, Path folder, Location place) {
        WORD.matcher(command).results().forEach(word -> {
            String name = word.group(1) != null ? word.group(1) : word.group(2) != null ? word.group(2) : word.group();
            new Reference(Location.of(folder.resolve("command"), 0), name, false)
                    .file(project.root())
                    .filter(file -> !name.matches("(?s)[/#?].*")
                            && !folder.startsWith(file)
                            && Files.exists(file)
                            && FileNames.isInside(project.root(), file))
                    .filter(file -> !Files.isDirectory(file) || !Folders.isPassedOver(file))
                    .ifPresent(file -> addRequired(file, place));
        });
    }

    private void addRequired(Path path, Location from) {
        if (!isInside(path, from)) {
            return;
        }
        if (Files.isRegularFile(path)) {
            files.add(path);
        } else if (Files.isDirectory(path)) {
            try {
                Folders.search(
                                path,
                                file -> !FileNames.lowerName(file).startsWith(".")
                                        && !Destination.isInAnExport(file, project.root()))
                        .forEach(this::addIfInside);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else {
            problems.add(Problem.warning(
                    from,
                    "There is no " + project.show(path)
                            + " to export. Unless a step makes it, the export will fail there."));
        }
    }

    private void addIfInside(Path file) {
        if (file.startsWith(project.root()) && FileNames.isInside(project.root(), file)) {
            files.add(file);
        } else {
            problems.add(Problem.warning(
                    Location.of(file, 0), "This file is, or links to one, outside the project, and is left out."));
        }
    }

    private boolean isInside(Path path, Location from) {
        boolean inside = path.startsWith(project.root()) && FileNames.isInside(project.root(), path);
        if (!inside) {
            problems.add(Problem.error(
                    from,
                    project.show(path) + " is outside the project, so it cannot be exported. Move it into "
                            + project.root() + ", or put rehearse.yaml in a folder that holds both."));
        }
        return inside;
    }

    Project project() {
        return project;
    }

    /** The tests that were chosen. */
    Plan plan() {
        return plan;
    }

    /** The project, and those within it that chosen guides belong to. */
    Set<Project> projects() {
        return projects;
    }

    /** The chosen documents, and those that they run. */
    Set<Path> guides() {
        return guides;
    }

    /** Baselines, fixtures, actions and the served app: all that is copied as it is. */
    Set<Path> files() {
        return files;
    }

    /** The files that {@code loadVariables} reads. */
    Set<Path> variableFiles() {
        return variableFiles;
    }

    List<Step> steps() {
        return steps;
    }

    boolean isServed(Path file) {
        return served.stream().anyMatch(file::startsWith) && !guides.contains(file);
    }
}
