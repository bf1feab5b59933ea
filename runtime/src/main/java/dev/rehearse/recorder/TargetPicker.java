package dev.rehearse.recorder;

import com.microsoft.playwright.Frame;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.capture.PageState;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.text.SetupException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/** Lets a person choose a target by pointing at it in the browser. */
public final class TargetPicker {
    private final LiveSession live;
    private final LiveState browser;
    private final CompletableFuture<Optional<Target>> choice;
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final Runnable watcher = this::watch;
    private final PageLink link;
    private Optional<Target> chosen = Optional.empty();
    private boolean answered;

    private TargetPicker(
            LiveSession live,
            LiveState browser,
            Session session,
            String purpose,
            CompletableFuture<Optional<Target>> choice) {
        this.live = live;
        this.browser = browser;
        this.choice = choice;
        session.page().bringToFront();
        link = new PageLink(
                browser,
                session.context(),
                new PageState(PageState.Mode.POINT, purpose, true, false, false),
                inbox::add,
                this::take);
    }

    /**
     * Empty if the person presses Escape or closes the browser. Cancelling the future ends the picking. It fails with a
     * {@link SetupException} if no page is open.
     */
    public static CompletableFuture<Optional<Target>> pick(LiveSession live) {
        return pick(live, "pick");
    }

    /** Like {@link #pick}, for a mask or a blur: the target does not depend on the element's text. */
    public static CompletableFuture<Optional<Target>> pickToCover(LiveSession live) {
        return pick(live, "cover");
    }

    private static CompletableFuture<Optional<Target>> pick(LiveSession live, String purpose) {
        CompletableFuture<Optional<Target>> choice = new CompletableFuture<>();
        live.post(
                browser -> {
                    Session session = browser.session()
                            .filter(open -> open.activePage().isPresent())
                            .orElseThrow(() -> new SetupException(
                                    "No page is open to pick from. Run the guide up to this step first."));
                    live.watch(
                            new TargetPicker(live, browser, session, purpose, choice).watcher,
                            choice::completeExceptionally);
                },
                choice::completeExceptionally);
        return choice;
    }

    private void take(Frame frame, PageMessage message) {
        if (message instanceof PageMessage.Pointed pointed) {
            chosen = Optional.of(EntryWriter.written(pointed.target(), link.framesAround(frame), Variables::escape));
        } else if (message instanceof PageMessage.NotStarted failure
                && frame.equals(frame.page().mainFrame())) {
            choice.completeExceptionally(
                    new SetupException("Nothing can be picked in this page, because one of its scripts is in the way: "
                            + browser.secrets().hide(failure.reason()) + ". Type the target instead."));
        }
        answered = chosen.isPresent() || message instanceof PageMessage.CommandGiven;
    }

    private void watch() {
        while (!answered && !inbox.isEmpty()) {
            inbox.remove().run();
        }
        if (answered
                || choice.isDone()
                || browser.session()
                        .filter(session -> !session.tabs().isEmpty())
                        .isEmpty()) {
            live.unwatch(watcher);
            link.close();
            choice.complete(chosen);
        }
    }
}
