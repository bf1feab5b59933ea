package dev.rehearse.guide;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.Location;
import java.util.List;
import java.util.Optional;

/**
 * The statements in a document's comments, in the order of the text.
 *
 * @param problems errors for comments that were meant as statements but are broken; warnings for steps that may be
 *     meant, and stand in code
 */
public record Statements(List<Statement> all, List<Problem> problems) {
    /** The statement that holds an offset. */
    public Optional<Statement> at(int offset) {
        int low = 0;
        int high = all.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            Location place = all.get(middle).location();
            if (offset < place.start()) {
                high = middle - 1;
            } else if (offset >= place.end()) {
                low = middle + 1;
            } else {
                return Optional.of(all.get(middle));
            }
        }
        return Optional.empty();
    }

    public List<Statement> ofKind(Statement.Kind kind) {
        return all.stream().filter(statement -> statement.kind() == kind).toList();
    }
}
