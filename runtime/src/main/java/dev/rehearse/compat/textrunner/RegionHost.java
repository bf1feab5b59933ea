package dev.rehearse.compat.textrunner;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.host.Host;
import dev.rehearse.host.NodeHost;
import dev.rehearse.plan.Written;
import dev.rehearse.project.RunOptions;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Sets up the host that serves a Text-Runner project. */
final class RegionHost {
    private static final Value.Table DEFAULTS = Written.fields(
            "files",
            "**/*.md",
            "exclude",
            List.of(),
            "format",
            "detailed",
            "online",
            false,
            "showSkipped",
            false,
            "systemTmp",
            false,
            "emptyWorkspace",
            true,
            "regionMarker",
            "type",
            "defaultFile",
            "",
            "ignoreLinkTargets",
            List.of(),
            "publications",
            List.of());

    private static final NodeHost.Style STYLE = new NodeHost.Style(
            RegionHost.class,
            List.of(
                    "methods",
                    "plugins/common",
                    "plugins/javascript",
                    "plugins/make",
                    "plugins/npm",
                    "plugins/repo",
                    "plugins/shell",
                    "plugins/workspace"));

    private RegionHost() {}

    /** The folder that new actions belong in: that of the generation which the project uses. */
    static Path actionsFolder(ToolConfig config) {
        Path old = config.base().resolve("text-run");
        boolean isOld = Files.isDirectory(old) || String.valueOf(config.file()).matches(".*text-run\\.ya?ml");
        Path current = config.base().resolve("text-runner");
        return isOld && !Files.isDirectory(current) ? old : current;
    }

    /** Not yet started. */
    static Host make(ToolConfig config, Path workspace, Map<String, String> environment) {
        Value.Table configuration = DEFAULTS.withAll(config.values().only(DEFAULTS::has))
                .with("online", config.flag("online", false))
                .with("sourceDir", config.base())
                .with("workspace", workspace);
        List<Path> folders = TextRunnerTool.ACTION_FOLDERS.stream()
                .map(config.base()::resolve)
                .toList();
        return Hosts.node(STYLE, workspace, environment, Map.of("configuration", configuration, "folders", folders));
    }

    /** Makes the workspace ready. A folder with the user's own files is left alone, and another takes its place. */
    static Path prepareWorkspace(StepContext step, ToolConfig config) throws IOException {
        if (step.options().is(RunOptions.Flag.FROZEN) || config.flag("systemTmp", false)) {
            return Files.createDirectories(step.evidence("workspace"));
        }
        Path wanted = new TextRunner(config).workspace();
        if (!step.project().mayWrite(wanted) && !FileNames.isInside(config.base(), wanted)) {
            throw new StepFailure("The workspace " + wanted
                    + " is outside the project. List it under “allowWrite” in rehearse.yaml.");
        }
        if (!config.flag("emptyWorkspace", true)) {
            return Files.createDirectories(wanted);
        }
        if (WorkFolder.isFree(wanted)) {
            return WorkFolder.renew(wanted);
        }
        Path instead = config.base().resolve(".rehearse-tmp");
        if (!WorkFolder.isFree(instead)) {
            throw new StepFailure(step.project().show(wanted)
                    + " holds files that Rehearse did not put there. Move them, or set “workspace”.");
        }
        step.log("Rehearse did not make " + wanted + " and will not empty it, so the workspace is "
                + step.project().show(instead) + ".");
        return WorkFolder.renew(instead);
    }
}
