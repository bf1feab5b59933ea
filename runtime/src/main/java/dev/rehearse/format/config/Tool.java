package dev.rehearse.format.config;

import dev.rehearse.data.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A tool with a configuration file of its own: where that file is, and what it names. */
public interface Tool {
    /** How surely something is this tool's, from the least sure to the most. */
    enum Claim {
        NONE,
        BY_DEFAULT,
        BY_HINT,
        BY_KEY,
        BY_NAME
    }

    /**
     * A configuration in a folder.
     *
     * @param file its file; or the folder, if something other than a file marks it as this tool's
     * @param base the folder that the tool would have been started in
     */
    record Source(Path file, Value.Table values, Path base) {}

    /** The names of its file, the preferred one first. */
    List<String> fileNames();

    /** How surely a file that the user named is this tool's. */
    Claim claim(Path file, Value.Table values);

    /** Its configuration in one folder. */
    default Optional<Source> sourceIn(Path folder, ToolConfigs configs) {
        return fileIn(folder).map(file -> new Source(file, ToolConfigs.read(file), folder));
    }

    default Optional<Path> fileIn(Path folder) {
        return fileNames().stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Whether a configuration applies within one of its folder's own subfolders. */
    default boolean reaches(ToolConfig config, Path subfolder) {
        return true;
    }

    /** The folder that paths are relative to in a file that the user named. */
    default Path baseOfNamed(Path file, Path workingFolder) {
        return workingFolder;
    }

    /** Settings that variables give, over those of its file. Throws a {@link SetupException} for bad ones. */
    default Value.Table fromEnvironment(Map<String, String> environment) {
        return Value.Table.EMPTY;
    }

    /** The dotted name of the setting that lists its files and folders. */
    default String inputKey(ToolConfig config) {
        return "input";
    }

    /** The tables that hold a configuration's settings. */
    default List<Value.Table> levels(ToolConfig config) {
        return List.of(config.values());
    }

    /** The settings that name a file of variables, which may hold secrets. */
    default Set<String> variableFileKeys() {
        return Set.of();
    }

    /** The settings that name guides, or what a run writes, rather than a file that a run needs. */
    default Set<String> selectingKeys() {
        return Set.of();
    }

    /** The files and folders that belong to a configuration although it does not name them. */
    default List<Path> companions(ToolConfig config) {
        return List.of();
    }

    /** The headers and parameters that a configuration has sent to servers, which may be secrets. */
    default List<Map.Entry<String, String>> sentToServers(ToolConfig config) {
        return List.of();
    }

    /** Whether a configuration has one of some keys, at its top or in one of its file types. */
    static boolean hasAnyKey(Value.Table values, String keys) {
        return Stream.of(keys.split(" "))
                .anyMatch(key ->
                        values.has(key) || values.tables("fileTypes").stream().anyMatch(type -> type.has(key)));
    }
}
