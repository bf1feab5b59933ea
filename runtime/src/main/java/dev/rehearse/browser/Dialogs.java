package dev.rehearse.browser;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers a session's alert, confirm and prompt boxes, as earlier steps have said. */
public final class Dialogs {
    /**
     * @param message part of what the box must say; null for anything
     * @param input what to enter in a prompt; null for the page's default
     */
    public record Answer(
            boolean accept,
            @Nullable TextPattern message,
            @Nullable String input) {}

    private final Deque<Answer> expected = new ArrayDeque<>();
    private final Consumer<String> onAlert;
    private @Nullable String fault;
    private boolean leftToUser;

    /** @param onAlert gets the text of each alert that no step was waiting for */
    Dialogs(Consumer<String> onAlert) {
        this.onAlert = onAlert;
    }

    public void expect(Answer answer) {
        expected.addLast(answer);
    }

    @SuppressWarnings("ReferenceEquality") // Two steps may give equal answers, and each waits for its own box.
    public boolean isWaiting(Answer answer) {
        return expected.stream().anyMatch(waiting -> waiting == answer);
    }

    /** While a person uses the browser, boxes stay open for them. */
    public void leaveToUser(boolean leave) {
        leftToUser = leave;
    }

    void answer(Dialog dialog) {
        if (leftToUser && expected.isEmpty()) {
            return;
        }
        Answer answer = expected.pollFirst();
        String says = Words.quote(dialog.message());
        boolean accept;
        if (answer == null) {
            accept = dialog.type().equals("alert") || dialog.type().equals("beforeunload");
            if (dialog.type().equals("alert")) {
                onAlert.accept(dialog.message());
            } else if (!accept) {
                fault = "The page asked " + says + ", and no step answers it."
                        + " Put “dialog: accept” or “dialog: dismiss” before the step that opens it.";
            }
        } else if (answer.message() != null && !answer.message().isIn(dialog.message())) {
            accept = false;
            fault = "The dialog says " + says + ", not " + answer.message() + ".";
        } else {
            accept = answer.accept();
        }
        try {
            if (accept) {
                dialog.accept(answer == null || answer.input() == null ? dialog.defaultValue() : answer.input());
            } else {
                dialog.dismiss();
            }
        } catch (PlaywrightException closedMeanwhile) {
            // The box went with its page.
        }
    }

    Optional<String> takeFault() {
        Optional<String> taken = Optional.ofNullable(fault);
        fault = null;
        return taken;
    }
}
