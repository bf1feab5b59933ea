package dev.rehearse.steps.custom;

import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.host.Host;
import dev.rehearse.plan.Step;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Another tool's way of writing custom actions, as {@code scaffold} and {@code unused} need to know it. */
public interface ToolActionStyle extends TestFormat.Extension {
    /**
     * What {@code scaffold} writes.
     *
     * @param template an action, with NAME for its name, and «» around what only TypeScript has
     * @param usage how a guide calls it, with NAME for its name
     */
    record Scaffold(Path folder, String template, String usage) {}

    /** The tool whose configuration marks a project as one with such actions. */
    Tool tool();

    /** The flag of {@code scaffold} that asks for this style. */
    String flag();

    String flagDescription();

    Scaffold scaffold(ToolConfig config);

    /** A host, not yet started, that offers a project's actions. */
    Host host(ToolConfig config, Map<String, String> environment);

    /** The normalised names of the actions that count as used, given all steps of a project. */
    Set<String> usedBy(List<Step> steps);
}
