package dev.rehearse.recorder;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.AppRequests;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.capture.PageState;
import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.recorder.capture.RecentFrames;
import dev.rehearse.recorder.capture.RecorderCommand;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.PageEnding;
import dev.rehearse.recorder.dryrun.TrafficRecording;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One recording, on the browser's thread: takes in what pages report, in order, and keeps the transcript. */
final class RecordingSession {
    private static final long DOWNLOAD_CAUSE_MS = 60_000;

    private final LiveState browser;
    private final Session session;
    private final Path guide;
    private final RecordingOptions options;
    private final Recorder.Listener listener;
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final Transcript transcript;
    private final Passwords passwords;
    private final EntryWriter writer;
    private final StepPictures pictures;
    private final Tabs tabs;
    private final PageLink link;
    private final ActionOutcomes outcomes;
    private final Consumer<Download> onDownload;
    private final @Nullable StepViews views;
    private final @Nullable TrafficRecording traffic;
    private @Nullable RecorderCommand pointing;
    private @Nullable String pausedAt;
    private boolean stopAsked;

    RecordingSession(
            LiveState browser, RecordingStart start, Path guide, RecordingOptions options, Recorder.Listener listener) {
        this.browser = browser;
        this.guide = guide;
        this.options = options;
        this.listener = listener;
        session = start.session();
        traffic = start.traffic();
        Sentences sentences = new Sentences(browser.project());
        transcript = new Transcript(sentences);
        passwords = new Passwords(browser.variables());
        writer = new EntryWriter(
                guide, sentences, passwords, new Uploads(browser.project().root(), guide));
        pictures = new StepPictures(browser, guide, writer, passwords);
        boolean continues = start.opened() == null
                && session.activePage()
                        .filter(page -> !page.url().equals("about:blank")
                                || session.tabs().size() == 1)
                        .isPresent();
        tabs = new Tabs(browser, session, continues, writer, transcript, inbox::add, () -> pausedAt == null);
        if (start.opened() != null) {
            tabs.open(session.page(), start.opened());
        }
        AppRequests ofApp = new AppRequests(
                browser.project(), () -> session.tabs().stream().map(Page::url).toList());
        outcomes = new ActionOutcomes(session, transcript, writer, ofApp, inbox::add, () -> pausedAt == null);
        if (traffic != null) {
            traffic.follow(outcomes::now, ofApp, inbox::add);
        }
        views = options.pictures()
                ? new StepViews(new RecentFrames(browser, session.context(), inbox::add), pictures, writer, tabs)
                : null;
        link = new PageLink(browser, session.context(), state(), inbox::add, this::take);
        onDownload = download -> inbox.add(this::downloaded);
        session.context().onDownload(onDownload);
    }

