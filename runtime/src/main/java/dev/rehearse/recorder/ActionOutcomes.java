package dev.rehearse.recorder;

import com.microsoft.playwright.Request;
import com.microsoft.playwright.Response;
import dev.rehearse.browser.Session;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.AppRequests;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.capture.PageResult;
import dev.rehearse.recorder.dryrun.TrafficRecording;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.Transcript;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Adds to the last step what came of it: a check of its result, or that the app refused it. */
final class ActionOutcomes implements AutoCloseable {
    private static final long RESULT_MS = 30_000;

    private final Session session;
    private final Transcript transcript;
    private final EntryWriter writer;
    private final AppRequests ofApp;
    private final BooleanSupplier recording;
    private final Consumer<Request> onRequest;
    private final Consumer<Response> onResponse;

    /** The entry that led to each request which has not been answered. */
    private final Map<Request, Integer> causes = new WeakHashMap<>();

    ActionOutcomes(
            Session session,
            Transcript transcript,
            EntryWriter writer,
            AppRequests ofApp,
            Consumer<Runnable> later,
            BooleanSupplier recording) {
        this.session = session;
        this.transcript = transcript;
        this.writer = writer;
        this.ofApp = ofApp;
        this.recording = recording;
        onRequest = request -> later.accept(() -> {
            if (recording.getAsBoolean()) {
                requested(request);
            }
        });
        onResponse = response -> later.accept(() -> answered(response));
        session.context().onRequest(onRequest);
        session.context().onResponse(onResponse);
    }

    /** The last entry, and whether a request that is made now is its doing. */
    TrafficRecording.Moment now() {
        return transcript
                .last()
                .map(item -> new TrafficRecording.Moment(
                        item.serial(),
                        recording.getAsBoolean() && item.isFromPage() && item.isWithin(AppRequests.CAUSE_MS)))
                .orElse(new TrafficRecording.Moment(0, false));
    }

    private void requested(Request request) {
        if (ofApp.isTelling(request)) {
            transcript
                    .last()
                    .filter(item -> item.isFromPage() && item.isWithin(AppRequests.CAUSE_MS))
                    .ifPresent(item -> causes.put(request, item.serial()));
        }
    }

    private void answered(Response response) {
        Integer cause = causes.remove(response.request());
        if (cause != null && response.status() >= 400) {
            transcript.amend(cause, Transcript.Item::expectError);
        }
    }

    /** The browser did not send a form, since a field is not filled in as it must be. */
    void formRefused() {
        transcript
                .last()
                .filter(item -> item.report().action().matches("click|press") && item.isWithin(AppRequests.CAUSE_MS))
                .ifPresent(item -> transcript.amend(Transcript.Item::expectError));
    }

    /** A later look at the page may find a better result, or no longer find a message that has gone. */
    void seen(PageMessage.ResultsSeen seen, List<Target> frames) {
        transcript
                .last()
                .filter(item -> seen.key().isEmpty()
                        ? item.isWithin(RESULT_MS)
                        : item.key().equals(seen.key()))
                .filter(item -> item.report().action().matches("click|press|select"))
                .ifPresent(item -> seen.results().stream()
                        .filter(result -> result.heading().isEmpty()
                                || !withoutNumbers(result.heading())
                                        .equals(withoutNumbers(item.report().heading())))
                        .max(Comparator.comparing(PageResult::kind))
                        .filter(result -> item.result() == null
                                || result.kind().compareTo(item.result().kind()) >= 0)
                        .ifPresent(result -> transcript.amend(last ->
                                last.setResult(new Transcript.Outcome(result.kind(), writer.result(result, frames))))));
    }

    /** A check matches any number, and would have held on the page before. */
    private static String withoutNumbers(String heading) {
        return heading.replaceAll("\\d+", "");
    }

    @Override
    public void close() {
        session.context().offRequest(onRequest);
        session.context().offResponse(onResponse);
    }
}
