package dev.rehearse.browser;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.WebError;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out from errors, messages and the page reached what has gone wrong after an action. */
final class TroubleFinder {
    private static final int ERRORS_KEPT = 50;
    private static final Pattern ERROR_WORDS = Pattern.compile(
            "(?i)(?<!\\b(no|0|without) )\\b(errors?|failed|failure|invalid|denied|forbidden|unauthori[sz]ed|unable to|went wrong|not allowed|is required|(could ?n[o'’]t|cannot|can[’']t)(?! be undone))\\b");

    private record Thrown(String text, long nanos, ActionEffects action) {}

    private final Session session;
    private final RequestTracker requests;
    private final List<Thrown> thrown = new ArrayList<>();
    private final Set<String> unpromptedErrors = new HashSet<>();

    /** An error that a page throws by itself is not the fault of the input that it next coincides with. */
    private final Set<String> errorsWithoutInput = new HashSet<>();

    private ActionEffects action = new ActionEffects(false, "");
    private @Nullable String errorOnLoad;
    private List<PageActivity.Shown> messages = List.of();
    private Set<PageActivity.Shown> earlierMessages = Set.of();

    TroubleFinder(Session session, RequestTracker requests) {
        this.session = session;
        this.requests = requests;
    }

    void begin(ActionEffects next) {
        action = next;
        earlierMessages = Set.copyOf(messages);
        errorOnLoad = null;
    }

    /** Takes in what the documents of the active tab have just said. */
    void takeIn(List<PageActivity> all) {
        messages = all.stream().flatMap(told -> told.messages().stream()).toList();
        for (PageActivity told : all) {
            unpromptedErrors.addAll(told.unpromptedErrors());
            told.refusals()
                    .forEach(refusal -> action.add(
                            Trouble.Kind.REFUSAL,
                            "The browser did not send the form. Of the field " + Words.quote(refusal.field())
                                    + " it says: " + Words.quote(refusal.reason())));
        }
    }

    void noteError(WebError error) {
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

    /** Adds what has gone wrong by now to the effects of the actions that caused it. */
    void collect() {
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
