package dev.rehearse.guide;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to hide a statement from readers. */
public enum CommentForm {
    HTML("<!-- ", " -->"),
    MDX("{/* ", " */}"),
    REFERENCE("[comment]: # (", ")"),
    ASCIIDOC("// (", ")");

    private static final Pattern HTML_CLOSING = Pattern.compile("-->");
    private static final Pattern MDX_CLOSING = Pattern.compile("\\*/\\h*}");

    private final String opening;
    private final String closing;

    CommentForm(String opening, String closing) {
        this.opening = opening;
        this.closing = closing;
    }

    /** @param statement such as {@code step click: Save}, with its values written by {@link YamlWriter} */
    public String wrap(String statement) {
        // Those characters occur only in quoted values, where an escape reads back the same.
        String safe = this == HTML || this == ASCIIDOC ? statement : statement.replace("`", "\\u0060");
        // Liquid and Hugo read their marks within comments too.
        safe = safe.replaceAll("\\{(?=[{%])", "\\\\u007b");
        if (this == REFERENCE) {
            safe = safe.replace("(", "\\u0028").replace(")", "\\u0029");
        }
        return opening + safe + closing;
    }

    String closing() {
        return closing.strip();
    }

    /** Whether such a comment needs a line of its own, and ends with it. */
    public boolean takesWholeLine() {
        return this == REFERENCE || this == ASCIIDOC;
    }

    /** Finds the closing marks of a form that may go on over several lines. */
    public Matcher closingIn(CharSequence text) {
        return (this == MDX ? MDX_CLOSING : HTML_CLOSING).matcher(text);
    }
}
