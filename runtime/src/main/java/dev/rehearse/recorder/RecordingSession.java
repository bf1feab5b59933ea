package dev.rehearse.recorder;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.Passwords;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.Transcript;
import dev.rehearse.recorder.writing.Uploads;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.wording.Sentences;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One recording, on the browser's thread: takes in what pages report, in order, and keeps the transcript. */
final class RecordingSession {
    private static final long DOWNLOAD_CAUSE_MS = 60_000;

    private final LiveState stage;
    private final Session session;
    private final Recorder.Listener listener;
    private final boolean pictures;
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final Transcript transcript = new Transcript();
    private final Passwords passwords;
    private final EntryWriter scribe;
    private final StepPictures camera;
    private final Tabs tabs;
    private final PageLink link;
    private final Holds holds;
    private final Consumer<Download> onDownload;
    private String pointing = "";
    private @Nullable String pausedAt;
    private boolean stopAsked;

    /** @param opened the address that was just opened for it; null if it goes on from the page as it is */
    RecordingSession(
            LiveState stage,
            Session session,
            Path guide,
            @Nullable String opened,
            boolean pictures,
            Recorder.Listener listener) {
        this.stage = stage;
        this.session = session;
        this.listener = listener;
        this.pictures = pictures;
        passwords = new Passwords(stage.variables());
        scribe = new EntryWriter(
                guide,
                new Sentences(stage.project()),
                passwords,
                new Uploads(stage.project().root(), guide));
        camera = new StepPictures(stage, guide, scribe, passwords);
        boolean continues = opened == null
                && session.activePage()
                        .filter(page -> !page.url().equals("about:blank")
                                || session.tabs().size() == 1)
                        .isPresent();
        tabs = new Tabs(stage, session, continues, scribe, transcript, inbox::add, () -> pausedAt == null);
        if (opened != null) {
            tabs.open(session.page(), opened);
        }
        link = new PageLink(stage, session.context(), state(), inbox::add, this::take);
        holds = new Holds(stage, link, scribe, camera, transcript);
        onDownload = download -> inbox.add(this::downloaded);
        session.context().onDownload(onDownload);
    }

    private Value.Table state() {
        return Value.Table.EMPTY
                .with("mode", !pointing.isEmpty() ? "point" : pausedAt != null ? "pause" : "record")
                .with("pointing", pointing)
                .with("toolbar", true)
                .with("pictures", pictures);
    }

    /** Has this done after what pages have reported so far. */
    void ask(String command) {
        inbox.add(() -> obey(command));
    }

    /** Works through what has come in, and tells whether the recording goes on. */
    boolean catchUp() {
        for (Runnable next = inbox.poll(); next != null; next = inbox.poll()) {
            guarded(next);
            transcript.publish(listener::changed);
        }
        transcript.publish(listener::changed);
        return !stopAsked
                && stage.session().filter(session::equals).isPresent()
                && !session.tabs().isEmpty();
    }

    /** One step that cannot be recorded must not end the recording, nor pass unsaid. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (InputException | SetupException e) {
            listener.noticed(scribe.shown(String.valueOf(e.getMessage())));
        } catch (PlaywrightException e) {
            if (!BrowserErrors.isFatal(e)) {
                listener.noticed(scribe.shown("A step may be missing. " + BrowserErrors.reason(e)));
            }
        }
    }

    private void take(PageLink.Message message) {
        Value.Table body = message.body();
        Page page = message.frame().page();
        String key = body.text("key").orElse("");
        switch (message.type()) {
            case "entered" -> link.learnName(message.frame());
            case "command" -> obey(body.text("command").orElse(""));
            case "pointed" -> pointed(message);
            case "history" -> tabs.appMayMove(page);
            case "trouble" ->
                listener.noticed(scribe.shown("A step may be missing, since the recorder failed in the page: "
                        + body.text("message").orElse("")));
            case "step" -> step(message, key);
            case "files" -> files(message, key);
            case "retract" -> {
                if (transcript.endsWith(key)) {
                    removeLast();
                }
            }
            case "dialog" -> dialog(scribe.dialog(body));
            case "hold" -> {
                tabs.enter(page);
                holds.serve(message.frame(), body, tabs.title(page));
            }
            default -> {}
        }
    }

    private void step(PageLink.Message message, String key) {
        if (pausedAt != null) {
            return;
        }
        List<Target> frames = link.framesAround(message.frame());
        if (!frames.isEmpty()) {
            tabs.appMayMove(message.frame().page());
        }
        tabs.enter(message.frame().page());
        if (!transcript.endsWith(key)) {
            lead(message.body(), frames);
        }
        transcript.put(key, scribe.entry(message.body(), frames), message.body().with("lead", null));
        holds.attachUpcoming();
    }

    private void lead(Value.Table report, List<Target> frames) {
        report.tables("lead").forEach(earlier -> transcript.add(scribe.entry(earlier, frames)));
    }

    private void files(PageLink.Message message, String key) {
        RecordedEntry entry = scribe.entry(message.body(), link.framesAround(message.frame()));
        transcript.amend(key, take -> take.replacing(entry, take.report()));
        if (message.body().tables("files").stream().anyMatch(Uploads::isUnread)) {
            listener.noticed(
                    "The chosen file is too large to be copied. Put it in the folder “files” beside the guide.");
        }
    }

    /** Its step stands before the one that opened the box, and its sentence after. */
    private void dialog(RecordedEntry answer) {
        if (transcript.last().isEmpty()) {
            transcript.add(answer);
        } else {
            transcript.amend(take -> take.adding(answer.steps(), List.of(), answer.sentence(), ""));
        }
    }

