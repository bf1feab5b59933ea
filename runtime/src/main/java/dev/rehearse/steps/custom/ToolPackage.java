package dev.rehearse.steps.custom;

import dev.rehearse.format.TestFormat;
import dev.rehearse.host.NodeHost;

/**
 * A stand-in for another tool's package, which any action may import without installing it.
 *
 * @param scripts the first exports {@code standIn}
 */
public record ToolPackage(NodeHost.Style scripts) implements TestFormat.Extension {}
