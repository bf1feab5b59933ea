package dev.rehearse.engine;

import dev.rehearse.browser.Chromium;
import dev.rehearse.data.Value;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.system.Threads;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One browser, and the watchdog of the thread that uses it. A browser that died or has served long is replaced. */
public final class Worker implements AutoCloseable {
    /** Chromium and its driver both grow with every context that they have had. */
    private static final int SESSIONS_PER_BROWSER = 150;

    private final boolean headed;
    private final Watchdog watchdog = new Watchdog();
    private @Nullable CompletableFuture<Chromium> browser;
    private List<Optional<Value>> startedWith = List.of();

    public Worker(boolean headed) {
        this.headed = headed;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    /** Starts the browser in the background, unless a fitting one is there. */
    public void start(BrowserSettings settings) {
        List<Optional<Value>> wanted = Stream.of("path", "connect", "sandbox")
                .map(settings.fields()::value)
                .toList();
        if (browser != null
                && (!wanted.equals(startedWith)
                        || (browser.isDone()
                                && running().filter(Chromium::isAlive).isEmpty()))) {
            closeBrowser();
        }
        if (browser == null) {
            startedWith = wanted;
            browser = Threads.supply("browser-start", () -> Chromium.start(settings, headed));
        }
    }

    /** Throws a {@link SetupException} if there is no browser to be had. */
    public Chromium browser(BrowserSettings settings) {
        start(settings);
        return Threads.join(Objects.requireNonNull(browser));
    }

    Optional<Chromium> running() {
        return browser != null && browser.isDone() && !browser.isCompletedExceptionally()
                ? Optional.of(browser.join())
                : Optional.empty();
    }

    /** To be called between tests. */
    public void recycleIfWorn() {
        if (running()
                .filter(chromium -> chromium.sessionsOpened() >= SESSIONS_PER_BROWSER)
                .isPresent()) {
            closeBrowser();
        }
    }

    /** For a browser that no longer answers. */
    void closeBrowser() {
        if (browser != null) {
            Chromium started = browser.exceptionally(neverStarted -> null).join();
            browser = null;
            if (started != null) {
                started.close();
            }
        }
    }

    @Override
    public void close() {
        closeBrowser();
        watchdog.close();
    }
}
