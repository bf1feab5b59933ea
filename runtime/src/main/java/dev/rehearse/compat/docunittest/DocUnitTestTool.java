package dev.rehearse.compat.docunittest;

import dev.rehearse.coverage.Claim;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** doc-unit-test's configuration. */
enum DocUnitTestTool implements Tool {
    INSTANCE;

    private static final String OWN_KEYS = "testExtensions browserOptions analytics openTestStatement";

    @Override
    public List<String> fileNames() {
        return List.of("config.json");
    }

    @Override
    public Claim claim(Path file, Value.Table values) {
        if (Tool.hasAnyKey(values, OWN_KEYS)) {
            return Claim.BY_KEY;
        }
        boolean likely = values.text("output").orElse("").endsWith(".json")
                || values.has("env")
                || values.has("mediaDirectory")
                || fileNames().contains(FileNames.lowerName(file));
        return likely ? Claim.BY_HINT : Claim.NONE;
    }

    /** Many programs have a config.json, so only one that is clearly this tool's counts. */
    @Override
    public Optional<Source> sourceIn(Path folder, ToolConfigs configs) {
        try {
            return fileIn(folder)
                    .filter(any -> folder.startsWith(configs.project().root()))
                    .map(file -> new Source(file, ToolConfigs.read(file), configs.workingFolder()))
                    .filter(source -> Tool.hasAnyKey(source.values(), OWN_KEYS));
        } catch (SetupException anotherProgramsFile) {
            return Optional.empty();
        }
    }

    @Override
    public Set<String> variableFileKeys() {
        return Set.of("env");
    }

    @Override
    public Set<String> selectingKeys() {
        return Set.of("input", "output");
    }

    @Override
    public List<Map.Entry<String, String>> sentToServers(ToolConfig config) {
        return config.values().table("analytics").tables("customServers").stream()
                .flatMap(server -> Stream.of(server.table("headers"), server.table("params")))
                .flatMap(part -> part.entries().entrySet().stream())
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().asText()))
                .toList();
    }
}
