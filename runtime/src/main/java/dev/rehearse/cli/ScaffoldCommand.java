package dev.rehearse.cli;

import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.project.Project;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.steps.custom.ToolActionStyle;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

    private final List<ToolActionStyle> styles = TestFormats.extensions(ToolActionStyle.class);
    private final Set<ToolActionStyle> asked = new HashSet<>();

    ScaffoldCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @CommandLine.Spec
    void addFlagsTo(CommandLine.Model.CommandSpec command) {
        styles.forEach(style -> command.addOption(CommandLine.Model.OptionSpec.builder(style.flag())
                .description(style.flagDescription())
                .parameterConsumer((arguments, option, parsed) -> asked.add(style))
                .build()));
    }

    @Override
    public Integer call() throws IOException {
        String action = ActionNames.normalize(name);
        if (action.isEmpty() || action.contains("/")) {
            throw new SetupException(
                    Words.quote(name) + " cannot be an action's name. Use letters and hyphens, as in: count-words");
        }
        Project project = terminal.project(List.of());
        ToolActionStyle.Scaffold scaffold = scaffold(project);
        // Under a package.json that says CommonJS, only .mjs is read as a module.
        Path file =
                scaffold.folder().resolve(action + (typeScript ? ".ts" : isCommonJs(project.root()) ? ".mjs" : ".js"));
        if (Files.exists(file)) {
            throw new SetupException(project.show(file) + " exists already. Choose another name.");
        }

        AtomicFile.write(
                file, scaffold.template().replace("NAME", action).replaceAll("«([^»]*)»", typeScript ? "$1" : ""));
        terminal.say("Wrote " + FileNames.relative(terminal.folder(), file) + ". Use it with: "
                + scaffold.usage().replace("NAME", action));
        return 0;
    }

    /** In another tool's style if that was asked for, or if this is its project. */
    private ToolActionStyle.Scaffold scaffold(Project project) {
        ToolConfigs configs = TestFormats.configs(project);
        for (ToolActionStyle style : styles) {
            ToolConfig config = configs.of(style.tool(), terminal.folder());
            if (asked.isEmpty() ? config.exists() : asked.contains(style)) {
                return style.scaffold(config);
            }
        }
        return new ToolActionStyle.Scaffold(
                Hosts.folder(project),
                Resources.text(ScaffoldCommand.class, "scaffold-step.txt"),
                "<!-- step custom: NAME -->");
    }

    private static boolean isCommonJs(Path folder) {
        Path manifest = folder.resolve("package.json");
        return Files.isRegularFile(manifest)
                && Pattern.compile("\"type\"\\s*:\\s*\"commonjs\"")
                        .matcher(TextFile.read(manifest).text())
                        .find();
    }
}
