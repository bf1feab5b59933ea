package dev.rehearse.recorder;

import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.text.SetupException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/** Lets a person choose a target by pointing at it in the browser. */
public final class TargetPicker {
    private final LiveSession live;
    private final LiveState stage;
    private final CompletableFuture<Optional<Target>> choice;
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final Runnable watcher = this::watch;
    private final PageLink link;
    private Optional<Target> chosen = Optional.empty();
    private boolean answered;

    private TargetPicker(
            LiveSession live,
            LiveState stage,
            Session session,
            String purpose,
            CompletableFuture<Optional<Target>> choice) {
        this.live = live;
        this.stage = stage;
        this.choice = choice;
        session.page().bringToFront();
        link = new PageLink(
                stage,
                session.context(),
                Value.Table.EMPTY
                        .with("mode", "point")
                        .with("pointing", purpose)
                        .with("toolbar", true),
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
                stage -> {
                    Session session = stage.session()
                            .filter(open -> open.activePage().isPresent())
                            .orElseThrow(() -> new SetupException(
                                    "No page is open to pick from. Run the guide up to this step first."));
                    live.watch(
                            new TargetPicker(live, stage, session, purpose, choice).watcher,
                            choice::completeExceptionally);
                },
                choice::completeExceptionally);
        return choice;
    }

    private void take(PageLink.Message message) {
        if (message.type().equals("pointed")) {
            chosen = Optional.of(EntryWriter.written(
                    message.body().table("target"), link.framesAround(message.frame()), Variables::escape));
        }
        answered = chosen.isPresent() || message.type().equals("command");
    }

    private void watch() {
        while (!answered && !inbox.isEmpty()) {
            inbox.remove().run();
        }
        if (answered
                || choice.isDone()
                || stage.session().filter(session -> !session.tabs().isEmpty()).isEmpty()) {
            live.unwatch(watcher);
            link.close();
            choice.complete(chosen);
        }
    }
}
