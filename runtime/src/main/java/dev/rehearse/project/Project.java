package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Step;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Glob;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of documents with its settings.
 *
 * @param file its {@code rehearse.yaml}, if it has one
 * @param written the settings as that file gives them
 * @param overrides settings from flags and variables, by dotted name such as {@code browser.path}
 * @param environment the process's variables
 */
public record Project(
        Path root,
        @Nullable Path file,
        Value.Table written,
        Map<String, String> overrides,
        Map<String, String> environment) {
    public static final String FILE_NAME = "rehearse.yaml";

    /** The project of a file or folder. Without a project file at or above it, its own folder is the project. */
    public static Project find(Path start) {
        Path path = start.toAbsolutePath().normalize();
        return find(path, Files.isDirectory(path) ? path : FileNames.folderOf(path), System.getenv());
    }

    /**
     * Throws a {@link SetupException} if the settings cannot be used.
     *
     * @param otherwise the root if there is no project file
     */
    public static Project find(Path start, Path otherwise, Map<String, String> environment) {
        Project bare =
                new Project(otherwise, null, Value.Table.EMPTY, Settings.fromEnvironment(environment), environment);
        return bare.nearest(start);
    }

    /** The project file that is nearest above a path. */
    public static Optional<Path> fileAbove(Path start) {
        return Stream.iterate(start.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .flatMap(folder -> Stream.of(folder.resolve(FILE_NAME), folder.resolve("rehearse.yml")))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** The project that a document belongs to, with the same overrides: this one, unless another file is nearer. */
    public Project nearest(Path document) {
        Path found = fileAbove(document).orElse(null);
        if (found == null || found.equals(file)) {
            return this;
        }
        Path folder = FileNames.folderOf(found);
        try {
            Value.Table settings = Settings.check(Yaml.readWithSelectors(TextFile.read(found)), folder);
            return new Project(folder, found, settings, overrides, environment);
        } catch (InputException e) {
            throw invalid(found, e);
        }
    }

    /** A fault in a settings file, which keeps anything from running. */
    public static SetupException invalid(Path file, InputException fault) {
        return new SetupException(
                Location.of(file, fault.line()).shownFrom(Path.of("").toAbsolutePath()) + ": " + fault.reason());
    }

    /** The same project with a setting overridden, as a flag does; null changes nothing. */
    public Project with(String setting, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        try {
            Settings.check(Settings.set(Value.Table.EMPTY, setting, value.toString()), root);
        } catch (InputException e) {
            throw new SetupException(e.reason());
        }
        Map<String, String> more = new HashMap<>(overrides);
        more.put(setting, value.toString());
        return new Project(root, file, written, Map.copyOf(more), environment);
    }

    /** The settings in force. */
    public Fields settings() {
        Value.Table values = written;
        for (Map.Entry<String, String> override : overrides.entrySet()) {
            values = Settings.set(values, override.getKey(), override.getValue());
        }
        return new Fields(values, Settings.FIELDS);
    }

    public BrowserSettings browser() {
        return new BrowserSettings(settings().group("browser"), root);
    }

    /** Where a setting stands, for messages. */
    public Location locate(String setting) {
        return Location.of(
                file == null ? root.resolve(FILE_NAME) : file,
                written.get(setting).map(Value::line).orElse(0));
    }

    /** A file as messages name it. */
    public String show(Path path) {
        return FileNames.relative(root, path);
    }

    /** The folder for Rehearse's own state. It may not exist yet. */
    public Path stateFolder() {
        return root.resolve(".rehearse");
    }

    /** Creates the state folder, which ignores itself in git. */
    public Path createStateFolder() throws IOException {
        Path ignore = Files.createDirectories(stateFolder()).resolve(".gitignore");
        if (!Files.exists(ignore)) {
            AtomicFile.write(ignore, "*\n");
        }
        return stateFolder();
    }

    public Path lastRun() {
        return stateFolder().resolve("last-run");
    }

    /** Whether a document may have this file written: it is in the project, or in a folder under allowWrite. */
    public boolean mayWrite(Path path) {
        return Stream.concat(
                        Stream.of(root), settings().texts("allowWrite").stream().map(root::resolve))
                .anyMatch(folder -> FileNames.isInside(folder, path));
    }

    /** Tells whether {@code include} and {@code exclude} let a file be found. A run's evidence never is. */
    public Predicate<Path> selection() {
        List<Pattern> include =
                settings().texts("include").stream().map(Glob::ofPath).toList();
        List<Pattern> exclude =
                settings().texts("exclude").stream().map(Glob::ofPath).toList();
        Map<Path, Boolean> isEvidence = new ConcurrentHashMap<>();
        return path -> {
            String name = show(path);
            Predicate<Pattern> matches = glob -> glob.matcher(name).matches();
            return (include.isEmpty() || include.stream().anyMatch(matches))
                    && exclude.stream().noneMatch(matches)
                    && !OutFolder.holdsReport(path)
                    && Stream.iterate(
                                    FileNames.folderOf(path),
                                    folder -> folder != null && !root.startsWith(folder),
                                    Path::getParent)
                            .noneMatch(folder -> isEvidence.computeIfAbsent(folder, OutFolder::isMadeByARun));
        };
    }

    /** The steps under {@code before} and {@code after}. A text there is short for a {@code run} step. */
    public Hooks hooks(Catalogue catalogue) {
        return new Hooks(
                hook(catalogue, "before", "all"),
                hook(catalogue, "before", "each"),
                hook(catalogue, "after", "each"),
                hook(catalogue, "after", "all"));
    }

    private List<Step> hook(Catalogue catalogue, String when, String which) {
        Path source = locate(when).file();
        List<Step> steps = new ArrayList<>();
        for (Value item : settings().group(when).value(which).map(Value::asList).orElse(List.of())) {
            Location location = Location.of(source, item.line());
            try {
                steps.add(
                        item instanceof Value.Scalar
                                ? catalogue.step("run", item, location)
                                : catalogue.read(item, location));
            } catch (InputException e) {
                throw invalid(source, new InputException(e.line() > 0 ? e.line() : item.line(), e.reason()));
            }
        }
        return steps;
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
