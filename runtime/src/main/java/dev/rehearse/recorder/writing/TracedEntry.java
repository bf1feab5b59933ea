package dev.rehearse.recorder.writing;

import dev.rehearse.plan.Target;
import java.util.List;

/**
 * An entry with what a dry run needs to know of it.
 *
 * @param serial the number by which the recorded traffic knows it; a result has its action's
 * @param otherTargets what else named its element when it was recorded, the best first
 */
public record TracedEntry(RecordedEntry entry, int serial, List<Target> otherTargets) {}
