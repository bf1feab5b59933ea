package dev.rehearse.format.config;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds each tool's configuration for a document. Every fault in one is a {@link SetupException}. Safe for several threads. */
public final class ToolConfigs {
    /** The key under {@code configValues} for the folder that the command was given in. */
    public static final String WORKING_FOLDER = "workingFolder";

    private record Place(Tool tool, Path folder) {}

    private final Project project;
    private final List<Tool> tools;
    private final Value.Table overrides;
    private final Map<Place, Optional<ToolConfig>> found = new ConcurrentHashMap<>();
    private final Map<Path, ToolConfig> named = new ConcurrentHashMap<>();

    /** @param tools those that a named file may belong to; of two with an equal claim, the earlier gets it */
    public ToolConfigs(Project project, List<Tool> tools) {
        this.project = project;
        this.tools = tools;
        Value.Table given = project.settings().values().table("configValues");
        overrides = given.with(
                "origin",
                project.overrides().getOrDefault("origin", given.text("origin").orElse(null)));
    }

    public Project project() {
        return project;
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
                .map(path -> named.computeIfAbsent(path.normalize(), this::readNamed));
    }

    private ToolConfig readNamed(Path file) {
        Value.Table values = read(file);
        Tool tool = Collections.max(tools, Comparator.comparing(each -> each.claim(file, values)));
        return config(tool, file, values, tool.baseOfNamed(file, workingFolder()), true);
    }

    /** The configuration for a document. */
    public ToolConfig forFile(Tool tool, Path file) {
        return of(tool, FileNames.folderOf(file));
    }

    /** The named configuration if it is this tool's, or else the nearest one at or above a folder. */
    public ToolConfig of(Tool tool, Path folder) {
        Optional<ToolConfig> chosen = named().filter(config -> config.tool().equals(tool));
        Path below = null;
        for (Path above = folder; chosen.isEmpty() && above != null; above = above.getParent()) {
            Path subfolder = below;
            chosen = found.computeIfAbsent(new Place(tool, above), this::in)
                    .filter(config -> subfolder == null || tool.reaches(config, subfolder));
            below = above;
        }
        return chosen.orElseGet(() -> config(tool, null, Value.Table.EMPTY, workingFolder(), false));
    }

    private Optional<ToolConfig> in(Place place) {
        return place.tool()
                .sourceIn(place.folder(), this)
                .map(source -> config(place.tool(), source.file(), source.values(), source.base(), false));
    }

    private ToolConfig config(Tool tool, @Nullable Path file, Value.Table values, Path base, boolean isNamed) {
        Value.Table all = merge(merge(values, tool.fromEnvironment(project.environment())), overrides);
        return new ToolConfig(tool, file, all, base, isNamed);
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

    /** The settings in a file of JSON or YAML. */
    public static Value.Table read(Path file) {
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