    private void downloaded() {
        transcript
                .last()
                .filter(take -> pausedAt == null && take.action().equals("click") && take.isWithin(DOWNLOAD_CAUSE_MS))
                .ifPresent(click -> transcript.amend(take -> take.replacing(scribe.download(click), Value.Table.EMPTY)
                        .without(step -> step.action().equals("tab"))));
    }

    private void pointed(PageLink.Message message) {
        String purpose = pointing;
        if (purpose.isEmpty()) {
            return;
        }
        point("");
        Page page = message.frame().page();
        List<Target> frames = link.framesAround(message.frame());
        tabs.enter(page);
        lead(message.body(), frames);
        if (purpose.equals("ELEMENT")) {
            transcript.add(camera.element(
                    scribe.target(message.body().table("target"), frames),
                    message.body().table("words"),
                    tabs.title(page),
                    false));
        } else {
            transcript.add(scribe.check(Recorder.Check.valueOf(purpose), message.body(), frames));
        }
    }

    private void obey(String command) {
        switch (command) {
            case "pause" -> pause();
            case "resume" -> resume();
            case "undo" -> {
                removeLast();
                link.tell("breakOff", null);
            }
            case "TEXT", "VALUE", "PRESENCE", "ELEMENT" -> point(command);
            case "cancel" -> point("");
            case "PAGE" ->
                tabs.current().ifPresent(page -> {
                    link.tell("breakOff", null);
                    tabs.enter(page);
                    transcript.add(camera.page(page, tabs.title(page)));
                });
            case "stop" -> stopAsked = true;
            default -> {}
        }
    }

    private void removeLast() {
        transcript.removeLast().ifPresent(take -> camera.discard(take.entry().steps()));
    }

    private void point(String purpose) {
        pointing = purpose;
        link.setState(state());
        link.tell("breakOff", null);
        listener.pointing(!purpose.isEmpty());
    }

    private void pause() {
        if (pausedAt == null) {
            pausedAt = tabs.current().map(Page::url).orElse("");
            point("");
            listener.paused(true);
        }
    }

    /** If the writer went elsewhere meanwhile, replay must go there too. */
    private void resume() {
        String before = pausedAt;
        if (before != null) {
            pausedAt = null;
            tabs.current().filter(page -> !page.url().equals(before)).ifPresent(page -> tabs.open(page, page.url()));
            point("");
            listener.paused(false);
        }
    }

    void finish() {
        if (stage.session().isPresent()) {
            tabs.current()
                    .filter(page -> pictures && !link.isBlocked(page))
                    .ifPresent(page -> guarded(() -> holds.pictureLastEntry(tabs.title(page))));
            session.context().offDownload(onDownload);
            link.close();
            tabs.close();
        }
        guarded(holds::discardUnused);
        passwords.share(stage.secrets());
        transcript.publish(listener::changed);
    }

    List<RecordedEntry> entries() {
        return transcript.entries();
    }

    Map<String, String> passwords() {
        return passwords.neededBy(entries());
    }
}
