package dev.rehearse.recorder;

import org.jspecify.annotations.Nullable;

/**
 * How one recording is made.
 *
 * @param url where to begin, in a fresh session; null to go on in the page as it is, or at the origin if none is open
 * @param pictures whether each step gets a picture of its target
 * @param dryRun whether the app's traffic is kept for a {@link Recorder#dryRun dry run}
 */
public record RecordingOptions(@Nullable String url, boolean pictures, boolean dryRun) {}
