package dev.rehearse.guide.registry;

import dev.rehearse.guide.Guide;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Syntax;
import dev.rehearse.guide.asciidoc.AsciiDocSyntax;
import dev.rehearse.guide.html.HtmlSyntax;
import dev.rehearse.guide.markdown.MarkdownSyntax;
import dev.rehearse.text.TextFile;
import java.util.List;

/** Gives each version of a text its one {@link Guide}. This is the only place that names the syntaxes. */
public final class Guides {
    private Guides() {}

    /** A file of no known kind is read as Markdown. */
    public static Guide of(TextFile file) {
        return as(file, Markup.ofOrMarkdown(file.path()));
    }

    public static Guide as(TextFile file, Markup markup) {
        return file.derived(markup, Guide.class, () -> new Guide(file, markup, syntaxOf(markup)));
    }

    /** A file of no known kind has lines to point at, and no links. */
    public static Outline outlineOf(TextFile file) {
        return Markup.of(file.path()).isPresent()
                ? of(file).outline()
                : new Outline(file, List.of(), List.of(), null, List.of());
    }

    private static Syntax syntaxOf(Markup markup) {
        return switch (markup) {
            case MARKDOWN -> new MarkdownSyntax(false);
            case MDX -> new MarkdownSyntax(true);
            case ASCIIDOC -> new AsciiDocSyntax();
            case HTML -> new HtmlSyntax();
        };
    }
}
