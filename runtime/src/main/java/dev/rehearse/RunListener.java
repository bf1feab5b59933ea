package dev.rehearse;

import java.nio.file.Path;

/**
 * Follows a run. Calls come one at a time, on the thread that runs the test. An exception from one does not disturb the
 * tests; {@link Rehearse#run} throws it when they have ended.
 */
public interface RunListener {
    /** Before a test's first step. */
    default void testStarted(String id, Path file) {}

    /** After each step, also a skipped one. A step that began a video is reported again when the video is done. */
    default void stepFinished(String testId, Results.Step step) {}

    /** After a test's last attempt. */
    default void testFinished(Results.Test test) {}

    /** Asked whenever something has happened. Once it says yes, the run ends early and fails, with its results so far. */
    default boolean wantsToStop() {
        return false;
    }
}
