package dev.rehearse.export.bundle;

import dev.rehearse.data.Value;
import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the configurations of other tools add to a suite: themselves, their actions, and the files that they name. */
record ToolFiles(Set<Path> copied, Set<Path> variableFiles, List<Map.Entry<String, String>> sentToServers) {
    /** Every tool's keys count in each file, since a file of one tool may stem from another. */
    private static final Set<String> NAME_VARIABLE_FILES = keys(Tool::variableFileKeys);

    /** They name the guides, of which only some may be chosen, or what a run writes. */
    private static final Set<String> NOT_FOLLOWED = keys(Tool::selectingKeys);

    private static Set<String> keys(Function<Tool, Set<String>> kind) {
        return TestFormats.tools().stream()
                .flatMap(tool -> kind.apply(tool).stream())
                .collect(Collectors.toSet());
    }

    static ToolFiles of(Project project, Collection<Path> guides) {
        ToolConfigs configs = TestFormats.configs(project);
        ToolFiles found = new ToolFiles(new LinkedHashSet<>(), new LinkedHashSet<>(), new ArrayList<>());
        guides.stream()
                .map(FileNames::folderOf)
                .distinct()
                .flatMap(folder -> TestFormats.tools().stream().map(tool -> configs.of(tool, folder)))
                .distinct()
                .filter(ToolConfig::exists)
                .forEach(found::add);
        return found;
    }

    private void add(ToolConfig config) {
        Stream.ofNullable(config.file()).filter(Files::isRegularFile).forEach(copied::add);
        config.tool().companions(config).stream().filter(Files::exists).forEach(copied::add);
        TestFormats.tools().forEach(tool -> sentToServers.addAll(tool.sentToServers(config)));
        config.tool().levels(config).forEach(settings -> addNamed(config, settings));
    }

    private void addNamed(ToolConfig config, Value.Table settings) {
        settings.only(key -> !NOT_FOLLOWED.contains(key))
                .entries()
                .forEach((key, value) -> value.mapText(text -> {
                    if (new File(config.base().toFile(), text).isFile()) {
                        (NAME_VARIABLE_FILES.contains(key) ? variableFiles : copied).add(config.input(text));
                    }
                    return text;
                }));
    }
}
