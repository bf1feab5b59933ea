package dev.rehearse.links;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that steps name. A name with a variable in it is known only during a run, and is left out. */
public final class StepFiles {
    private static final Set<String> READ_PATH =
            Set.of("setContent", "findImage", "loadVariables", "loadState", "loadCookie", "loadFuncs");

    private StepFiles() {}

    /** The files that a step reads, the documents that it runs excepted. */
    public static List<Path> inputs(Step step) {
        Fields fields = step.fields();
        Stream<String> names = switch (step.action()) {
            case "upload" -> fields.texts("files").stream();
            case "route" -> fields.group("respond").optionalText("path").stream();
            case "browser" -> fields.optionalText("state").stream();
            default -> READ_PATH.contains(step.action()) ? fields.optionalText("path").stream() : Stream.empty();
        };
        return names.flatMap(name -> resolve(step.location(), name).stream()).toList();
    }

    /** The file that a step writes or compares with, such as a screenshot's baseline. */
    public static Optional<Path> output(Step step) {
        Fields fields = step.fields();
        if (READ_PATH.contains(step.action()) || fields.field("path").isEmpty()) {
            return Optional.empty();
        }
        String folder = fields.optionalText("directory")
                .map(directory -> directory + "/")
                .orElse("");
        return fields.optionalText("path").flatMap(path -> resolve(step.location(), folder + path));
    }

    /** Tells whether a step of the project makes a file. The project is read when it is first asked about another's. */
    public static Predicate<Path> madeBy(List<Suite> known, Project project, Documents documents) {
        Set<Path> own = outputs(known);
        Set<Path> read = known.stream().map(Suite::file).collect(Collectors.toSet());
        Function<Path, Set<Path>> others = root -> outputs(documents.find(List.of(root)).stream()
                .filter(file -> !read.contains(file))
                .map(documents::read)
                .toList());
        Map<Path, Set<Path>> byRoot = new ConcurrentHashMap<>();
        // Without a project file, the root may be any folder, such as the home folder.
        return file -> own.contains(file)
                || (project.file() != null
                        && FileNames.extension(file).matches("png|jpe?g|gif|mp4|pdf")
                        && byRoot.computeIfAbsent(project.root(), others).contains(file));
    }

    private static Set<Path> outputs(List<Suite> suites) {
        return suites.stream()
                .flatMap(Suite::allSteps)
                .filter(step -> !step.isDisabled())
                .flatMap(step -> output(step).stream())
                .collect(Collectors.toSet());
    }

    static Optional<Path> resolve(Location from, String name) {
        try {
            return Variables.namesIn(name).isEmpty()
                    ? Optional.of(
                            from.file().resolveSibling(name.replace("\\$", "$")).normalize())
                    : Optional.empty();
        } catch (InvalidPathException impossibleName) {
            return Optional.empty();
        }
    }
}
