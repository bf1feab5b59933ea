package dev.rehearse.cli;

import dev.rehearse.compat.textrunner.RegionHost;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.project.Project;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "scaffold", description = "Writes a new custom action to start from.")
final class ScaffoldCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "NAME", description = "The action's name.")
    private String name = "";

    @Option(names = "--ts", description = "Writes TypeScript.")
    private boolean typeScript;

    @Option(
            names = "--region",
            description = "Writes an action for Text-Runner's regions. In its projects, that is the default.")
    private boolean region;

    ScaffoldCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String action = ActionNames.normalize(name);
        if (action.isEmpty() || action.contains("/")) {
            throw new SetupException(
                    Words.quote(name) + " cannot be an action's name. Use letters and hyphens, as in: count-words");
        }
        Project project = terminal.project(List.of());
        ToolConfig config = new ToolConfigs(project).of(Tool.TEXT_RUNNER, terminal.folder());
        boolean forRegions = region || config.exists();
        Path folder = forRegions ? RegionHost.actionsFolder(config) : Hosts.folder(project);
        // Under a package.json that says CommonJS, only .mjs is read as a module.
        Path file = folder.resolve(action + (typeScript ? ".ts" : isCommonJs(project.root()) ? ".mjs" : ".js"));
        if (Files.exists(file)) {
            throw new SetupException(project.show(file) + " exists already. Choose another name.");
        }
        String template =
                Resources.text(ScaffoldCommand.class, forRegions ? "scaffold-region.txt" : "scaffold-step.txt");
        AtomicFile.write(file, template.replace("NAME", action).replaceAll("«([^»]*)»", typeScript ? "$1" : ""));
        terminal.say("Wrote " + FileNames.relative(terminal.folder(), file) + ". Use it with: "
                + (forRegions ? "<a type=\"" + action + "\">…</a>" : "<!-- step custom: " + action + " -->"));
        return 0;
    }

    private static boolean isCommonJs(Path folder) {
        Path manifest = folder.resolve("package.json");
        return Files.isRegularFile(manifest)
                && Pattern.compile("\"type\"\\s*:\\s*\"commonjs\"")
                        .matcher(TextFile.read(manifest).text())
                        .find();
    }
}
