package dev.rehearse.studio.ui;

import dev.rehearse.log.Log;
import dev.rehearse.text.Causes;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** How view models speak to the writer. No call blocks: answers arrive through the choices. */
public interface Prompts {
    /**
     * Asks a question. Escape takes the last choice.
     *
     * @param quoted text to show verbatim below the message, such as a command; may be empty
     */
    void ask(String title, String message, String quoted, Choice... choices);

    /** Asks for one line of text. {@code objection} says what is wrong with an answer, or is empty. */
    void askText(
            String title,
            String message,
            String initial,
            String verb,
            UnaryOperator<String> objection,
            Consumer<String> answered);

    /** Shows a passing message. */
    void tell(String message, Choice... choices);

    default void fail(String title, Throwable error) {
        Log.error(title + ".", error);
        String cause = Log.masked(Causes.of(error));
        ask(title, cause.isEmpty() ? cause : Labels.capitalised(cause), "", new Choice("OK", () -> {}));
    }
}
