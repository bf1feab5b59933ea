package dev.rehearse.links;

import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Variables;
import dev.rehearse.text.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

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

    /** Like {@link #output(Step)}, for whoever knows the site already. */
    public static Optional<Path> output(Step step, Site site) {
        return step.files().stream()
                .filter(file -> file.use().isOutput())
                .findFirst()
                .flatMap(file -> resolve(step.location(), file.name(), () -> site));
    }

    public static Optional<Path> resolve(Location from, String name) {
        return resolve(from, name, () -> Sites.around(from.file()));
    }

    private static Optional<Path> resolve(Location from, String name, Supplier<Site> site) {
        String path = name.replace("\\$", "$");
        try {
            return Variables.namesIn(name).isEmpty()
                    ? Optional.of(
                            path.startsWith("/")
                                    ? site.get().fileOfStep(from.file(), path)
                                    : from.file().resolveSibling(path).normalize())
                    : Optional.empty();
        } catch (InvalidPathException impossibleName) {
            return Optional.empty();
        }
    }
}
