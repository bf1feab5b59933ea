package dev.rehearse.format.config;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds each tool's configuration for a document. Every fault in one is a {@link SetupException}. Safe for several threads. */
public final class ToolConfigs {
    /** The key under {@code configValues} for the folder that the command was given in. */
    public static final String WORKING_FOLDER = "workingFolder";

    /** Where Text-Runner's two generations keep actions. Either marks a project, with or without a configuration. */
    public static final List<String> ACTION_FOLDERS = List.of("text-run", "text-runner");

    private record Place(Tool tool, Path folder) {}

    private final Project project;
    private final Value.Table overrides;
    private final Map<Place, Optional<ToolConfig>> found = new ConcurrentHashMap<>();
    private final Map<Path, ToolConfig> named = new ConcurrentHashMap<>();

    public ToolConfigs(Project project) {
        this.project = project;
        Value.Table given = project.settings().values().table("configValues");
        overrides = given.with(
                "origin",
                project.overrides().getOrDefault("origin", given.text("origin").orElse(null)));
    }

    /** The folder that paths in other tools' files are relative to: the working folder, if that is in the project. */
    public Path workingFolder() {
        return overrides
                .text(WORKING_FOLDER)
                .map(Path::of)
                .filter(folder -> folder.startsWith(project.root()))
                .orElse(project.root());
    }

    /** The file that {@code -c} or the setting {@code config} names. */
    public Optional<ToolConfig> named() {
        return project.settings()
                .optionalText("config")
                .map(project.root()::resolve)
                .map(path -> named.computeIfAbsent(path.normalize(), file -> {
                    Value.Table values = read(file);
                    Tool tool = Tool.of(file, values);
                    boolean beside = tool == Tool.DOC_DETECTIVE
                            || (tool == Tool.TEXT_RUNNER && !file.startsWith(workingFolder()));
                    return config(tool, file, values, beside ? FileNames.folderOf(file) : workingFolder(), true);
                }));
    }

    /** The named configuration if it is this tool's, or else the nearest one at or above a folder. */
    public ToolConfig of(Tool tool, Path folder) {
        Optional<ToolConfig> chosen = named().filter(config -> config.tool() == tool);
        Path below = null;
        for (Path above = folder; chosen.isEmpty() && above != null; above = above.getParent()) {
            // What is in a folder named like the actions' folder is no project of the folder above.
            boolean fromInside =
                    tool == Tool.TEXT_RUNNER && below != null && ACTION_FOLDERS.contains(FileNames.lowerName(below));
            chosen = found.computeIfAbsent(new Place(tool, above), this::in)
                    .filter(config -> !fromInside || !config.base().equals(config.file()));
            below = above;
        }
        return chosen.orElseGet(() -> config(tool, null, Value.Table.EMPTY, workingFolder(), false));
    }

    private Optional<ToolConfig> in(Place place) {
        Tool tool = place.tool();
        Path folder = place.folder();
        Optional<Path> file = tool.fileNames().stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
        if (tool == Tool.DOC_UNIT_TEST) {
            // Many programs have a config.json, so only one that is clearly this tool's counts.
            return file.filter(any -> folder.startsWith(project.root()))
                    .flatMap(path -> readIfSound(path)
                            .filter(tool::claims)
                            .map(values -> config(tool, path, values, workingFolder(), false)));
        }
        if (file.isEmpty()
                && tool == Tool.TEXT_RUNNER
                && ACTION_FOLDERS.stream().map(folder::resolve).anyMatch(ToolConfigs::holdsScripts)) {
            return Optional.of(config(tool, folder, Value.Table.EMPTY, folder, false));
        }
        return file.map(path -> config(tool, path, read(path), folder, false));
    }

    private static boolean holdsScripts(Path folder) {
        String[] names = folder.toFile().list();
        return names != null && Stream.of(names).anyMatch(name -> name.matches("(?is).*\\.[cm]?[jt]s"));
    }

    private ToolConfig config(Tool tool, @Nullable Path file, Value.Table values, Path base, boolean isNamed) {
        Value.Table all = values;
        String fromEnvironment = project.environment().getOrDefault("DOC_DETECTIVE_CONFIG", "");
        if (tool == Tool.DOC_DETECTIVE && !fromEnvironment.isBlank()) {
            try {
                all = merge(
                        all,
                        Value.Table.EMPTY
                                .with("all", Json.read(fromEnvironment))
                                .table("all"));
            } catch (InputException e) {
                throw new SetupException("The variable DOC_DETECTIVE_CONFIG cannot be used: " + e.reason(), e);
            }
        }
        return new ToolConfig(tool, file, merge(all, overrides), base, isNamed);
    }

    private static Value.Table merge(Value.Table under, Value.Table over) {
        Value.Table merged = under;
        for (Map.Entry<String, Value> entry : over.entries().entrySet()) {
            merged = merged.with(
                    entry.getKey(),
                    entry.getValue() instanceof Value.Table inner
                            ? merge(under.table(entry.getKey()), inner)
                            : entry.getValue());
        }
        return merged;
    }

    private static Optional<Value.Table> readIfSound(Path file) {
        try {
            return Optional.of(read(file));
        } catch (SetupException anotherProgramsFile) {
            return Optional.empty();
        }
    }

    private static Value.Table read(Path file) {
        try {
            TextFile text = TextFile.read(file);
            Value value = text.text().isBlank() ? Value.Table.EMPTY : Yaml.read(text);
            if (value instanceof Value.Table table) {
                return table;
            }
            if (value.asText().isEmpty()) {
                return Value.Table.EMPTY;
            }
            throw new InputException(value.line(), "A configuration is an object of settings.");
        } catch (InputException e) {
            throw Project.invalid(file, e);
        }
    }
}
