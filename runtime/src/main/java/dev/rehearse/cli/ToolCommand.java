package dev.rehearse.cli;

import dev.rehearse.format.TestFormat;
import java.util.function.Function;

/**
 * A command that only concerns one tool's files.
 *
 * @param make gives the object that picocli reads the options from, and calls
 */
public record ToolCommand(String name, Function<Terminal, Object> make) implements TestFormat.Extension {}
