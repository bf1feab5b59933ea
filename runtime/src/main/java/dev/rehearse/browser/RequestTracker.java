package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Response;
import dev.rehearse.text.Words;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Knows which of a session's requests are worth waiting for, and charges those that fail to their action. */
final class RequestTracker {
    private static final int KEPT = 500;
    private static final Set<String> TRACKED = Set.of("document", "xhr", "fetch", "script");

    /** How long a page may take to act on an answer. */
    private static final long REACTION_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final PageRules rules;
    private final Supplier<Optional<Page>> activeTab;
    private final Map<Request, TrackedRequest> tracked = new LinkedHashMap<>();
    private final Deque<PageActivity.Made> unmatched = new ArrayDeque<>();
    private ActionEffects action = new ActionEffects(false, "");
    private boolean inputGiven;
    private boolean newAnswers;
    private long lastAnswerNanos;

    RequestTracker(BrowserContext context, PageRules rules, Supplier<Optional<Page>> activeTab) {
        this.rules = rules;
        this.activeTab = activeTab;
        context.onRequest(this::started);
        context.onResponse(response -> find(response.request()).ifPresent(each -> answered(each, response)));
        context.onRequestFinished(request -> find(request).ifPresent(this::ended));
        context.onRequestFailed(request -> find(request).ifPresent(each -> {
            each.failure = request.failure();
            each.failedNanos = System.nanoTime();
            ended(each);
        }));
    }

    private Optional<TrackedRequest> find(@Nullable Request request) {
        return Optional.ofNullable(tracked.get(request));
    }

    boolean tracks(Request request) {
        return tracked.containsKey(request);
    }

    void begin(ActionEffects next) {
        action = next;
        inputGiven = next.isByInput();
    }

    /** Whether the page has had input from the current action. One that has replaced it since has had none. */
    boolean isAfterInput() {
        return inputGiven;
    }

    private void started(Request request) {
        if (!TRACKED.contains(request.resourceType())) {
            return;
        }
        Optional<TrackedRequest> first = find(request.redirectedFrom());
        TrackedRequest each = new TrackedRequest(
                request, first.map(earlier -> earlier.action).orElse(action), TrackedRequest.Purpose.UNPROMPTED);
        boolean inActiveTab = each.frame != null
                && activeTab.get().filter(each.frame.page()::equals).isPresent();
        if (rules.ignores(request.url())) {
            each.purpose = TrackedRequest.Purpose.BACKGROUND;
        } else if (first.isPresent()) {
            each.purpose = first.get().purpose;
        } else if (inputGiven && inActiveTab) {
            each.purpose = TrackedRequest.Purpose.PROMPTED;
        }
        each.explained = first.isPresent() || each.isDocument() || each.isScript();
        if (each.isDocument()) {
            each.action.noteDocument(request, each.isPageOf(activeTab.get()));
        }
        rules.noteRequested(each.likeness);
        tracked.put(request, each);
        if (tracked.size() > KEPT) {
            tracked.values().stream()
                    .filter(old -> old.ended)
                    .findFirst()
                    .ifPresent(old -> tracked.remove(old.request));
        }
    }

    private void answered(TrackedRequest each, Response response) {
        each.status = response.status();
        each.failedNanos = System.nanoTime();
        Map<String, String> headers = response.headers();
        if (headers.getOrDefault("content-type", "").startsWith("text/event-stream")) {
            each.purpose = TrackedRequest.Purpose.BACKGROUND;
        }
        noteAnswer(each);
        boolean replaces = each.status / 100 != 3
                && each.status != 204
                && !headers.getOrDefault("content-disposition", "").startsWith("attachment");
        if (replaces && each.isDocument() && each.frame != null) {
            // The browser says nothing more of the requests of a document that has gone.
            tracked.values().stream()
                    .filter(old -> each.frame.equals(old.frame) && !old.equals(each))
                    .forEach(old -> old.ended = true);
            tracked.values().removeIf(old -> each.frame.equals(old.frame) && old.isScript());
            inputGiven &= !each.isPageOf(activeTab.get());
        }
    }

    private void ended(TrackedRequest each) {
        if (!each.ended && each.failure == null) {
            rules.noteAnswered(each.likeness);
        }
        each.ended = true;
        noteAnswer(each);
    }

    private void noteAnswer(TrackedRequest each) {
        if (!each.isDocument() && each.purpose != TrackedRequest.Purpose.BACKGROUND) {
            newAnswers = true;
            lastAnswerNanos = System.nanoTime();
        }
    }

    /** Whether data or a script has arrived a moment ago, and since the last call. */
    boolean takeNewAnswers() {
        boolean any = hasNewAnswers();
        newAnswers = false;
        return any;
    }

    boolean hasNewAnswers() {
        return newAnswers && System.nanoTime() - lastAnswerNanos < REACTION_NANOS;
    }

    /** Takes a page's word for what its requests were for. The browser may tell of one before its page does, or after. */
    void explain(List<PageActivity.Made> requests) {
        unmatched.addAll(requests);
        unmatched.removeIf(made -> tracked.values().stream()
                .filter(each -> !each.explained
                        && each.request.method().equals(made.method())
                        && each.request.url().equals(made.url()))
                .findFirst()
                .map(each -> {
                    each.explained = true;
                    each.purpose = Collections.max(List.of(each.purpose, made.purpose()));
                    return true;
                })
                .orElse(false));
        while (unmatched.size() > KEPT) {
            unmatched.removeFirst();
        }
    }

