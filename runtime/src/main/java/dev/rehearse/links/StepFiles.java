package dev.rehearse.links;

import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Variables;
import dev.rehearse.text.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
