package dev.rehearse.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.WebSocketFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What a session's pages sent and received: recent events for {@code wait} steps, and trouble as evidence. */
public final class Traffic {
    private static final int KEPT = 2000;
    private static final int TROUBLE_KEPT = 100;

    public enum Kind {
        REQUEST,
        RESPONSE,
        WEB_SOCKET
    }

    /** @param text the address, or a WebSocket frame's text */
    public record Event(Kind kind, String text, int status) {}

    private final Deque<Event> recent = new ArrayDeque<>();
    private final Deque<String> consoleErrors = new ArrayDeque<>();
    private final Deque<String> failedRequests = new ArrayDeque<>();
    private final Set<Request> pending = new HashSet<>();

    private long lastActivity = System.nanoTime();
    private final Map<String, String> errorPages = new HashMap<>();
    private int pageStatus;

    Traffic() {}

    void listenTo(BrowserContext context, Predicate<Page> isActive) {
        context.onRequest(request -> {
            keep(recent, new Event(Kind.REQUEST, request.url(), 0), KEPT);
            if (!request.resourceType().equals("eventsource")) {
                pending.add(request);
            }

            lastActivity = System.nanoTime();
        });
        context.onRequestFinished(this::ended);
        context.onRequestFailed(request -> {
            ended(request);
            keep(
                    failedRequests,
                    request.method() + " " + request.url() + " failed: " + request.failure(),
                    TROUBLE_KEPT);
        });
        context.onResponse(response -> answered(response, isActive));
        context.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                keep(consoleErrors, message.text(), TROUBLE_KEPT);
            }
        });
        context.onWebError(error -> keep(consoleErrors, error.error(), TROUBLE_KEPT));
    }

    void listenTo(Page page) {
        page.onWebSocket(socket -> {
            Consumer<WebSocketFrame> note = frame -> keep(
                    recent,
                    new Event(
                            Kind.WEB_SOCKET,
                            frame.text() == null ? new String(frame.binary(), UTF_8) : frame.text(),
                            0),
                    KEPT);
            socket.onFrameReceived(note);
        });
    }

    private void ended(Request request) {
        pending.remove(request);

        lastActivity = System.nanoTime();
    }

    private void answered(Response response, Predicate<Page> isActive) {
        Request request = response.request();
        int status = response.status();
        keep(recent, new Event(Kind.RESPONSE, response.url(), status), KEPT);
        if (status >= 400 && !response.url().endsWith("/favicon.ico")) {
            keep(failedRequests, request.method() + " " + response.url() + " answered " + status, TROUBLE_KEPT);
        }
        if (!request.isNavigationRequest()) {
            return;
        }
        String error = isErrorPage(status)
                ? "This led to " + response.url() + ", which answered " + status + ". Correct the link, or the app."
                : null;
        errorPages.compute(response.url(), (url, earlier) -> error);
        if (isTopOf(response, isActive)) {

            pending.removeIf(other -> !other.equals(request));
            pageStatus = status;
        }
    }

    /** A form that is sent back with 401 or 422 is an ordinary page of an app, which may say what to do. */
    static boolean isErrorPage(int status) {
        return status == 404 || status == 410 || status >= 500;
    }

    /** For when the guide has said that it expects them. */
    public void forgetErrorPages() {
        errorPages.clear();
    }

    /** The status with which the active tab's page came. */
    public int pageStatus() {
        return pageStatus;
    }

    /** That the page at an address was an error page, if so. */
    public Optional<String> errorOf(String url) {
        return Optional.ofNullable(errorPages.get(url.split("#", 2)[0]));
    }

    private static boolean isTopOf(Response response, Predicate<Page> isActive) {
        try {
            return response.frame().parentFrame() == null
                    && isActive.test(response.frame().page());
        } catch (PlaywrightException tabNotReadyYet) {
            return false;
        }
    }

    private static <T> void keep(Deque<T> list, T item, int most) {
        list.addLast(item);
        if (list.size() > most) {
            list.removeFirst();
        }
    }

    /** Forgets events, so that a later wait sees only what the coming step causes. */
    public void startAfresh() {
        recent.clear();
    }

    /** The first such event since {@link #startAfresh}. Each satisfies one wait only. */
    public Optional<Event> take(Kind kind, Predicate<String> wanted) {
        Optional<Event> found = recent.stream()
                .filter(event -> event.kind() == kind && wanted.test(event.text()))
                .findFirst();
        found.ifPresent(recent::removeFirstOccurrence);
        return found;
    }

    public List<String> recent(Kind kind) {
        return recent.stream()
                .filter(event -> event.kind() == kind)
                .map(Event::text)
                .toList();
    }

    public List<String> pending() {
        return pending.stream().map(Request::url).sorted().toList();
    }

    public boolean isIdleFor(long millis) {
        return isIdleFor(millis, any -> true);
    }

    boolean isIdleFor(long millis, Predicate<Request> counts) {
        return pending.stream().noneMatch(counts) && System.nanoTime() - lastActivity >= millis * 1_000_000;
    }

    public List<String> consoleErrors() {
        return List.copyOf(consoleErrors);
    }

    public List<String> failedRequests() {
        return List.copyOf(failedRequests);
    }
}