    /** The frames whose requests of the current action may count, unless they say otherwise. */
    Set<Frame> framesToAsk() {
        return tracked.values().stream()
                .filter(each -> !each.explained && each.action.equals(action) && each.isInFrame())
                .map(each -> Objects.requireNonNull(each.frame))
                .collect(Collectors.toSet());
    }

    /** Whether the active tab is between two pages, when it answers no question. */
    boolean awaitsPage() {
        Optional<Page> tab = activeTab.get();
        return tracked.values().stream().anyMatch(each -> each.isUnanswered() && each.isPageOf(tab));
    }

    /** @param reading the addresses of the answers that scripts are reading */
    List<TrackedRequest> awaited(Collection<String> reading) {
        return tracked.values().stream()
                .filter(each -> !each.ended && !each.overdue && each.purpose != TrackedRequest.Purpose.BACKGROUND)
                .filter(each -> each.frame == null || !each.frame.isDetached())
                .filter(each -> each.status == 0
                        || !each.request.resourceType().equals("fetch")
                        || reading.contains(each.request.url()))
                .filter(each -> isOwed(each) || !rules.isStanding(each.likeness))
                .toList();
    }

    /** Whether the app itself owes the action an answer. */
    private static boolean isOwed(TrackedRequest each) {
        return each.counts() && each.isUnanswered() && !each.judged && !each.isThirdParty();
    }

    void stopWaitingFor(TrackedRequest each) {
        each.overdue = true;
        if (!isOwed(each)) {
            rules.noteUnanswered(each.likeness);
        }
    }

    /** Whether an answer is owed for a request that is younger than this. */
    boolean isAnswerDue(long patienceMs) {
        return tracked.values().stream()
                .anyMatch(each -> isOwed(each)
                        && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - each.startNanos) < patienceMs);
    }

    void chargeUnanswered(long patienceMs) {
        for (TrackedRequest each : List.copyOf(tracked.values())) {
            if (isOwed(each)) {
                charge(
                        each,
                        Trouble.Kind.REFUSAL,
                        "had no answer within " + Words.duration(patienceMs),
                        " If it needs longer, raise “timeout”.");
            }
        }
    }

    void chargeAwaitedPage() {
        Optional<Page> tab = activeTab.get();
        tracked.values().stream()
                .filter(each -> isOwed(each) && each.isPageOf(tab))
                .forEach(each -> charge(each, Trouble.Kind.REFUSAL, "had not answered yet", ""));
    }

    void chargeFailures() {
        for (TrackedRequest each : List.copyOf(tracked.values())) {
            if (!each.judged && each.hasFailed() && each.byRoute && !each.isScript()) {
                each.judged = true;
                each.action.noteFailureByRoute();
            } else if (!each.judged && each.hasFailed() && each.counts() && !hasSucceededSince(each)) {
                charge(each, kindOf(each), each.outcome(), "");
            }
        }
    }

    private Trouble.Kind kindOf(TrackedRequest each) {
        if (each.isPageOf(activeTab.get()) && Traffic.isErrorPage(each.status)) {
            return Trouble.Kind.ERROR_PAGE;
        }
        // A test machine often cannot reach other sites.
        return each.isThirdParty() && (each.isDocument() || each.status == 0)
                ? Trouble.Kind.SUSPICION
                : Trouble.Kind.REFUSAL;
    }

    /** Apps try again by themselves, as after renewing a login. */
    private boolean hasSucceededSince(TrackedRequest failed) {
        return tracked.values().stream()
                .anyMatch(each -> each.startNanos - failed.startNanos > 0
                        && each.action.equals(failed.action)
                        && each.status / 100 == 2
                        && each.request.url().equals(failed.request.url())
                        && each.request.method().equals(failed.request.method())
                        && Arrays.equals(each.request.postDataBuffer(), failed.request.postDataBuffer()));
    }

    private void charge(TrackedRequest each, Trouble.Kind kind, String outcome, String advice) {
        each.judged = true;
        if (!(each.isDocument() && !each.changesData() && isHidden(each.frame))) {
            each.action.add(
                    kind,
                    each.describe(outcome)
                            + advice
                            + (each.isThirdParty() ? " If that does not matter, list it under “ignoreRequests”." : ""));
        }
    }

    private static boolean isHidden(@Nullable Frame frame) {
        try {
            return frame != null && frame.parentFrame() != null && !Query.isSeen(frame.frameElement());
        } catch (PlaywrightException removedMeanwhile) {
            return true;
        }
    }

    void noteByRoute(Request request) {
        find(request).ifPresent(each -> each.byRoute = true);
    }

    /** Leaves the active tab's page to the step that has asked for it by its address. */
    void excusePage() {
        Optional<Page> tab = activeTab.get();
        tracked.values().stream()
                .filter(each -> each.isPageOf(tab) && each.action.equals(action))
                .forEach(each -> each.judged = true);
    }

    /** Whether a request that does not count had failed just before, which a page may well answer with an error. */
    boolean followsExcusedFailure(long nanos) {
        return tracked.values().stream()
                .anyMatch(each -> each.hasFailed()
                        && (each.byRoute || each.purpose == TrackedRequest.Purpose.BACKGROUND)
                        && Math.abs(nanos - each.failedNanos) < REACTION_NANOS);
    }

    /** A script that the current action asked for in vain. */
    Optional<TrackedRequest> failedScript() {
        return tracked.values().stream()
                .filter(each -> each.isScript() && each.hasFailed() && each.action.equals(action) && !each.isInFrame())
                .filter(each -> !each.byRoute && each.purpose != TrackedRequest.Purpose.BACKGROUND)
                .findFirst();
    }
}
