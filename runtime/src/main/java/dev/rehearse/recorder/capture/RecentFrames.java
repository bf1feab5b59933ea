package dev.rehearse.recorder.capture;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Screencast;
import com.microsoft.playwright.ScreencastFrame;
import com.microsoft.playwright.options.Size;
import dev.rehearse.engine.live.LiveState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The last frame that the browser has drawn of each tab. Asking for them changes nothing in a page. */
public final class RecentFrames implements AutoCloseable {
    private static final int JPEG_QUALITY = 90;

    private final LiveState browser;
    private final BrowserContext context;
    private final Consumer<Runnable> later;
    private final Consumer<Page> onPage;
    private final Set<Page> watched = new HashSet<>();
    private final Map<Page, ScreencastFrame> latest = new HashMap<>();

    /** @param later the queue that pages' messages go through too, so that each finds the frame drawn just before it */
    public RecentFrames(LiveState browser, BrowserContext context, Consumer<Runnable> later) {
        this.browser = browser;
        this.context = context;
        this.later = later;
        onPage = page -> later.accept(() -> watch(page));
        context.onPage(onPage);
        context.pages().forEach(this::watch);
    }

    private void watch(Page page) {
        Screencast.StartOptions options = new Screencast.StartOptions()
                .setQuality(JPEG_QUALITY)
                .setOnFrame(frame -> later.accept(() -> latest.put(page, frame)));
        Optional.ofNullable(page.viewportSize()).ifPresent(size -> options.setSize(new Size(size.width, size.height)));
        if (browser.attempt(() -> page.screencast().start(options))) {
            watched.add(page);
        }
    }

    public Optional<ScreencastFrame> of(Page page) {
        return Optional.ofNullable(latest.get(page));
    }

    @Override
    public void close() {
        context.offPage(onPage);
        watched.stream()
                .filter(page -> !page.isClosed())
                .forEach(page -> browser.attempt(() -> page.screencast().stop()));
    }
}
