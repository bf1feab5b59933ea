package dev.rehearse.steps.video;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Screencast;
import com.microsoft.playwright.ScreencastFrame;
import com.microsoft.playwright.options.Size;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Session;
import dev.rehearse.plan.ActionSpec.Trait;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.TestResource;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.screenshot.Annotate;
import dev.rehearse.steps.screenshot.Annotation;
import dev.rehearse.steps.screenshot.Concealment;
import dev.rehearse.steps.screenshot.PictureScripts;
import dev.rehearse.system.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Films the active tab for the recordings that are running, and presents each step for a viewer: it moves a pointer,
 * shows the caption and sets the pace. A tab has only one screencast, so recordings that overlap share a capture.
 */
public final class VideoCapture implements TestResource {
    private static final int JPEG_QUALITY = 95;
    private static final int TYPING_DELAY_MS = 55;
    private static final int REST_AFTER_INPUT_MS = 450;
    private static final int READING_MS_PER_WORD = 220;
    private static final int LONGEST_READING_MS = 5000;
    private static final int FRAME_WAIT_MS = 3000;

    /** The time that a page without scripts is given to paint, since it cannot say when it has. */
    private static final int UNWATCHED_PAINT_MS = 300;

    private final List<VideoRecording> recordings = new ArrayList<>();
    private final PictureScripts scripts = new PictureScripts();
    private final VideoMasks masks = new VideoMasks(scripts);
    private final VideoOverlay overlay = new VideoOverlay(scripts);
    private final StepCaptions sentences = new StepCaptions();
    private final Consumer<Page> showOverlayAgain = this::showOverlayAgain;
    private final Size size;
    private @Nullable Page page;

    /** How far this machine's clock is ahead of the browser's, as the quickest frame shows. */
    private double clockGap = Double.MAX_VALUE;

    private long latestFrame;
    private long captionShown;
    private boolean pointed;

    VideoCapture(Size size) {
        this.size = size;
    }

    /** Milliseconds on a clock that is never set back. */
    static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Returns once the recording has its first frame. */
    void add(VideoRecording recording, StepContext step) {
        recordings.add(recording);
        follow(step);
        awaitFrame(step);
    }

    void remove(VideoRecording recording) {
        recordings.remove(recording);
    }

    List<VideoRecording> recordings() {
        return List.copyOf(recordings);
    }

    /** Waits for a frame that shows the page as it is now. A still page sends none unless it is made to. */
    void awaitFrame(StepContext step) {
        step.deadline().allow(2 * FRAME_WAIT_MS);
        // An earlier frame may still be on its way, with no pointer in it and nothing hidden.
        if (page != null
                && !page.isClosed()
                && !scripts.tell(page.mainFrame(), "untilShown", Map.of())
                        .text("answer")
                        .orElse("")
                        .equals("true")) {
            step.session().pump(UNWATCHED_PAINT_MS);
        }
        long asked = now();
        step.session().await(new Deadline(FRAME_WAIT_MS), () -> {
            if (latestFrame > asked || page == null || page.isClosed()) {
                return true;
            }
            scripts.tell(page.mainFrame(), "provokeFrame", Map.of());
            return latestFrame > asked;
        });
    }

    /** Does something that changes the screen, such as taking a still, with the videos' clocks stopped. */
    <T> T whilePaused(StepContext step, Supplier<T> work) {
        List<VideoRecording> running =
                recordings.stream().filter(recording -> !recording.isPaused()).toList();
        running.forEach(VideoRecording::pause);
        try {
            T result = work.get();
            awaitFrame(step);
            return result;
        } finally {
            running.forEach(VideoRecording::resume);
        }
    }

    /** Turns to the active tab, once what must not be seen is hidden there. */
    private void follow(StepContext step) {
        Page active =
                step.sessions().currentIfOpen().flatMap(Session::activePage).orElse(null);
        if (active == null) {
            return;
        }
        List<Target> blurred = new ArrayList<>(Annotation.blurredBy(Annotate.standing(step)));
        recordings.forEach(recording -> blurred.addAll(recording.blurred()));
        masks.put(active, new Concealment(step.secrets().values(), List.of(), blurred));
        overlay.show(active, recordings.stream().anyMatch(VideoRecording::showsPointer));
        if (!active.equals(page)) {
            stopScreencast();
            page = active;
            active.onDOMContentLoaded(showOverlayAgain);
            active.screencast()
                    .start(new Screencast.StartOptions()
                            .setSize(size)
                            .setQuality(JPEG_QUALITY)
                            .setOnFrame(frame -> receive(active, frame)));
        }
    }