    private PageState state() {
        PageState.Mode mode = pointing != null
                ? PageState.Mode.POINT
                : pausedAt != null ? PageState.Mode.PAUSE : PageState.Mode.RECORD;
        return new PageState(mode, pointing == null ? "" : pointing.name(), true, options.pictures(), traffic != null);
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
        } else if (message instanceof PageMessage.Viewed viewed && views != null) {
            transcript.amend(viewed.key(), item -> views.picture(item, frame, link.framesAround(frame), viewed.view()));
        } else if (message instanceof PageMessage.ResultsSeen seen
                && tabs.current().equals(Optional.of(frame.page()))) {
            outcomes.seen(seen, link.framesAround(frame));
        } else if (message instanceof PageMessage.FormRefused) {
            outcomes.formRefused();
        } else {
            Gaps.describe(frame, message).ifPresent(this::notice);
        }
    }

    private void notice(String message) {
        listener.noticed(browser.secrets().hide(writer.shown(message)));
    }

    private void step(Frame frame, PageStep step) {
        if (pausedAt != null) {
            return;
        }
        List<Target> around = link.framesAround(frame);
        if (!around.isEmpty()) {
            tabs.appMayMove(frame.page());
        }
        tabs.enter(frame.page());
        RecordedEntry entry = writer.entry(step, around);
        if (!transcript.endsWith(step.key())) {
            // The step for a date turns the calendar's pages by itself, as far as is needed on the day of the replay.
            while (step.action().equals("pickDate")
                    && transcript
                            .last()
                            .filter(item -> item.report().roles().contains("turnsCalendar"))
                            .isPresent()) {
                removeLast();
            }
            lead(step.lead(), around);
        }
        transcript.put(step.key(), entry, step);
        transcript.amend(item -> item.setOtherTargets(step.others().stream()
                .map(other -> new Target(writer.target(other, around)))
                .toList()));
    }

    private void lead(List<PageStep> steps, List<Target> around) {
        steps.forEach(earlier -> transcript.put("", writer.entry(earlier, around), earlier));
    }

    private void files(Frame frame, PageStep upload) {
        RecordedEntry entry = writer.entry(upload, link.framesAround(frame));
        transcript.amend(upload.key(), item -> item.replace(entry, item.report()));
        if (upload.files().stream().anyMatch(file -> file.data() == null)) {
            notice("The chosen file is too large to be copied. Put it in the folder “files” beside the guide.");
        }
    }

    /** Its step stands before the one that opened the box, and its sentence after. */
    private void dialog(RecordedEntry answer) {
        if (transcript.last().isEmpty()) {
            transcript.add(answer);
        } else {
            transcript.amend(item -> item.add(answer.steps(), List.of(), answer.sentence()));
        }
    }

    private void downloaded() {
        transcript
                .last()
                .filter(item ->
                        pausedAt == null && item.report().action().equals("click") && item.isWithin(DOWNLOAD_CAUSE_MS))
                .ifPresent(click -> transcript.amend(item -> {
                    item.replace(writer.download(click), PageStep.NONE);
                    item.removeLater(step -> step.action().equals("tab"));
                }));
    }

    private void pointed(Frame frame, PageMessage.Pointed pointed) {
        RecorderCommand purpose = pointing;
        if (purpose == null) {
            return;
        }
        point(null);
        List<Target> around = link.framesAround(frame);
        tabs.enter(frame.page());
        lead(pointed.lead(), around);
        transcript.add(
                purpose == RecorderCommand.ELEMENT
                        ? pictures.element(
                                writer.target(pointed.target(), around), pointed.words(), tabs.title(frame.page()))
                        : writer.check(pointed, purpose == RecorderCommand.PRESENCE, around));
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
                    transcript.add(pictures.page(page, tabs.title(page)));
                });
            case STOP -> {
                link.tell("sendWhatIsDue", null);
                stopAsked = true;
            }
        }
    }

    private void point(@Nullable RecorderCommand purpose) {
        link.tell("sendWhatIsDue", null);
        pointing = purpose;
        link.setState(state());
        link.tell("breakOff", null);
        listener.pointing(purpose != null);
    }

    private void removeLast() {
        transcript.removeLast().ifPresent(item -> pictures.discard(item.entry().steps()));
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

    /** Ends the recording, and gives its dry run, which owns the traffic from now on. */
    DryRun finish() {
        List<PageEnding> ending = new ArrayList<>();
        if (browser.session().isPresent()) {
            if (traffic != null) {
                tabs.current()
                        .filter(page -> pausedAt == null && !link.isBlocked(page))
                        .ifPresent(page -> browser.attempt(() -> ending.add(PageEnding.of(page))));
                browser.attempt(traffic::stop);
            }
            session.context().offDownload(onDownload);
            Optional.ofNullable(views).ifPresent(StepViews::close);
            outcomes.close();
            link.close();
            tabs.close();
        }
        passwords.share(browser.secrets());
        transcript.end();
        transcript.publish(listener::changed);
        return new DryRun(
                new DryRun.Recorded(
                        browser.project(),
                        guide,
                        browser.origin(),
                        browser.variables().all(),
                        browser.secrets(),
                        transcript.traced(),
                        ending.isEmpty() ? null : ending.get(0)),
                traffic);
    }

    /** For a recording that cannot be finished. */
    void discardTraffic() {
        Optional.ofNullable(traffic).ifPresent(TrafficRecording::close);
    }

    List<RecordedEntry> entries() {
        return transcript.entries();
    }

    Map<String, String> passwords() {
        return passwords.neededBy(entries());
    }
}
