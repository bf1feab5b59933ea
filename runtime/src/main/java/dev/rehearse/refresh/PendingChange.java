package dev.rehearse.refresh;

import dev.rehearse.result.Stale;
import dev.rehearse.result.TestResult;
import dev.rehearse.review.Candidate;
import dev.rehearse.text.Location;
import java.util.List;

/** One thing to accept that would bring guides up to date. */
public sealed interface PendingChange {
    /** The tests that showed it. */
    List<TestResult> tests();

    /** Whether a test went on with it to its end. */
    default boolean isProved() {
        return tests().stream().anyMatch(TestResult::reachedItsEnd);
    }

    /**
     * A control that has other words, or another place.
     *
     * @param forms one for each target by which steps name it
     * @param places every line in the project that would change
     */
    record OfControl(List<Rename> forms, List<Repair.Place> places, Repair.Evidence evidence, List<TestResult> tests)
            implements PendingChange {
        public Rename rename() {
            return forms.get(0);
        }
    }

    /**
     * @param cause the same for all pictures that changed in the same way
     * @param besides what else changed in this one; may be empty
     */
    record OfPicture(Candidate picture, String cause, String besides, List<TestResult> tests)
            implements PendingChange {}

    /**
     * @param files the video, and then what belongs to it
     * @param stills those of its checkpoints that changed
     */
    record OfVideo(Location step, List<Stale.Replacement> files, List<Candidate> stills, List<TestResult> tests)
            implements PendingChange {
        public Stale.Replacement video() {
            return files.get(0);
        }
    }
}
