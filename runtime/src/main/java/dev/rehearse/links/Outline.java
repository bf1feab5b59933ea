package dev.rehearse.links;

import dev.rehearse.guide.Markup;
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
    /** Throws an {@link InputException} if the document cannot be read. */
    public static Outline of(TextFile file) {
        Markup markup = Markup.of(file.path()).orElse(null);
        int lines = file.lines().count() - (file.text().endsWith("\n") ? 1 : 0);
        if (markup == null) {
            return new Outline(List.of(), null, lines);
        }
        if (markup == Markup.ASCIIDOC) {
            AsciiDocOutline asciiDoc = new AsciiDocOutline(file);
            return new Outline(asciiDoc.references(), asciiDoc.anchors(), lines);
        }
        OutlineReader reader = new OutlineReader(file, markup);
        reader.read();
        return new Outline(reader.references(), reader.anchors(), lines);
    }
}
