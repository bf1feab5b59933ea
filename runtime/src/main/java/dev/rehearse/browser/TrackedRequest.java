package dev.rehearse.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import dev.rehearse.project.Urls;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request for a document, data or a script, and how far it has come. */
final class TrackedRequest {
    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

    enum Purpose {
        /** A reader's input led to it. It is awaited and judged. */
        PROMPTED,
        /** The page made it by itself, as when it loads. It is awaited. */
        UNPROMPTED,
        /** It is polling, a beacon, or ignored by a setting. It is neither awaited nor judged. */
        BACKGROUND
    }

    final Request request;
    final ActionEffects action;
    final @Nullable Frame frame;
    final String likeness;
    final long startNanos = System.nanoTime();
    Purpose purpose;

    /** Whether its page has said what it was for. */
    boolean explained;

    int status;

    @Nullable
    String failure;

    long failedNanos;
    boolean ended;
    boolean overdue;
    boolean judged;
    boolean byRoute;

    TrackedRequest(Request request, ActionEffects action, Purpose purpose) {
        this.request = request;
        this.action = action;
        this.purpose = purpose;
        frame = frameOf(request);
        // Whatever counts up or is random differs between two turns of one poll.
        likeness = request.method() + " " + request.url().replaceAll("=[^&]*|\\d{6,}", "")
                + (changesData() ? " " + body().replaceAll("\\d+", "") : "");
    }

    /** A worker's request has no frame, and neither has the first of a pop-up. */
    private static @Nullable Frame frameOf(Request request) {
        try {
            return request.frame();
        } catch (PlaywrightException none) {
            return null;
        }
    }

    private String body() {
        byte[] body = request.postDataBuffer();
        return body == null ? "" : new String(body, 0, Math.min(body.length, 200), UTF_8);
    }

    boolean isDocument() {
        return request.resourceType().equals("document");
    }

    boolean isScript() {
        return request.resourceType().equals("script");
    }

    boolean isInFrame() {
        return frame != null && frame.parentFrame() != null;
    }

    boolean isPageOf(Optional<Page> tab) {
        return isDocument()
                && tab.filter(page -> page.mainFrame().equals(frame)).isPresent();
    }

    boolean changesData() {
        return !READING.contains(request.method());
    }

    /** Whether its failure would be the action's. */
    boolean counts() {
        return purpose != Purpose.BACKGROUND && (isDocument() || (changesData() && purpose == Purpose.PROMPTED));
    }

    boolean isUnanswered() {
        return status == 0 && !ended && (frame == null || !frame.isDetached());
    }

    /** The app, or the browser on leaving a page, may call a request off, and that is no failure. */
    boolean hasFailed() {
        return status >= 400 || (status == 0 && failure != null && !failure.contains("ERR_ABORTED"));
    }

    /** Whether it goes to somebody else than the page that makes it, as for statistics or an embedded video. */
    boolean isThirdParty() {
        return frame != null
                && (isInFrame() || !isDocument())
                && !Urls.areOfOneSite(request.url(), frame.page().url());
    }

    /** Without its query, which may be long and hold tokens. */
    String address() {
        return request.url().split("[?#]", 2)[0];
    }

    /** Such as: answered 500. */
    String outcome() {
        return status >= 400
                ? "answered " + status
                : "was dropped (" + String.valueOf(failure).replace("net::", "") + ")";
    }

    /** One sentence that says what became of it. */
    String describe(String outcome) {
        if (!isDocument()) {
            return "The app sent " + request.method() + " " + address() + ", which " + outcome + ".";
        }
        return "This led to " + (isInFrame() ? "a frame with " : "") + address() + ", which " + outcome + ".";
    }
}
