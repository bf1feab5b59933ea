package dev.rehearse.export;

import dev.rehearse.plan.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * How an export ended.
 *
 * @param files how many were written; none if there is an error among the problems
 * @param problems errors, and warnings about what the export lacks
 * @param variables the names of the secrets and other variables that must be set where it runs
 */
public record Exported(Path destination, int files, List<Problem> problems, List<String> variables) {
    public boolean failed() {
        return problems.stream().anyMatch(Problem::isError);
    }
}
