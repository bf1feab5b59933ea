package dev.rehearse.steps.custom;

import dev.rehearse.format.TestFormat;
import dev.rehearse.steps.StepContext;
import java.util.Optional;

/** A selector prefix that another tool's reader writes. */
public interface ToolPrefix extends TestFormat.Extension {
    String name();

    /** The selector that {@code name/value} stands for; empty if the value is none of its kind. */
    Optional<String> select(StepContext step, String value);
}
