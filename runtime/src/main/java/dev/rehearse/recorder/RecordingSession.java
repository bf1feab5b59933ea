package dev.rehearse.recorder;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.capture.PageState;
import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.recorder.capture.RecorderCommand;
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

    private final LiveState browser;
    private final Session session;
    private final Recorder.Listener listener;
    private final boolean pictures;
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final Transcript transcript = new Transcript();
    private final Passwords passwords;
    private final EntryWriter writer;
    private final StepPictures stepPictures;
    private final Tabs tabs;
    private final PageLink link;
    private final Holds holds;
    private final Consumer<Download> onDownload;
    private @Nullable RecorderCommand pointing;
    private @Nullable String pausedAt;
    private boolean stopAsked;

    /** @param opened the address that was just opened for it; null if it goes on from the page as it is */
    RecordingSession(
            LiveState browser,
            Session session,
            Path guide,
            @Nullable String opened,
            boolean pictures,
            Recorder.Listener listener) {
        this.browser = browser;
        this.session = session;
        this.listener = listener;
        this.pictures = pictures;
        passwords = new Passwords(browser.variables());
        writer = new EntryWriter(
                guide,
                new Sentences(browser.project()),
                passwords,
                new Uploads(browser.project().root(), guide));
        stepPictures = new StepPictures(browser, guide, writer, passwords);
        boolean continues = opened == null
                && session.activePage()
                        .filter(page -> !page.url().equals("about:blank")
                                || session.tabs().size() == 1)
                        .isPresent();
        tabs = new Tabs(browser, session, continues, writer, transcript, inbox::add, () -> pausedAt == null);
        if (opened != null) {
            tabs.open(session.page(), opened);
        }
        link = new PageLink(browser, session.context(), state(), inbox::add, this::take);
        holds = new Holds(browser, link, writer, stepPictures, transcript);
        onDownload = download -> inbox.add(this::downloaded);
        session.context().onDownload(onDownload);
    }

    private PageState state() {
        if (pointing != null) {
            return new PageState(PageState.Mode.POINT, pointing.name(), true, pictures);
        }
        return new PageState(pausedAt != null ? PageState.Mode.PAUSE : PageState.Mode.RECORD, "", true, pictures);
    }

    /** Has this done after what pages have reported so far. */
    void ask(RecorderCommand command) {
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
                && browser.session().filter(session::equals).isPresent()
                && !session.tabs().isEmpty();
    }

    /** One step that cannot be recorded must not end the recording, nor pass unsaid. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (InputException | SetupException e) {
            notice(String.valueOf(e.getMessage()));
        } catch (PlaywrightException e) {
            if (!BrowserErrors.isFatal(e)) {
                notice("A step may be missing. " + BrowserErrors.reason(e));
            }
        }
    }

    private void take(Frame frame, PageMessage message) {
        if (message instanceof PageMessage.StepTaken taken) {
            step(frame, taken.step());
        } else if (message instanceof PageMessage.FrameEntered) {
            link.learnName(frame);
        } else if (message instanceof PageMessage.CommandGiven given) {
            obey(given.command());
        } else if (message instanceof PageMessage.Pointed pointed) {
            pointed(frame, pointed);
        } else if (message instanceof PageMessage.HistoryMoved) {
            tabs.appMayMove(frame.page());
        } else if (message instanceof PageMessage.FilesRead read) {
            files(frame, read.step());
        } else if (message instanceof PageMessage.Retracted retracted && transcript.endsWith(retracted.key())) {
            removeLast();
        } else if (message instanceof PageMessage.DialogAnswered answered) {
            dialog(writer.dialog(answered));
        } else if (message instanceof PageMessage.InputHeld held) {
            tabs.enter(frame.page());
            holds.serve(frame, held, tabs.title(frame.page()));
        } else if (message instanceof PageMessage.ScriptFailed failed) {
            notice("A step may be missing, since the recorder failed in the page: " + failed.message());
        } else if (message instanceof PageMessage.NotStarted failed) {
            notice("Nothing is recorded in " + (frame.parentFrame() == null ? "the page " : "the frame ")
                    + frame.url().replaceFirst("[?#].*", "") + ", since the recorder could not start there: "
                    + failed.reason() + ". Add the steps for it by hand.");
        }
    }

    private void notice(String message) {
        listener.noticed(browser.secrets().hide(writer.shown(message)));
    }

    private void step(Frame frame, PageStep step) {
        if (pausedAt != null) {
            return;
        }
        List<Target> frames = link.framesAround(frame);
        if (!frames.isEmpty()) {
            tabs.appMayMove(frame.page());
        }
        tabs.enter(frame.page());
        if (!transcript.endsWith(step.key())) {
            lead(step.lead(), frames);
        }
        transcript.put(step.key(), writer.entry(step, frames), step);
        holds.attachUpcoming();
    }

    private void lead(List<PageStep> steps, List<Target> frames) {
        steps.forEach(earlier -> transcript.add(writer.entry(earlier, frames)));
    }

    private void files(Frame frame, PageStep upload) {
        RecordedEntry entry = writer.entry(upload, link.framesAround(frame));
        transcript.amend(upload.key(), item -> item.replacing(entry, item.report()));
        if (upload.files().stream().anyMatch(file -> file.data() == null)) {
            notice("The chosen file is too large to be copied. Put it in the folder “files” beside the guide.");
        }
    }

    /** Its step stands before the one that opened the box, and its sentence after. */
    private void dialog(RecordedEntry answer) {
        if (transcript.last().isEmpty()) {
            transcript.add(answer);
        } else {
            transcript.amend(item -> item.adding(answer.steps(), List.of(), answer.sentence(), ""));
        }
    }

    private void downloaded() {
        transcript
                .last()
                .filter(item ->
                        pausedAt == null && item.report().action().equals("click") && item.isWithin(DOWNLOAD_CAUSE_MS))
                .ifPresent(click -> transcript.amend(item -> item.replacing(writer.download(click), PageStep.NONE)
                        .without(step -> step.action().equals("tab"))));
    }

    private void pointed(Frame frame, PageMessage.Pointed pointed) {
        RecorderCommand purpose = pointing;
        if (purpose == null) {
            return;
        }
        point(null);
        List<Target> frames = link.framesAround(frame);
        tabs.enter(frame.page());
        lead(pointed.lead(), frames);
        transcript.add(
                purpose == RecorderCommand.ELEMENT
                        ? stepPictures.element(
                                writer.target(pointed.target(), frames),
                                pointed.words(),
                                tabs.title(frame.page()),
                                false)
                        : writer.check(pointed, purpose == RecorderCommand.PRESENCE, frames));
    }

    private void obey(RecorderCommand command) {
        switch (command) {
            case PAUSE -> pause();
            case RESUME -> resume();
            case UNDO -> {
                removeLast();
                link.tell("breakOff", null);
            }
            case TEXT, VALUE, PRESENCE, ELEMENT -> point(command);
            case CANCEL -> point(null);
            case PAGE ->
                tabs.current().ifPresent(page -> {
                    link.tell("breakOff", null);
                    tabs.enter(page);
                    transcript.add(stepPictures.page(page, tabs.title(page)));
                });
            case STOP -> stopAsked = true;
        }
    }

    private void point(@Nullable RecorderCommand purpose) {
        pointing = purpose;
        link.setState(state());
        link.tell("breakOff", null);
        listener.pointing(purpose != null);
    }

    private void removeLast() {
        transcript
                .removeLast()
                .ifPresent(item -> stepPictures.discard(item.entry().steps()));
    }

    private void pause() {
        if (pausedAt == null) {
            pausedAt = tabs.current().map(Page::url).orElse("");
            point(null);
            listener.paused(true);
        }
    }

    /** If the writer went elsewhere meanwhile, replay must go there too. */
    private void resume() {
        String before = pausedAt;
        if (before != null) {
            pausedAt = null;
            tabs.current().filter(page -> !page.url().equals(before)).ifPresent(page -> tabs.open(page, page.url()));
            point(null);
            listener.paused(false);
        }
    }

    void finish() {
        if (browser.session().isPresent()) {
            tabs.current()
                    .filter(page -> pictures && !link.isBlocked(page))
                    .ifPresent(page -> guarded(() -> holds.pictureLastEntry(tabs.title(page))));
            session.context().offDownload(onDownload);
            link.close();
            tabs.close();
        }
        guarded(holds::discardUnused);
        passwords.share(browser.secrets());
        transcript.publish(listener::changed);
    }

    List<RecordedEntry> entries() {
        return transcript.entries();
    }

    Map<String, String> passwords() {
        return passwords.neededBy(entries());
    }
}
