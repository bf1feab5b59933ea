package dev.rehearse.result;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one step ended. Secrets are already hidden in every text.
 *
 * @param message why it failed, warned or was skipped; often empty for a pass
 * @param artifacts files in the output folder by kind, such as {@code screenshot} and {@code html}
 * @param ofCommand a command's {@code exitCode} and {@code stdio}; otherwise empty
 * @param stale null unless the guide being behind the app is all that is wrong
 * @param corrections the ways to make it and its sentence agree, if they do not. They are not saved
 */
public record StepResult(
        String action,
        Location location,
        String sentence,
        Status status,
        long durationMs,
        String message,
        List<String> log,
        Map<String, Path> artifacts,
        List<PictureChange> pictures,
        @Nullable Proposal proposal,
        Value.Table ofCommand,
        @Nullable Stale stale,
        List<Correction> corrections) {
    /** How the message ends if the app's error may be what the guide is about. */
    public static final String EXPECT_ERROR_ADVICE = "If that is meant to happen, add “expectError: true” to the step.";

    public StepResult(
            String action,
            Location location,
            String sentence,
            Status status,
            long durationMs,
            String message,
            List<String> log,
            Map<String, Path> artifacts,
            List<PictureChange> pictures,
            @Nullable Proposal proposal) {
        this(
                action,
                location,
                sentence,
                status,
                durationMs,
                message,
                log,
                artifacts,
                pictures,
                proposal,
                Value.Table.EMPTY,
                null,
                List.of());
    }

    /** The result of a step whose action was not carried out. */
    public static StepResult unrun(Step step, Status status, String reason) {
        return new StepResult(
                step.action(),
                step.location(),
                step.sentenceUnlessSecret(),
                status,
                0,
                reason,
                List.of(),
                Map.of(),
                List.of(),
                null);
    }

    /** With every text changed, as to hide secrets. A proposal whose text would change is dropped. */
    public StepResult mapText(UnaryOperator<String> change) {
        return map(change, UnaryOperator.identity());
    }

    StepResult map(UnaryOperator<String> change, UnaryOperator<Path> move) {
        Map<String, Path> moved = new LinkedHashMap<>(artifacts);
        moved.replaceAll((kind, file) -> move.apply(file));
        return new StepResult(
                action,
                location,
                change.apply(sentence),
                status,
                durationMs,
                change.apply(message),
                log.stream().map(change).toList(),
                Collections.unmodifiableMap(moved),
                pictures.stream().map(picture -> picture.map(change, move)).toList(),
                proposal == null || !change.apply(proposal.toString()).equals(proposal.toString()) ? null : proposal,
                ofCommand.mapText(change),
                stale == null ? null : stale.map(change, move),
                corrections.stream()
                        .filter(each -> change.apply(each.toString()).equals(each.toString()))
                        .toList());
    }

    /** Whether it failed for a reason that no accepted change would mend. */
    public boolean isBroken() {
        return status == Status.FAIL && stale == null;
    }

    public StepResult withStale(@Nullable Stale other) {
        return new StepResult(
                action,
                location,
                sentence,
                status,
                durationMs,
                message,
                log,
                artifacts,
                pictures,
                proposal,
                ofCommand,
                other,
                corrections);
    }

    /** Whether {@code expectError} would take its failure or warning away. */
    public boolean mayExpectError() {
        return message.contains(EXPECT_ERROR_ADVICE);
    }

    /** Whether it is a pass with nothing more to say. */
    public boolean isPlainPass() {
        return status == Status.PASS && log.isEmpty() && artifacts.isEmpty() && pictures.isEmpty();
    }

    /** With what the same step reported later, as when its video was finished. */
    public StepResult plus(StepResult later) {
        Map<String, Path> files = new LinkedHashMap<>(artifacts);
        files.putAll(later.artifacts);
        return new StepResult(
                action,
                location,
                sentence,
                later.status == Status.PASS ? status : Status.of(Stream.of(status, later.status)),
                durationMs + later.durationMs,
                (message + " " + later.message).strip(),
                Stream.concat(log.stream(), later.log.stream()).toList(),
                Collections.unmodifiableMap(files),
                Stream.concat(pictures.stream(), later.pictures.stream()).toList(),
                proposal,
                ofCommand,
                isBroken() || later.isBroken()
                        ? null
                        : Stream.of(stale, later.stale)
                                .flatMap(Stream::ofNullable)
                                .reduce(Stale::plus)
                                .orElse(null),
                corrections);
    }
}
