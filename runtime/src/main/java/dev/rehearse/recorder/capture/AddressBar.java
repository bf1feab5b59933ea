package dev.rehearse.recorder.capture;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Tells what the writer does with one tab's address bar and history buttons from what the app does by itself, which
 * replay will do again unasked.
 */
public final class AddressBar {
    public enum Move {
        OPEN,
        BACK,
        FORWARD,
        RELOAD
    }

    /** Told in the middle of a browser call, and so must only put it aside. */
    public interface Listener {
        void moved(Move move, String url);
    }

    private static final long CAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final CDPSession devtools;
    private final String mainFrame;
    private final Listener listener;
    private boolean requestedByPage;
    private long appMovedAt = System.nanoTime() - CAUSE_NANOS;
    private String kind = "";
    private String url = "";
    private int position;

    /** @param later runs work once the current browser call has ended */
    public AddressBar(Page page, Consumer<Runnable> later, Listener listener) {
        this.listener = listener;
        devtools = page.context().newCDPSession(page);
        mainFrame = devtools.send("Target.getTargetInfo")
                .getAsJsonObject("targetInfo")
                .get("targetId")
                .getAsString();
        devtools.on(
                "Page.frameRequestedNavigation",
                event -> requestedByPage |=
                        isMain(event) && text(event, "disposition").equals("currentTab"));
        devtools.on("Page.frameStartedNavigating", this::started);
        devtools.on("Page.navigatedWithinDocument", event -> arrived(isMain(event), later));
        devtools.on(
                "Page.frameNavigated",
                event -> arrived(!event.getAsJsonObject("frame").has("parentId"), later));
        devtools.send("Page.enable");
        position = position();
    }

    private static String text(JsonObject event, String key) {
        return event.has(key) ? event.get(key).getAsString() : "";
    }

    private boolean isMain(JsonObject event) {
        return text(event, "frameId").equals(mainFrame);
    }

    /** The app goes through the history, or a frame in another process acts: the browser reports neither as the page's wish. */
    public void appMayMove() {
        appMovedAt = System.nanoTime();
    }

    private void started(JsonObject event) {
        if (isMain(event)) {
            kind = requestedByPage ? "" : text(event, "navigationType");
            url = text(event, "url");
            requestedByPage = false;
        }
    }

    private void arrived(boolean inMainFrame, Consumer<Runnable> later) {
        if (inMainFrame) {
            String how = kind;
            String where = url;
            kind = "";
            requestedByPage = false;
            later.accept(() -> report(how, where));
        }
    }

    private void report(String how, String where) {
        int before = position;
        position = position();
        if (how.isEmpty() || System.nanoTime() - appMovedAt < CAUSE_NANOS) {
            return;
        }
        int steps = how.startsWith("history") ? position - before : 0;
        listener.moved(
                how.startsWith("reload")
                        ? Move.RELOAD
                        : steps == -1 ? Move.BACK : steps == 1 ? Move.FORWARD : Move.OPEN,
                where);
    }

    private int position() {
        try {
            return devtools.send("Page.getNavigationHistory")
                    .get("currentIndex")
                    .getAsInt();
        } catch (PlaywrightException betweenPages) {
            return position;
        }
    }

    public void close() {
        devtools.detach();
    }
}
