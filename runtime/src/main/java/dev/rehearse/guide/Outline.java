package dev.rehearse.guide;

import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a document points, and where it can be pointed at.
 *
 * @param references its links and pictures
 * @param ofSite what only a site's generator can follow: includes, names of pages and templates
 * @param ids the anchors that it spells out; null if they cannot be known, so that any anchor passes
 * @param headings their texts, of which each generator makes anchors in its own way
 */
public record Outline(
        List<Reference> references,
        List<Reference> ofSite,
        @Nullable Set<String> ids,
        List<String> headings,
        int lines) {
    public Outline(
            TextFile file,
            List<Reference> references,
            List<Reference> ofSite,
            @Nullable Set<String> ids,
            List<String> headings) {
        this(
                List.copyOf(references),
                List.copyOf(ofSite),
                ids,
                List.copyOf(headings),
                file.lines().count() - (file.text().endsWith("\n") ? 1 : 0));
    }
}
