package dev.rehearse.browser;

import com.microsoft.playwright.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has come of one action so far. A request that it made may still add to this during later actions. */
public final class ActionEffects {
    private static final int MOST_TROUBLES = 5;

    private final boolean byInput;
    private final String startedAt;
    private final Set<Trouble> known = new HashSet<>();
    private final List<Trouble> untaken = new ArrayList<>();
    private @Nullable String requestedPage;
    private boolean anyDocumentRequested;
    private boolean formPosted;
    private boolean failedByRoute;

    /** @param startedAt the address of the page that it acts on */
    ActionEffects(boolean byInput, String startedAt) {
        this.byInput = byInput;
        this.startedAt = startedAt;
    }

    /** Whether it is a reader's input to a page, as opposed to opening one or work outside the browser. */
    boolean isByInput() {
        return byInput;
    }

    String startedAt() {
        return startedAt;
    }

    void add(Trouble.Kind kind, String message) {
        Trouble trouble = new Trouble(kind, message);
        if (known.size() < MOST_TROUBLES && known.add(trouble)) {
            untaken.add(trouble);
        }
    }

    /** Each trouble is given once. */
    public List<Trouble> takeTrouble() {
        // The page's answer to a failure that the guide's own route has caused is what the guide is about.
        List<Trouble> taken = untaken.stream()
                .filter(trouble -> !failedByRoute
                        || trouble.kind() == Trouble.Kind.REFUSAL
                        || trouble.kind() == Trouble.Kind.ERROR_PAGE)
                .toList();
        untaken.clear();
        return taken;
    }

    public boolean hadTrouble() {
        return !known.isEmpty() || failedByRoute;
    }

    void noteDocument(Request request, boolean inActiveTab) {
        anyDocumentRequested = true;
        if (inActiveTab) {
            requestedPage = requestedPage == null ? request.url() : requestedPage;
            formPosted |= request.method().equals("POST");
        }
    }

    boolean hasRequestedDocument() {
        return anyDocumentRequested;
    }

    /** The first address that it sent its tab to. */
    Optional<String> requestedPage() {
        return Optional.ofNullable(requestedPage);
    }

    boolean hasPostedForm() {
        return formPosted;
    }

    void noteFailureByRoute() {
        failedByRoute = true;
    }
}
