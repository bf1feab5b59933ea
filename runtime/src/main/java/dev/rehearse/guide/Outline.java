package dev.rehearse.guide;

import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a document points, and where it can be pointed at.
 *
 * @param anchors null if they cannot be known, so that any anchor passes
 */
public record Outline(List<Reference> references, @Nullable Set<String> anchors, int lines) {
    public Outline(TextFile file, List<Reference> references, @Nullable Set<String> anchors) {
        this(
                List.copyOf(references),
                anchors,
                file.lines().count() - (file.text().endsWith("\n") ? 1 : 0));
    }
}
