package dev.rehearse.studio.form;

import org.jspecify.annotations.Nullable;

/**
 * What all inputs of one form share.
 *
 * @param changed runs when the writer has finished changing a value
 * @param pointer null in forms without targets
 * @param explained whether every field is shown, with its explanation under it
 */
public record FormContext(Runnable changed, @Nullable TargetPicking pointer, boolean explained) {}
