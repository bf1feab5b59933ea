package dev.rehearse.recorder;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.recorder.capture.RecorderCommand;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.TrafficRecording;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Records what a person does in a live browser as sentences and steps. Its methods may be called from any thread. */
public final class Recorder {
    /** What a check says of the element that is pointed at. */
    public enum Check {
        TEXT,
        VALUE,
        PRESENCE
    }

    public enum Shot {
        PAGE,
        ELEMENT
    }

    /** Called on the browser's thread. */
    public interface Listener {
        /** Every entry so far. Usually only the end of the list differs from the last call. */
        void changed(List<RecordedEntry> entries);

        default void paused(boolean paused) {}

        /** Whether the next click in the browser chooses an element for a check or a picture. */
        default void pointing(boolean pointing) {}

        /** Something that the writer should know, such as a picture that could not be taken. */
        default void noticed(String message) {}

        /** The recording is over: it was stopped, here or in the browser, or the browser was closed. */
        default void ended() {}
    }

    private final LiveSession live;
    private final RecordingSession recording;
    private final Listener listener;
    private final Runnable watcher = this::watch;
    private final CompletableFuture<List<RecordedEntry>> ended = new CompletableFuture<>();

    private volatile @Nullable DryRun dryRun;

    private Recorder(LiveSession live, RecordingSession recording, Listener listener) {
        this.live = live;
        this.recording = recording;
        this.listener = listener;
    }

    /**
     * Starts recording. The future fails with a {@link SetupException} if the browser or the address cannot be opened.
     *
     * @param guide the file that the entries are for, which paths in them are relative to
     * @param control asked before a server's or a hook's command is run
     */
    public static CompletableFuture<Recorder> start(
            LiveSession live, Path guide, RecordingOptions options, RunControl control, Listener listener) {
        Path file = guide.toAbsolutePath().normalize();
        return live.submit(browser -> {
            RecordingStart start = RecordingStart.in(browser, file, options, control);
            try {
                Recorder recorder =
                        new Recorder(live, new RecordingSession(browser, start, file, options, listener), listener);
                live.watch(recorder.watcher, recorder::failed);
                return recorder;
            } catch (RuntimeException e) {
                Optional.ofNullable(start.traffic()).ifPresent(TrafficRecording::close);
                throw e;
            }
        });
    }

    private void watch() {
        if (!recording.catchUp()) {
            dryRun = recording.finish();
            ended.complete(recording.entries());
            live.unwatch(watcher);
            listener.ended();
        }
    }

    private void failed(Throwable error) {
        recording.discardTraffic();
        listener.noticed("The recording ended, because Rehearse itself failed: " + error);
        ended.completeExceptionally(error);
        listener.ended();
    }

    private void ask(RecorderCommand command) {
        live.post(
                browser -> {
                    // What the page reported before this moment comes first.
                    browser.session().ifPresent(session -> browser.attempt(() -> session.pump(0)));
                    recording.ask(command);
                },
                browserClosed -> {
                    if (ended.complete(recording.entries())) {
                        recording.discardTraffic();
                    }
                });
    }

    public void pause() {
        ask(RecorderCommand.PAUSE);
    }

    public void resume() {
        ask(RecorderCommand.RESUME);
    }

    /** Removes the last entry. The app stays as that step left it. */
    public void undo() {
        ask(RecorderCommand.UNDO);
    }

    /** Has the next click in the browser add a check on that element. */
    public void check(Check kind) {
        ask(RecorderCommand.valueOf(kind.name()));
    }

    /** Adds a picture of the page now, or of the element that is clicked next. */
    public void screenshot(Shot kind) {
        ask(RecorderCommand.valueOf(kind.name()));
    }

    public void cancelPointing() {
        ask(RecorderCommand.CANCEL);
    }

    /** Ends the recording and leaves the browser open. */
    public CompletableFuture<List<RecordedEntry>> stop() {
        ask(RecorderCommand.STOP);
        return ended;
    }

    /** Completes with all entries when the recording is over, however it ended. */
    public CompletableFuture<List<RecordedEntry>> ended() {
        return ended;
    }

    /** The dry run of a recording that has ended. Whoever asked for one must close it, which deletes the traffic. */
    public Optional<DryRun> dryRun() {
        return Optional.ofNullable(dryRun);
    }

    /** The passwords that were entered, by their variables, as far as the project does not have them. */
    public Map<String, String> passwords() {
        return recording.passwords();
    }
}
