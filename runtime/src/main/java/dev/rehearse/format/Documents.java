package dev.rehearse.format;

import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Finds a project's documents, and reads each with the reader of its format. Reading runs nothing. */
public final class Documents {
    private final Project project;
    private final Catalogue catalogue;

    public Documents(Project project, Catalogue catalogue) {
        this.project = project;
        this.catalogue = catalogue;
    }

    /** Whether a file is of a kind that can hold tests. */
    public boolean isDocument(Path file) {
        return Markup.of(file).isPresent() || SpecReader.isSpec(file);
    }

    /**
     * The documents at or below some paths, or a {@link SetupException}. A file that is named is taken whatever the
     * project excludes.
     */
    public List<Path> find(List<Path> paths) {
        Set<Path> files = new LinkedHashSet<>();
        for (Path given : paths) {
            Path path = given.toAbsolutePath().normalize();
            if (Files.isDirectory(path)) {
                files.addAll(search(path));
            } else if (!Files.exists(path)) {
                throw new SetupException("There is no file or folder " + path + ". Check the path.");
            } else if (isDocument(path)) {
                files.add(path);
            } else {
                throw new SetupException(project.show(path) + " is not a kind of file that holds tests."
                        + " Name a guide (.md, .mdx, .adoc, .html), a *.spec.yaml or *.spec.json file, or a folder.");
            }
        }
        return List.copyOf(files);
    }

    private List<Path> search(Path folder) {
        Map<Path, Predicate<Path>> byFolder = new HashMap<>();
        Predicate<Path> outer = project.selection();
        try {
            return Folders.search(
                    folder,
                    file -> isDocument(file)
                            && outer.test(file)
                            && byFolder.computeIfAbsent(
                                            FileNames.folderOf(file),
                                            own -> project.nearest(own).selection())
                                    .test(file));
        } catch (IOException | UncheckedIOException e) {
            throw new SetupException("Cannot search " + folder + ": " + Causes.of(e), e);
        }
    }

    /** The tests and problems of the documents at or below some paths. */
    public Plan plan(List<Path> paths) {
        return new Plan(find(paths).stream()
                .map(this::read)
                .filter(suite -> !suite.tests().isEmpty() || !suite.problems().isEmpty())
                .toList());
    }

    /** Never throws: whatever is wrong with the file is among the suite's problems. */
    public Suite read(Path file) {
        try {
            return read(TextFile.read(file));
        } catch (InputException e) {
            return unreadable(file.toAbsolutePath().normalize(), e);
        }
    }

    /** Like {@link #read(Path)}, for text that may not be saved yet. */
    public Suite read(TextFile file) {
        try {
            return SpecReader.isSpec(file.path())
                    ? SpecReader.read(file, catalogue)
                    : GuideReader.read(file, catalogue);
        } catch (InputException e) {
            return unreadable(file.path(), e);
        }
    }

    private static Suite unreadable(Path file, InputException fault) {
        return new Suite(file, List.of(), List.of(Problem.of(Location.of(file, 1), fault)));
    }
}
