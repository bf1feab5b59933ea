package dev.rehearse.links;

import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Variables;
import dev.rehearse.text.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The files that steps name. A name with a variable in it is known only during a run, and is left out. */
public final class StepFiles {

    private StepFiles() {}

    /** The files that a step uses in some of the ways. */
    public static List<Path> used(Step step, Predicate<NamedFile.Use> way) {
        return step.files().stream()
                .filter(file -> way.test(file.use()))
                .flatMap(file -> resolve(step.location(), file.name()).stream())
                .toList();
    }

    /** The file that a step writes or compares with, such as a screenshot's baseline. */
    public static Optional<Path> output(Step step) {
        return used(step, NamedFile.Use::isOutput).stream().findFirst();
    }

    public static Optional<Path> resolve(Location from, String name) {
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
