package dev.rehearse.coverage;

import dev.rehearse.plan.Step;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;

/**
 * A step that a sentence or a picture calls for.
 *
 * @param location the sentence or the picture
 * @param edit inserts the step into the text that the suggestion was made for
 */
public record Suggestion(Location location, Step step, Edit edit) {
    /** The step in plain words. */
    public String sentence() {
        return step.sentence();
    }
}
