package dev.rehearse.compat.textrunner;

import dev.rehearse.coverage.Claim;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Text-Runner's configuration. A folder of actions marks a project too, with or without one. */
enum TextRunnerTool implements Tool {
    INSTANCE;

    /** Where its two generations keep actions. */
    static final List<String> ACTION_FOLDERS = List.of("text-run", "text-runner");

    private static final String OWN_KEYS =
            "files regionMarker defaultFile ignoreLinkTargets publications workspace systemTmp emptyWorkspace online"
                    + " showSkipped format exclude";

    @Override
    public List<String> fileNames() {
        return List.of("text-runner.jsonc", "text-run.yml", "text-run.yaml");
    }

    @Override
    public Claim claim(Path file, Value.Table values) {
        if (FileNames.lowerName(file).startsWith("text-run")) {
            return Claim.BY_NAME;
        }
        return Tool.hasAnyKey(values, OWN_KEYS) ? Claim.BY_KEY : Claim.NONE;
    }

    @Override
    public Optional<Source> sourceIn(Path folder, ToolConfigs configs) {
        return Tool.super
                .sourceIn(folder, configs)
                .or(() -> ACTION_FOLDERS.stream().map(folder::resolve).anyMatch(TextRunnerTool::holdsScripts)
                        ? Optional.of(new Source(folder, Value.Table.EMPTY, folder))
                        : Optional.empty());
    }

    private static boolean holdsScripts(Path folder) {
        String[] names = folder.toFile().list();
        return names != null && Stream.of(names).anyMatch(name -> name.matches("(?is).*\\.[cm]?[jt]s"));
    }

    /** What is in a folder named like the actions' folder is no project of the folder above. */
    @Override
    public boolean reaches(ToolConfig config, Path subfolder) {
        return !ACTION_FOLDERS.contains(FileNames.lowerName(subfolder))
                || !config.base().equals(config.file());
    }

    @Override
    public Path baseOfNamed(Path file, Path workingFolder) {
        return file.startsWith(workingFolder) ? workingFolder : FileNames.folderOf(file);
    }

    @Override
    public Set<String> selectingKeys() {
        return Set.of("files", "exclude", "workspace");
    }

    @Override
    public List<Path> companions(ToolConfig config) {
        return Stream.concat(ACTION_FOLDERS.stream(), Stream.of("package.json"))
                .map(config.base()::resolve)
                .toList();
    }
}
