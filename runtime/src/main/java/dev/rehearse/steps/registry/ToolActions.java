package dev.rehearse.steps.registry;

import dev.rehearse.format.TestFormat;
import dev.rehearse.steps.Action;
import java.util.List;

/** The actions that only one tool's reader produces. */
public record ToolActions(List<Action> actions) implements TestFormat.Extension {}
