package dev.rehearse.links;

import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds names of files in steps that work on the writer's Windows or Mac, and not on the Linux that CI runs on. */
public final class PortableNames {
    private final Disk disk = new Disk();

    public List<Problem> problemsIn(Step step) {
        return step.files().stream()
                .filter(file -> file.use() != NamedFile.Use.OPENS)
                .flatMap(file -> faultOf(
                        step.location(),
                        file.use() == NamedFile.Use.RUNS ? file.name().replaceFirst("#.*", "") : file.name(),
                        file.use())
                        .stream())
                .toList();
    }

    private Optional<Problem> faultOf(Location place, String name, NamedFile.Use use) {
        if (name.matches("(?s).*\\\\(?!\\$).*")) {
            return Optional.of(Problem.error(
                    place,
                    "A backslash parts folders only on Windows. Write "
                            + Words.quote(name.replaceAll("\\\\(?!\\$)", "/")) + "."));
        }
        Path folder = FileNames.folderOf(place.file());
        return StepFiles.resolve(place, name)
                .filter(file -> !name.isEmpty() && use != NamedFile.Use.WRITES && !disk.has(file, folder))
                .flatMap(file -> disk.inAnotherCase(file, folder))
                .map(real -> Problem.error(
                        place,
                        "The file is called " + Words.quote(FileNames.relative(folder, real))
                                + ", and on Linux capitals count. Write it that way in place of " + Words.quote(name)
                                + "."));
    }
}
