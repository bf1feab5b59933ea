package dev.rehearse.guide;

import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of prose file that can hold steps in comments. */
public enum Markup {
    MARKDOWN(CommentForm.HTML, "md", "markdown"),
    MDX(CommentForm.MDX, "mdx"),
    ASCIIDOC(CommentForm.ASCIIDOC, "adoc", "asciidoc", "asc"),
    HTML(CommentForm.HTML, "html", "htm");

    private final CommentForm usualForm;
    private final String extensions;

    Markup(CommentForm usualForm, String... extensions) {
        this.usualForm = usualForm;
        this.extensions = " " + String.join(" ", extensions) + " ";
    }

    public static Optional<Markup> of(Path file) {
        String extension = " " + FileNames.extension(file) + " ";
        return Stream.of(values())
                .filter(markup -> markup.extensions.contains(extension))
                .findFirst();
    }

    /** A file of no known kind is read as Markdown. */
    public static Markup ofOrMarkdown(Path file) {
        return of(file).orElse(MARKDOWN);
    }

    /** How new statements are written in it. */
    public CommentForm usualForm() {
        return usualForm;
    }

    public boolean isMarkdown() {
        return this == MARKDOWN || this == MDX;
    }
}
