package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import dev.rehearse.log.Log;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Waits until a session's page has done what an action set off, and notes what went wrong in that. */
public final class ActionWatcher {
    /** A browser tells of a request, such as a form sent by a script, a little after the action has ended. */
    private static final long FIRST_REQUEST_MS = 50;

    private static final long NAVIGATION_MS = 15_000;

    private final Session session;
    private final PageRules rules;
    private final RequestTracker requests;
    private final TroubleFinder trouble;

    private ActionEffects action = new ActionEffects(false, "");
    private Deadline firstRequest = new Deadline(0);
    private Deadline rest = new Deadline(0);
    private List<String> reading = List.of();
    private boolean wasBusy;

    /** The time limit of the step that is waiting for the page, if one is. */
    private @Nullable Deadline asker;

    ActionWatcher(Session session, BrowserContext context, PageRules rules) {
        this.session = session;
        this.rules = rules;
        context.addInitScript(PageActivity.SCRIPT);
        requests = new RequestTracker(context, rules, session::activePage);
        trouble = new TroubleFinder(session, requests);
        context.onWebError(trouble::noteError);
        context.onRequest(request -> {
            // A question that crosses the start of a navigation is answered only when the new page has come.
            if (asker != null && request.isNavigationRequest() && requests.awaitsPage()) {
                asker.allow(Math.max(rules.timeoutMs(), NAVIGATION_MS));
            }
        });
    }

    /** @param byInput whether it is a reader's input to the page, as opposed to opening one or work outside it */
    public ActionEffects begin(boolean byInput) {
        action = new ActionEffects(byInput, session.activePage().map(Page::url).orElse(""));
        trouble.begin(action);
        requests.begin(action);
        return action;
    }

    /** Notes that the action has ended, though the page's answer to it may not have. */
    public void end() {
        firstRequest = new Deadline(FIRST_REQUEST_MS);
    }

    /** Has the next action wait this long at least. */
    public void restFor(long millis) {
        rest = new Deadline(millis);
    }

    /** Notes that the guide's own {@code route} decides about a request. */
    public void noteByRoute(Request request) {
        requests.noteByRoute(request);
    }

    /** Notes that the action has judged the status of the page that it opened. */
    public void excusePage() {
        requests.excusePage();
    }

    /** Like {@link #settle(Readiness, long, Deadline)}, for as long as the project lets a step wait. */
    public List<String> settle(Readiness readiness, Deadline step) {
        return settle(readiness, rules.timeoutMs(), step);
    }

    /**
     * Waits until the page is ready, and gives the addresses of the requests that it gave up on.
     *
     * @param step the running step's time limit, which is kept from running out meanwhile
     */
    public List<String> settle(Readiness readiness, long patienceMs, Deadline step) {
        wasBusy = false;
        if (await(new Deadline(patienceMs), step, () -> isReady(readiness))) {
            return List.of();
        }
        List<TrackedRequest> unanswered = requests.awaited(reading);
        unanswered.forEach(requests::stopWaitingFor);
        return unanswered.stream().map(TrackedRequest::address).toList();
    }

    private boolean await(Deadline patience, Deadline step, BooleanSupplier condition) {
        asker = step;
        try {
            return patience.await(condition, millis -> {
                step.allow(millis + 1);
                session.pump(millis);
            });
        } finally {
            asker = null;
        }
    }

    private boolean isReady(Readiness readiness) {
        Optional<Page> tab = session.activePage();
        if (tab.isEmpty() || session.hasCrashed()) {
            return true;
        }
        boolean resting = !rest.isOver() || (readiness != Readiness.TO_ACT && !firstRequest.isOver());
        if (resting || requests.awaitsPage()) {
            return false;
        }
        // Asking the page also delivers the browser's news of all requests that the page has made so far.
        boolean pageIsBusy = askFrames(tab.get(), readiness, requests.takeNewAnswers() || wasBusy);
        wasBusy = pageIsBusy
                || requests.hasNewAnswers()
                || !requests.awaited(reading).isEmpty();
        return !wasBusy;
    }

