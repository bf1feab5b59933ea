package dev.rehearse.compat.textrunner;

import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.host.Host;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.plan.Step;
import dev.rehearse.steps.custom.ToolActionStyle;
import dev.rehearse.text.Resources;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The actions that regions name, for {@code scaffold} and {@code unused}. */
final class RegionActions implements ToolActionStyle {
    @Override
    public Tool tool() {
        return TextRunnerTool.INSTANCE;
    }

    @Override
    public String flag() {
        return "--region";
    }

    @Override
    public String flagDescription() {
        return "Writes an action for Text-Runner's regions. In its projects, that is the default.";
    }

    @Override
    public Scaffold scaffold(ToolConfig config) {
        return new Scaffold(
                RegionHost.actionsFolder(config),
                Resources.text(RegionActions.class, "scaffold-region.txt"),
                "<a type=\"NAME\">…</a>");
    }

    @Override
    public Host host(ToolConfig config, Map<String, String> environment) {
        return RegionHost.make(config, config.base(), environment);
    }

    /** The action {@code test} is built in. */
    @Override
    public Set<String> usedBy(List<Step> steps) {
        return Stream.concat(
                        Stream.of("test"),
                        steps.stream()
                                .filter(step -> step.action().equals(RunRegion.ACTION))
                                .map(step -> ActionNames.normalize(step.fields().text("action"))))
                .collect(Collectors.toSet());
    }
}
