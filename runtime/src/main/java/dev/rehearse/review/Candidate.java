package dev.rehearse.review;

import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.StepResult;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A new or changed picture that a person may accept or reject.
 *
 * @param step where the step that took it stands
 * @param action that step's action
 */
public record Candidate(Location step, String action, PictureChange change) {
    /** One for each baseline, in the order of the run. A picture that waits for approval beats an earlier one. */
    public static List<Candidate> in(List<RunResult> results) {
        Map<Path, Candidate> byBaseline = new LinkedHashMap<>();
        for (RunResult result : results) {
            for (StepResult step : result.steps()) {
                for (PictureChange change : step.pictures()) {
                    byBaseline.merge(
                            change.baseline(),
                            new Candidate(step.location(), step.action(), change),
                            (first, later) ->
                                    first.change.awaitsApproval() || !later.change.awaitsApproval() ? first : later);
                }
            }
        }
        return List.copyOf(byBaseline.values());
    }
}
