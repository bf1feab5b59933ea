package dev.rehearse.guide;

import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Optional;

/** One way of writing guides. Only its implementations know a parser. */
public interface Syntax {
    /** Throws an {@link InputException} for a text that cannot be read at all. */
    Parsed parse(TextFile file);

    /** One version of a text, parsed. Safe for several threads. */
    interface Parsed {
        /** The blocks. Those of code and front matter must be there, since a statement in them is only an example. */
        GuideNode root();

        Outline outline();

        /** What a reader sees of a range of the source, on one line. */
        String words(int from, int to);

        /** What readers get, as HTML that still has to be made safe; empty if this syntax is not rendered. */
        Optional<String> html();

        /** Like {@link #html}, in parts that know their lines; none if this syntax has no preview. */
        default List<HtmlPart> parts() {
            return List.of();
        }
    }
}
