package dev.rehearse.format.config;

import dev.rehearse.data.Value;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A tool with a configuration file of its own. */
public enum Tool {
    DOC_UNIT_TEST("config.json", "testExtensions browserOptions analytics openTestStatement"),
    DOC_DETECTIVE(
            ".doc-detective.json .doc-detective.yaml .doc-detective.yml",
            "runOn runTests detectSteps origin beforeAny afterAll loadVariables envVariables relativePathBase"
                    + " allowUnsafeSteps concurrentRunners logLevel telemetry reporters markup inlineStatements"),
    TEXT_RUNNER(
            "text-runner.jsonc text-run.yml text-run.yaml",
            "files regionMarker defaultFile ignoreLinkTargets publications workspace systemTmp emptyWorkspace online"
                    + " showSkipped format exclude");

    private final String fileNames;
    private final String ownKeys;

    Tool(String fileNames, String ownKeys) {
        this.fileNames = fileNames;
        this.ownKeys = ownKeys;
    }

    List<String> fileNames() {
        return List.of(fileNames.split(" "));
    }

    /** Whether a configuration has a key that no other tool's has. */
    boolean claims(Value.Table values) {
        return Stream.of(ownKeys.split(" "))
                .anyMatch(key ->
                        values.has(key) || values.tables("fileTypes").stream().anyMatch(type -> type.has(key)));
    }

    /** Whose a file is that the user named. Its name decides, then its keys. */
    static Tool of(Path file, Value.Table values) {
        String name = FileNames.lowerName(file);
        if (name.contains("doc-detective") || name.startsWith("text-run")) {
            return name.startsWith("text-run") ? TEXT_RUNNER : DOC_DETECTIVE;
        }
        boolean namesResultFile = values.text("output").orElse("").endsWith(".json");
        return Stream.of(values())
                .filter(tool -> tool.claims(values))
                .findFirst()
                .orElse(
                        namesResultFile
                                        || values.has("env")
                                        || values.has("mediaDirectory")
                                        || name.equals("config.json")
                                ? DOC_UNIT_TEST
                                : DOC_DETECTIVE);
    }
}
