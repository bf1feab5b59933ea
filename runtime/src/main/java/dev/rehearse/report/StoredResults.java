package dev.rehearse.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rehearse.data.Value;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Status;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code results.json} holds. Documents are named from the project's root, and evidence from the output folder.
 * Other programs read it, so a component may be added, but not renamed.
 */
record StoredResults(
        int version,
        @Nullable Status status,
        long durationMs,
        @JsonInclude(Include.NON_DEFAULT) boolean interrupted,
        @JsonInclude(Include.NON_EMPTY) String shard,
        @JsonInclude(Include.NON_EMPTY) String testSet,
        @Nullable Summary summary,
        List<StoredProblem> problems,
        List<StoredTest> tests) {

    /** Just enough to tell whose results a file holds, before the rest is read. */
    record Heading(@Nullable Integer version, @Nullable List<Ignored> tests) {
        record Ignored() {}
    }

    record Summary(Tally tests, Tally steps) {}

    record StoredProblem(String file, int line, String message, String severity) {}

    /** @param attempts 0 if it ran once */
    record StoredTest(
            String id,
            String file,
            int line,
            Status status,
            long durationMs,
            @JsonInclude(Include.NON_EMPTY) String message,
            @JsonInclude(Include.NON_DEFAULT) int attempts,
            @JsonInclude(Include.NON_DEFAULT) boolean flaky,
            List<StoredStep> steps) {}

    /**
     * @param file null for its test's
     * @param sentence null for its action's name
     */
    record StoredStep(
            String action,
            @Nullable String file,
            int line,
            @Nullable String sentence,
            Status status,
            long durationMs,
            String message,
            Map<String, String> artifacts,
            @JsonInclude(Include.NON_EMPTY) List<String> log,
            @JsonInclude(Include.NON_EMPTY) List<StoredPicture> pictures,
            @Nullable StoredProposal proposal,
            @Nullable StoredStale stale) {}

    record StoredStale(
            @JsonInclude(Include.NON_EMPTY) List<StoredProposal> renames,
            @JsonInclude(Include.NON_EMPTY) List<StoredReplacement> files) {}

    record StoredReplacement(String file, String content) {}

    record StoredPicture(
            PictureChange.Kind kind,
            String baseline,
            String actual,
            @Nullable String expected,
            @Nullable String diff,
            String summary) {}

    /** Two targets, as a step would have them. */
    record StoredProposal(
            @JsonProperty(required = true) Value from,
            @JsonProperty(required = true) Value to) {}
}
