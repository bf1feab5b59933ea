package dev.rehearse.format;

import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.guide.Markup;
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
import java.util.stream.StreamSupport;

/** Finds a project's documents, and reads each with the reader of its format. Reading runs nothing. */
public final class Documents {
    private final Project project;
    private final ToolConfigs configs;
    private final Readers readers;

    public Documents(Project project, Catalogue catalogue) {
        this.project = project;
        configs = TestFormats.configs(project);
        readers = new Readers(catalogue, configs);
    }

    /** Whether a file is of a kind that can hold tests. JSON, YAML and XML files are told by what they hold. */
    public boolean isDocument(Path file) {
        try {
            return holdsTests(file);
        } catch (SetupException reportedByARun) {
            return false;
        }
    }

    private boolean holdsTests(Path file) {
        if (SpecReader.isData(file)) {
            return Sniffer.holdsTests(file);
        }
        return Markup.of(file).isPresent()
                || TestFormats.isScript(file)
                || TestFormats.all().stream().anyMatch(format -> format.holdsTests(file, configs));
    }

    /** Whether the other tools' configurations let a search find a file. */
    private boolean isAdmitted(Path file, Path searched) {
        return TestFormats.all().stream().allMatch(format -> format.admits(file, searched, configs));
    }

    /** Whether a search of the project finds a document, unless {@code include} or {@code exclude} keep it out. */
    public boolean isWithinReach(Path file) {
        return holdsTests(file)
                && isAdmitted(file, project.root())
                && StreamSupport.stream(
                                project.root()
                                        .relativize(FileNames.folderOf(file))
                                        .spliterator(),
                                false)
                        .noneMatch(Folders::isPassedOver);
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
            } else if (holdsTests(path) || SpecReader.isSpec(path)) {
                files.add(path);
            } else {
                throw new SetupException(
                        project.show(path) + " is not a kind of file that holds tests."
                                + " Name a guide (.md, .mdx, .adoc, .html), a file with a list of “tests”, a .behave file, or a folder.");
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
                    file -> outer.test(file)
                            && holdsTests(file)
                            && isAdmitted(file, folder)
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
        List<Suite> suites =
                find(paths).stream().map(this::readOrRefuse).map(this::selected).toList();
        for (TestFormat format : TestFormats.all()) {
            suites = format.complete(suites, configs);
        }
        return new Plan(suites.stream()
                .filter(suite -> !suite.tests().isEmpty() || !suite.problems().isEmpty())
                .toList());
    }

    private Suite selected(Suite whole) {
        Suite suite = whole;
        for (TestFormat format : TestFormats.all()) {
            suite = format.select(suite, configs);
        }
        return suite;
    }

    /** A fault in a configuration is a {@link SetupException}. */
    private Suite readOrRefuse(Path file) {
        try {
            return readers.read(TextFile.read(file));
        } catch (InputException e) {
            return unreadable(file, e);
        }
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
            return readers.read(file);
        } catch (InputException e) {
            return unreadable(file.path(), e);
        } catch (SetupException e) {
            return unreadable(file.path(), new InputException(Causes.of(e)));
        }
    }

    private static Suite unreadable(Path file, InputException fault) {
        return new Suite(file, List.of(), List.of(Problem.of(Location.of(file, 1), fault)));
    }
}
