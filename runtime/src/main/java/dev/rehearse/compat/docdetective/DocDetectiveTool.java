package dev.rehearse.compat.docdetective;

import dev.rehearse.coverage.Claim;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Doc Detective's configuration. A named file that no other tool claims is taken for one. */
enum DocDetectiveTool implements Tool {
    INSTANCE;

    private static final String OWN_KEYS =
            "runOn runTests detectSteps origin beforeAny afterAll loadVariables envVariables relativePathBase"
                    + " allowUnsafeSteps concurrentRunners logLevel telemetry reporters markup inlineStatements";

    @Override
    public List<String> fileNames() {
        return List.of(".doc-detective.json", ".doc-detective.yaml", ".doc-detective.yml");
    }

    @Override
    public Claim claim(Path file, Value.Table values) {
        if (FileNames.lowerName(file).contains("doc-detective")) {
            return Claim.BY_NAME;
        }
        return Tool.hasAnyKey(values, OWN_KEYS) ? Claim.BY_KEY : Claim.BY_DEFAULT;
    }

    @Override
    public Path baseOfNamed(Path file, Path workingFolder) {
        return FileNames.folderOf(file);
    }

    @Override
    public Value.Table fromEnvironment(Map<String, String> environment) {
        String json = environment.getOrDefault("DOC_DETECTIVE_CONFIG", "");
        try {
            return !json.isBlank() && Json.read(json) instanceof Value.Table values ? values : Value.Table.EMPTY;
        } catch (InputException e) {
            throw new SetupException("The variable DOC_DETECTIVE_CONFIG cannot be used: " + e.reason(), e);
        }
    }

    @Override
    public String inputKey(ToolConfig config) {
        return config.value("runTests.input").isPresent() ? "runTests.input" : "input";
    }

    @Override
    public List<Value.Table> levels(ToolConfig config) {
        return List.of(config.values().with("runTests", null), config.values().table("runTests"));
    }

    @Override
    public Set<String> variableFileKeys() {
        return Set.of("loadVariables", "envVariables");
    }

    @Override
    public Set<String> selectingKeys() {
        return Set.of("input", "output");
    }
}
