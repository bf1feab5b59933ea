package dev.rehearse.compat.textrunner;

import dev.rehearse.cli.ToolCommand;
import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.host.NodeHost;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.steps.custom.ToolPackage;
import dev.rehearse.steps.registry.ToolActions;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Text-Runner: active regions in Markdown, and the links and pictures around them. */
public final class TextRunnerFormat implements TestFormat {
    @Override
    public Optional<Tool> tool() {
        return Optional.of(TextRunnerTool.INSTANCE);
    }

    @Override
    public List<Extension> extensions() {
        return List.of(
                new ToolActions(List.of(new BeginRegions(), new RunRegion(), new CheckReference())),
                new TextRunnerRun(),
                new ToolPackage(
                        new NodeHost.Style(TextRunnerFormat.class, List.of("stand-in", "api", "nodes", "paths"))),
                new RegionActions(),
                new ToolCommand("debug", terminal -> new DebugCommand(terminal)));
    }

    @Override
    public boolean admits(Path file, Path searched, ToolConfigs configs) {
        return TextRunner.forFile(file, configs).admits(file);
    }

    @Override
    public Optional<InGuide> readInGuide(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        return Optional.of(new InGuide(TextRunner.forFile(file.path(), configs).read(file, catalogue), List.of()));
    }
}
