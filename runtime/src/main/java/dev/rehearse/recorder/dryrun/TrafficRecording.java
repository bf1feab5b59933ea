package dev.rehearse.recorder.dryrun;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Tracing;
import com.microsoft.playwright.WebSocket;
import com.microsoft.playwright.WebSocketFrame;
import com.microsoft.playwright.options.HarContentPolicy;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.log.Log;
import dev.rehearse.recorder.capture.AppRequests;
import dev.rehearse.steps.AnyFile;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps what passes between the app and its server during a recording, in a folder that only its owner can read. */
public final class TrafficRecording implements AutoCloseable {
    private static final Pattern HEARTBEAT =
            Pattern.compile("(?is).{0,2}|.{0,60}(ping|pong|heartbeat|connected).{0,60}");

    /** What the transcript says at the moment of a request. */
    public record Moment(int serial, boolean followsInput) {}

    private record Seen(int serial, boolean expected) {}

    private final PrivateFolder folder;
    private final BrowserContext context;
    private final Map<String, Deque<Seen>> seen = new HashMap<>();
    private final Set<Integer> sentOverSockets = new HashSet<>();
    private final List<Runnable> removals = new ArrayList<>();
    private int firstHeardOverSocket = Integer.MAX_VALUE;
    private final DurableAnswers durable = new DurableAnswers();
    private @Nullable List<Exchange> exchanges;
    private boolean stopped;
    private IntSupplier now = () -> 0;
    private Consumer<Runnable> later = Runnable::run;

    private TrafficRecording(PrivateFolder folder, BrowserContext context) {
        this.folder = folder;
        this.context = context;
    }

    /**
     * To be called before the first page is opened.
     *
     * @param withStorage whether the context's cookies and storage are kept too, which in a person's own profile they are not
     */
    public static TrafficRecording start(BrowserContext context, boolean withStorage) throws IOException {
        TrafficRecording recording = new TrafficRecording(PrivateFolder.create(), context);
        try {
            if (withStorage) {
                context.storageState(new BrowserContext.StorageStateOptions()
                        .setIndexedDB(true)
                        .setPath(recording.storageFile()));
            }
            context.tracing()
                    .startHar(recording.archive(), new Tracing.StartHarOptions().setContent(HarContentPolicy.ATTACH));
            context.pages().forEach(recording::watch);
            Consumer<Page> onPage = recording::watch;
            context.onPage(onPage);
            recording.removals.add(() -> context.offPage(onPage));
            return recording;
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    /**
     * Notes from now on which entry each request follows. Those before belong to the first.
     *
     * @param later the queue that pages' messages go through too, so that the transcript is up to date for each request
     */
    public void follow(Supplier<Moment> now, AppRequests ofApp, Consumer<Runnable> later) {
        Consumer<Request> onRequest = request -> later.accept(() -> {
            Moment moment = now.get();
            seen.computeIfAbsent(request.method() + " " + request.url(), any -> new ArrayDeque<>())
                    .add(new Seen(moment.serial(), moment.followsInput() && ofApp.isTelling(request)));
        });
        context.onRequest(onRequest);
        removals.add(() -> context.offRequest(onRequest));
        this.now = () -> now.get().serial();
        this.later = later;
    }

    private void watch(Page page) {
        later.accept(() -> durable.watch(page));
        Consumer<WebSocket> onSocket = socket -> {
            socket.onFrameSent(frame -> noteFrame(frame, sentOverSockets::add));
            socket.onFrameReceived(
                    frame -> noteFrame(frame, serial -> firstHeardOverSocket = Math.min(firstHeardOverSocket, serial)));
        };
        page.onWebSocket(onSocket);
        removals.add(() -> page.offWebSocket(onSocket));
    }

    private void noteFrame(WebSocketFrame frame, IntConsumer note) {
        if (!stopped
                && (frame.text() == null || !HEARTBEAT.matcher(frame.text()).matches())) {
            later.accept(() -> note.accept(now.getAsInt()));
        }
    }

    /** Writes the archive, and fills its gaps from what the browser still has. */
    public void stop() {
        stopped = true;
        removals.forEach(Runnable::run);
        context.tracing().stopHar();
        try {
            exchanges = read();
        } catch (IOException | InputException e) {
            Log.error("The recorded traffic cannot be read.", e);
        } finally {
            durable.close();
        }
    }

    /** In the order in which they began; empty if the browser ended before they could be kept. */
    Optional<List<Exchange>> exchanges() {
        return Optional.ofNullable(exchanges);
    }

    Path folder() {
        return folder.path();
    }

    Path storageFile() {
        return folder.path().resolve("storage.json");
    }

    private Path archive() {
        return folder.path().resolve("traffic.har");
    }

    boolean wasSentOverSocket(int serial) {
        return sentOverSockets.contains(serial);
    }

    /** Whether the app had been told anything over a WebSocket by the time of an entry. */
    boolean hadHeardOverSocket(int serial) {
        return firstHeardOverSocket <= serial;
    }

    private List<Exchange> read() throws IOException {
        List<Har.HarEntry> entries =
                JsonRecords.read(Files.readString(archive()), Har.class).log().entries();
        Deque<Exchange> all = new ArrayDeque<>();
        // From the end, since the requests of the first page were made before any was noted.
        for (int i = entries.size() - 1; i >= 0; i--) {
            Har.HarRequest request = entries.get(i).request();
            Har.HarResponse response = entries.get(i).response();
            Seen when = Optional.ofNullable(seen.get(request.method() + " " + request.url()))
                    .map(Deque::pollLast)
                    .orElse(new Seen(0, false));
            Path sent = fileOf(request.postData());
            Path answer = fileOf(response.content());
            Supplier<Optional<byte[]>> kept = durable.takeLast(request.method(), request.url());
            Optional<byte[]> late = answer == null && response.status() > 0 && response.status() / 100 != 3
                    ? kept.get()
                    : Optional.empty();
            all.addFirst(new Exchange(
                    when.serial(),
                    when.expected(),
                    request.method(),
                    request.url(),
                    sent != null
                            ? AnyFile.text(sent)
                            : request.postData() == null
                                    ? ""
                                    : request.postData().text(),
                    response.status(),
                    response.headers(),
                    late.isPresent() ? Files.write(folder.path().resolve("answer-" + i), late.get()) : answer));
        }
        return List.copyOf(all);
    }

    private @Nullable Path fileOf(Har.@Nullable Body body) {
        return body == null
                        || body.file().isEmpty()
                        || !Files.exists(folder.path().resolve(body.file()))
                ? null
                : folder.path().resolve(body.file());
    }

    /** Deletes all that was kept. */
    @Override
    public void close() {
        folder.close();
    }
}
