package dev.rehearse.result;

import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one step ended. Secrets are already hidden in every text.
 *
 * @param message why it failed, warned or was skipped; often empty for a pass
 * @param artifacts files in the output folder by kind, such as {@code screenshot} and {@code html}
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
        @Nullable Proposal proposal) {}
