package dev.rehearse.export.bundle;

import dev.rehearse.data.Value;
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
import java.util.stream.Stream;

/** What the configurations of other tools add to a suite: themselves, their actions, and the files that they name. */
record ToolFiles(Set<Path> copied, Set<Path> variableFiles, List<Map.Entry<String, String>> sentToServers) {
    private static final Set<String> NAME_VARIABLE_FILES = Set.of("env", "loadVariables", "envVariables");

    /** They name the guides, of which only some may be chosen, or what a run writes. */
    private static final Set<String> NOT_FOLLOWED = Set.of("input", "output", "files", "exclude", "workspace");

    static ToolFiles of(Project project, Collection<Path> guides) {
        ToolConfigs configs = new ToolConfigs(project);
        ToolFiles found = new ToolFiles(new LinkedHashSet<>(), new LinkedHashSet<>(), new ArrayList<>());
        guides.stream()
                .map(FileNames::folderOf)
                .distinct()
                .flatMap(folder -> Stream.of(Tool.values()).map(tool -> configs.of(tool, folder)))
                .distinct()
                .filter(ToolConfig::exists)
                .forEach(found::add);
        return found;
    }

    private void add(ToolConfig config) {
        Stream.ofNullable(config.file()).filter(Files::isRegularFile).forEach(copied::add);
        if (config.tool() == Tool.TEXT_RUNNER) {
            Stream.concat(ToolConfigs.ACTION_FOLDERS.stream(), Stream.of("package.json"))
                    .map(config.base()::resolve)
                    .filter(Files::exists)
                    .forEach(copied::add);
        }
        for (Value.Table server : config.values().table("analytics").tables("customServers")) {
            Stream.of("headers", "params")
                    .forEach(part -> server.table(part)
                            .entries()
                            .forEach((name, value) -> sentToServers.add(Map.entry(name, value.asText()))));
        }
        addNamed(config, config.values().with("runTests", null));
        addNamed(config, config.values().table("runTests"));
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
