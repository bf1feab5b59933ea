package dev.rehearse.wording;

import dev.rehearse.plan.Problem;
import dev.rehearse.result.Correction;
import dev.rehearse.text.Location;
import java.util.List;

/**
 * Something that a guide tells its reader, where its step does otherwise.
 *
 * @param location the name, the value, the link or the picture in the prose
 * @param corrections none, one or both of the two directions
 */
public record Mismatch(Location location, String message, List<Correction> corrections) {
    public Problem asProblem() {
        return Problem.warning(location, message);
    }
}
