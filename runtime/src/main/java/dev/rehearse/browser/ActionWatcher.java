package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.WebError;
import dev.rehearse.log.Log;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Waits until a session's page has done what an action set off, and notes what went wrong in that. */
public final class ActionWatcher {
    /** A browser tells of a request, such as a form sent by a script, a little after the action has ended. */
    private static final long FIRST_REQUEST_MS = 50;

    private static final int ERRORS_KEPT = 50;
    private static final Pattern ERROR_WORDS = Pattern.compile(
            "(?i)(?<!\\b(no|0|without) )\\b(errors?|failed|failure|invalid|denied|forbidden|unauthori[sz]ed|unable to|went wrong|not allowed|is required|(could ?n[o'’]t|cannot|can[’']t)(?! be undone))\\b");

    private record Thrown(String text, long nanos, ActionEffects action) {}

    private final Session session;
    private final PageRules rules;
    private final RequestTracker requests;
    private final List<Thrown> thrown = new ArrayList<>();
    private final Set<String> unpromptedErrors = new HashSet<>();

    /** An error that a page throws by itself is not the fault of the input that it next coincides with. */
    private final Set<String> errorsWithoutInput = new HashSet<>();

    private ActionEffects action = new ActionEffects(false, "");
    private @Nullable String errorOnLoad;
    private Deadline firstRequest = new Deadline(0);
    private Deadline rest = new Deadline(0);
    private List<PageActivity.Shown> messages = List.of();
    private Set<PageActivity.Shown> earlierMessages = Set.of();
    private List<String> reading = List.of();
    private boolean wasBusy;

    ActionWatcher(Session session, BrowserContext context, PageRules rules) {
        this.session = session;
        this.rules = rules;
        context.addInitScript(PageActivity.SCRIPT);
        requests = new RequestTracker(context, rules, session::activePage);
        context.onWebError(this::noteError);
    }

    /** @param byInput whether it is a reader's input to the page, as opposed to opening one or work outside it */
    public ActionEffects begin(boolean byInput) {
        action = new ActionEffects(byInput, session.activePage().map(Page::url).orElse(""));
        earlierMessages = Set.copyOf(messages);
        errorOnLoad = null;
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

    private void noteError(WebError error) {
        String text = error.error()
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^(\\w*):(?=\\S)", "$1: ")
                .replaceFirst("^: ", "");
        boolean inActiveTab =
                session.activePage().filter(page -> page.equals(error.page())).isPresent();
        if (!inActiveTab || text.startsWith("AbortError") || thrown.size() >= ERRORS_KEPT) {
            return;
        }
        if (!requests.isAfterInput()) {
            errorOnLoad = Objects.requireNonNullElse(errorOnLoad, text);
            if (errorsWithoutInput.size() < ERRORS_KEPT) {
                errorsWithoutInput.add(text);
            }
        } else if (!errorsWithoutInput.contains(text)) {
            thrown.add(new Thrown(text, System.nanoTime(), action));
        }
    }

    void noteAlert(String text) {
        if (ERROR_WORDS.matcher(text).find()) {
            action.add(
                    Trouble.Kind.SUSPICION,
                    "The page showed an alert that looks like an error: " + Words.quote(text) + ".");
        }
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
        return patience.await(condition, millis -> {
            step.allow(millis + 1);
            session.pump(millis);
        });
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
        messages = all.stream().flatMap(told -> told.messages().stream()).toList();
        all.forEach(this::takeIn);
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

    private void takeIn(PageActivity told) {
        requests.explain(told.requests());
        unpromptedErrors.addAll(told.unpromptedErrors());
        told.refusals()
                .forEach(refusal -> action.add(
                        Trouble.Kind.REFUSAL,
                        "The browser did not send the form. Of the field " + Words.quote(refusal.field()) + " it says: "
                                + Words.quote(refusal.reason())));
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

    /** Adds what has gone wrong by now to the effects of the actions that caused it. */
    public void collectTrouble() {
        requests.chargeFailures();
        for (Thrown error : thrown) {
            if (unpromptedErrors.stream().noneMatch(error.text()::endsWith)
                    && !requests.followsExcusedFailure(error.nanos())) {
                error.action()
                        .add(Trouble.Kind.REFUSAL, "The app's script failed with " + Words.quote(error.text()) + ".");
            }
        }
        thrown.clear();
        unpromptedErrors.clear();
        if (requests.isAfterInput()) {
            suspect(messages.stream()
                    .filter(message -> !earlierMessages.contains(message))
                    .toList());
        }
        session.activePage()
                .filter(any -> !session.hasCrashed() && !requests.awaitsPage())
                .ifPresent(this::inspect);
    }

    private void suspect(List<PageActivity.Shown> shown) {
        shown.stream()
                .filter(message -> message.styledAsError()
                        || ERROR_WORDS.matcher(message.text()).find())
                .findFirst()
                .ifPresent(message -> action.add(
                        Trouble.Kind.SUSPICION,
                        "The page now shows what looks like an error: " + Words.quote(message.text()) + "."));
    }

    /** Looks at a page that the action has led to, but only if something about its coming was amiss. */
    private void inspect(Page tab) {
        Optional<String> asked =
                action.requestedPage().filter(url -> !pathOf(url).equals(pathOf(tab.url())));
        Optional<String> fault = requests.failedScript()
                .map(script -> "its script " + script.address() + " " + script.outcome())
                .or(() ->
                        Optional.ofNullable(errorOnLoad).map(error -> "its script failed with " + Words.quote(error)));
        if (asked.isEmpty() && fault.isEmpty() && !action.hasPostedForm()) {
            return;
        }
        new Finder(session, new Deadline(0))
                .ask(() -> PageActivity.lookAt(tab.mainFrame()))
                .ifPresent(look -> {
                    fault.filter(any -> look.blank())
                            .ifPresent(cause ->
                                    action.add(Trouble.Kind.REFUSAL, "The page stayed blank, since " + cause + "."));
                    asked.filter(url -> isUnaskedSignIn(url, tab.url(), look))
                            .ifPresent(url -> action.add(
                                    Trouble.Kind.SIGN_IN,
                                    pathOf(url) + " led to a sign-in page, " + pathOf(tab.url())
                                            + ". Sign in first, or renew the saved login."));
                    if (action.hasPostedForm()) {
                        suspect(look.messages());
                    }
                });
    }

    private boolean isUnaskedSignIn(String asked, String reached, PageActivity.Look look) {
        boolean wasThere = action.isByInput()
                && (SignInPages.isAddress(action.startedAt())
                        || pathOf(action.startedAt()).equals(pathOf(reached)));
        // A request does not carry the fragment of its address, and servers add a slash by themselves.
        boolean sameDocument = pathOf(reached)
                .replaceFirst("/?(#.*)?$", "")
                .equals(pathOf(asked).replaceFirst("/$", ""));
        boolean signIn = SignInPages.isAddress(reached)
                || (look.passwordFields() == 1 && !sameDocument && !action.hasPostedForm());
        return signIn && !wasThere && !SignInPages.isMentionedIn(pathOf(asked));
    }

    private static String pathOf(String url) {
        return url.replaceAll("\\?[^#]*", "");
    }
}
