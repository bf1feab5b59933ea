package dev.rehearse.links;

import dev.rehearse.format.Examples;
import dev.rehearse.format.Markup;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a document points, and where it can be pointed at.
 *
 * @param anchors null if they cannot be known, so that any anchor passes
 */
public record Outline(List<Reference> references, @Nullable Set<String> anchors, int lines) {
    private static final Pattern MACRO = Pattern.compile(
            "(?<![\\w\\\\])(?:(link|xref|image|video|include)::?([^\\s\\[]++)\\[|(https?://[^\\s\\[\\]<>]*[^\\s\\[\\]<>.,;:!?)]))");

    /** Throws an {@link InputException} if the document cannot be read. */
    public static Outline of(TextFile file) {
        Markup markup = Markup.of(file.path()).orElse(null);
        int lines = file.lines().count() - (file.text().endsWith("\n") ? 1 : 0);
        if (markup == null || markup == Markup.ASCIIDOC) {
            return new Outline(markup == null ? List.of() : inAsciiDoc(file), null, lines);
        }
        OutlineReader reader = new OutlineReader(file, markup);
        reader.read();
        return new Outline(reader.references(), reader.anchors(), lines);
    }

    private static List<Reference> inAsciiDoc(TextFile file) {
        Examples examples = new Examples(file, Markup.ASCIIDOC);
        // With imagesdir, the build decides where pictures are.
        boolean placedElsewhere = file.text().contains(":imagesdir:");
        List<Reference> found = new ArrayList<>();
        Matcher macro = MACRO.matcher(file.text());
        while (macro.find()) {
            Location place = file.locate(macro.start(), macro.end());
            String destination = Objects.requireNonNullElse(macro.group(2), macro.group());
            boolean image = "image".equals(macro.group(1)) || "video".equals(macro.group(1));
            boolean isId = "xref".equals(macro.group(1)) && (!destination.contains(".") || destination.contains(":"));
            boolean remark = file.text().startsWith("//", file.lines().startOf(place.line()));
            if (!isId
                    && !remark
                    && !(image && placedElsewhere)
                    && !destination.contains("{")
                    && examples.endOfOneAt(macro.start(), 0) < 0) {
                found.add(new Reference(place, destination, image));
            }
        }
        return found;
    }
}