    private boolean askFrames(Page tab, Readiness readiness, boolean afterDrawing) {
        Optional<PageActivity> top = ask(tab.mainFrame(), readiness, afterDrawing);
        if (top.isEmpty()) {
            return true;
        }
        List<PageActivity> all = new ArrayList<>(List.of(top.get()));
        Set<Frame> requesting = requests.framesToAsk();
        for (Frame frame : tab.frames()) {
            // One that has no address has not begun to load, and may never answer.
            if (frame.parentFrame() != null
                    && !frame.url().isEmpty()
                    && (top.get().focusInFrame() || requesting.contains(frame))) {
                ask(frame, readiness, false).ifPresent(all::add);
            }
        }
        reading = all.stream().flatMap(told -> told.reading().stream()).toList();
        all.forEach(told -> requests.explain(told.requests()));
        trouble.takeIn(all);
        return all.stream()
                .anyMatch(told ->
                        told.busy() || (told.leaving() && action.isByInput() && !action.hasRequestedDocument()));
    }

    /** Empty while the document is being replaced. */
    private static Optional<PageActivity> ask(Frame frame, Readiness readiness, boolean afterDrawing) {
        try {
            return Optional.of(PageActivity.of(frame, readiness, afterDrawing));
        } catch (PlaywrightException | InputException e) {
            if (frame.isDetached()
                    || frame.page().isClosed()
                    || String.valueOf(e.getMessage()).matches("(?s).*(context was destroyed|find context).*")) {
                return Optional.empty();
            }
            if (e instanceof PlaywrightException fatal && BrowserErrors.isFatal(fatal)) {
                throw fatal;
            }
            // The browser's own news of requests and errors still counts.
            Log.error("The page " + frame.url() + " could not say what it is doing.", e);
            return Optional.of(PageActivity.NONE);
        }
    }

    /** Whether nothing has been loading for this long, pictures included and standing connections aside. */
    public boolean isIdleFor(long millis) {
        List<Request> awaited =
                requests.awaited(reading).stream().map(each -> each.request).toList();
        return session.traffic().isIdleFor(millis, request -> !requests.tracks(request) || awaited.contains(request));
    }

    /** Whether nothing has run or loaded in the page for one length of time, and nothing is due to for another. */
    public boolean staysStill(long sinceMs, long forMs) {
        long asked = System.nanoTime();
        Finder finder = new Finder(session, new Deadline(0));
        return session.page().frames().stream()
                        .filter(frame ->
                                frame.parentFrame() == null || !frame.url().isEmpty())
                        .allMatch(frame -> finder.ask(() -> PageActivity.stillFor(
                                                frame,
                                                sinceMs + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - asked)))
                                        .orElse(0L)
                                >= forMs)
                && isIdleFor(sinceMs);
    }

    /** Takes in what the page has to say now, and waits for nothing. */
    public void askPage() {
        session.activePage()
                .filter(any -> !session.hasCrashed() && !requests.awaitsPage())
                .ifPresent(tab -> askFrames(tab, Readiness.TO_ACT, false));
    }

    /** Adds what has gone wrong by now to the effects of the actions that caused it. */
    public void collectTrouble() {
        trouble.collect();
    }

    void noteAlert(String text) {
        trouble.noteAlert(text);
    }

    /** For a step that has failed while its tab was between two pages. It asks the browser nothing. */
    public void chargeAwaitedPage() {
        requests.chargeAwaitedPage();
    }

    /** For a page that is about to be left: waits for the answers that the app still owes, and charges the rest. */
    public void awaitOwedAnswers(long patienceMs, Deadline step) {
        if (requests.isAnswerDue(patienceMs)) {
            await(new Deadline(patienceMs), step, () -> !requests.isAnswerDue(patienceMs));
            if (!requests.awaitsPage()) {
                settle(Readiness.TO_LEAVE, step);
            }
        }
        requests.chargeUnanswered(patienceMs);
    }
}