    private void receive(Page source, ScreencastFrame frame) {
        if (source.equals(page)) {
            clockGap = Math.min(clockGap, now() - frame.timestamp());
            latestFrame = Math.round(frame.timestamp() + clockGap);
            recordings.forEach(recording -> recording.add(frame.data(), latestFrame));
        }
    }

    private void showOverlayAgain(Page loaded) {
        if (!loaded.isClosed()) {
            overlay.show(loaded, recordings.stream().anyMatch(VideoRecording::showsPointer));
        }
    }

    @Override
    public void beforeStep(StepContext step) {
        pointed = false;
        captionShown = 0;
        if (step.step().is(Trait.TAKES_PICTURE)) {
            recordings.forEach(VideoRecording::pause);
            return;
        }
        // A picture that failed, and was optional, never came to its end.
        recordings.forEach(VideoRecording::resume);
        boolean enters = Entries.enters(step.step());
        // Whether an entry is a password is known once its field has been found, and its caption waits for that.
        if (!enters) {
            if (caption(step)) {
                follow(step);
            }
        } else if (step.fields().optionalTarget().isEmpty()) {
            List<Frame> frames = PictureScripts.framesOf(step.page());
            prepareEntry(
                    step,
                    frames.stream().map(frame -> frame.locator("css=:focus")).toList());
        }
    }

    private void prepareEntry(StepContext step, List<Locator> fields) {
        boolean password = fields.stream().anyMatch(field -> step.finder().count(Query.passwordAmong(field)) > 0);
        if (password) {
            Entries.entered(step.fields()).forEach(step.secrets()::add);
        }
        caption(step);
        follow(step);
        if (entersSecret(step)) {
            fields.forEach(field -> scripts.call(field, "concealEntry", Map.of()));
        }
    }

    /** Says whether the caption has changed. */
    private boolean caption(StepContext step) {
        boolean seen = step.step().is(Trait.CHANGES_VIEW) || StepCaptions.showsSomething(step.step());
        if (seen
                && !StepCaptions.parksThePointer(step.step())
                && recordings.stream().anyMatch(VideoRecording::hasCaptions)) {
            String sentence = sentences.of(step);
            if (overlay.setCaption(sentence)) {
                captionShown = now();
                recordings.forEach(recording -> recording.caption(sentence));
                return true;
            }
        }
        return false;
    }

    private static boolean entersSecret(StepContext step) {
        String entered = String.join("", Entries.entered(step.fields()));
        return step.fields().flag("secret") || !step.secrets().hide(entered).equals(entered);
    }

    @Override
    public void beforePointer(StepContext step, Locator element) {
        pointed = true;
        long left = step.deadline().remainingMs();
        step.deadline().allow(left + 3000);
        if (Entries.enters(step.step())) {
            prepareEntry(step, List.of(element));
        }
        if (recordings.stream().anyMatch(VideoRecording::showsPointer)) {
            overlay.pointAt(step, element, step.step().is(Trait.PRESSES));
        }
    }

    @Override
    public boolean drawsOverPage() {
        return true;
    }

    @Override
    public int typingDelayMs() {
        return TYPING_DELAY_MS;
    }

    @Override
    public void afterStep(StepContext step) {
        step.deadline().allow(LONGEST_READING_MS + 5000);
        // Each call into a busy page takes time, which would make a video of a plain wait longer than that wait.
        if (!(step.step().is(Trait.WAITS) || step.step().is(Trait.FILMS)) || page == null || page.isClosed()) {
            follow(step);
        }
        overlay.annotate(step, page);
        if (recordings.stream().anyMatch(VideoRecording::isPaused)) {
            awaitFrame(step);
            recordings.forEach(VideoRecording::resume);
            return;
        }
        long rest = pointed || step.step().is(Trait.CHANGES_VIEW) ? REST_AFTER_INPUT_MS : 0;
        if (captionShown != 0 && !step.step().is(Trait.WAITS)) {
            long reading =
                    Math.min(LONGEST_READING_MS, (2L + overlay.caption().split(" ", -1).length) * READING_MS_PER_WORD);
            rest = Math.max(rest, captionShown + reading - now());
        }
        if (rest > 0) {
            step.session().pump(rest);
        }
    }

    private void stopScreencast() {
        Page filmed = page;
        page = null;
        if (filmed != null) {
            filmed.offDOMContentLoaded(showOverlayAgain);
            if (!filmed.isClosed()) {
                filmed.screencast().stop();
            }
        }
    }

    @Override
    public void close() {
        stopScreencast();
        masks.takeDown();
    }
}
