package dev.rehearse.guide;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Optional;

/** The statements in a document's comments, and the comments that were meant as statements but are broken. */
public record Statements(List<Statement> all, List<Problem> problems) {
    /** Throws an {@link InputException} only if the document as a whole cannot be read. */
    public static Statements in(TextFile file) {
        return in(file, Markup.ofOrMarkdown(file.path()));
    }

    public static Statements in(TextFile file, Markup markup) {
        return new StatementScanner(file, markup).scan();
    }

    /** The statement that holds an offset. */
    public Optional<Statement> at(int offset) {
        return all.stream()
                .filter(statement -> statement.location().start() <= offset
                        && offset < statement.location().end())
                .findFirst();
    }
}
