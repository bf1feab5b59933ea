package dev.rehearse.recorder;

import com.microsoft.playwright.Frame;
import dev.rehearse.recorder.capture.PageMessage;
import java.util.Optional;

/** Words what the recorder could not record, for telling the writer at once. */
final class Gaps {
    private Gaps() {}

    /** Empty for a message that tells of no gap. */
    static Optional<String> describe(Frame frame, PageMessage message) {
        if (message instanceof PageMessage.ScriptFailed failed) {
            return Optional.of("A step may be missing, since the recorder failed in the page: " + failed.message());
        }
        if (message instanceof PageMessage.NotStarted failed) {
            return Optional.of("Nothing is recorded in " + (frame.parentFrame() == null ? "the page " : "the frame ")
                    + frame.url().replaceFirst("[?#].*", "") + ", since the recorder could not start there: "
                    + failed.reason() + ". Add the steps for it by hand.");
        }
        if (message instanceof PageMessage.Unrecorded unrecorded) {
            return Optional.of(
                    switch (unrecorded.what()) {
                        case SEALED_FIELD ->
                            "What you type here is not recorded, since the app hides this field from scripts. Add a “type” step by hand.";
                        case DROP_FROM_OUTSIDE ->
                            "That drop is not recorded, since it came from outside this page or frame. Choose a file with the app's button, or use its menu, instead.";
                    });
        }
        return Optional.empty();
    }
}
