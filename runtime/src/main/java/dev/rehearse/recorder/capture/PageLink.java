package dev.rehearse.recorder.capture;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.Json;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Target;
import dev.rehearse.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The recorder's scripts in every frame of a session, and the line to them. For the browser's thread only. */
public final class PageLink implements AutoCloseable {

    private final LiveState browser;
    private final BrowserContext context;
    private final PageScripts scripts = new PageScripts();
    private final BiConsumer<Frame, PageMessage> inbox;
    private final String start;
    private final List<AutoCloseable> installed = new ArrayList<>();
    private final Map<Frame, Target> frameNames = new HashMap<>();
    private final Set<Page> blocked = new HashSet<>();
    private final Set<String> failures = new HashSet<>();
    private PageState state;

    /**
     * @param later is given work in the middle of a browser call, and must only put it aside
     * @param inbox gets each message as part of that work
     */
    public PageLink(
            LiveState browser,
            BrowserContext context,
            PageState state,
            Consumer<Runnable> later,
            BiConsumer<Frame, PageMessage> inbox) {
        this.browser = browser;
        this.context = context;
        this.state = state;
        this.inbox = inbox;
        Consumer<Dialog> opened = dialog -> blocked.add(dialog.page());
        Consumer<Dialog> closed = dialog -> blocked.remove(dialog.page());
        context.onDialog(opened);
        context.onDialogClosed(closed);
        installed.add(() -> context.offDialog(opened));
        installed.add(() -> context.offDialogClosed(closed));
        installed.add(context.exposeBinding(scripts.binding(), (source, arguments) -> {
            PageMessage message = read(arguments);
            later.accept(() -> inbox.accept(source.frame(), message));
            return JsonRecords.write(this.state);
        }));
        start = scripts.start(state.withoutToolbar());
        installed.add(context.addInitScript(start));
        // A pop-up or a frame keeps the window of its first, empty document for its first page, which then gets no
        // script.
        Consumer<Frame> navigated = frame -> later.accept(() -> startIn(frame));
        Consumer<Page> popped = page -> navigated.accept(page.mainFrame());
        context.onFrameNavigated(navigated);
        context.onPage(popped);
        installed.add(() -> context.offFrameNavigated(navigated));
        installed.add(() -> context.offPage(popped));
        for (Frame frame : frames()) {
            tryToStartIn(frame).ifPresent(failure -> later.accept(() -> report(frame, failure)));
        }
    }

    private static PageMessage read(Object[] arguments) {
        try {
            return JsonRecords.read(arguments.length == 1 ? String.valueOf(arguments[0]) : "", PageMessage.class);
        } catch (InputException e) {
            return new PageMessage.ScriptFailed("its message was changed on the way. " + e.reason());
        }
    }

    private void startIn(Frame frame) {
        if (!frame.isDetached() && !isBlocked(frame.page())) {
            tryToStartIn(frame).ifPresent(failure -> report(frame, failure));
        }
    }

    /** Gives why the scripts did not start. A frame that goes elsewhere meanwhile is tried again when it arrives. */
    private Optional<String> tryToStartIn(Frame frame) {
        List<String> failure = new ArrayList<>();
        browser.attempt(() -> {
            if (!Boolean.TRUE.equals(frame.evaluate(scripts.areRunning()))
                    && frame.evaluate(start) instanceof String reason
                    && !reason.isEmpty()) {
                failure.add(reason);
            }
        });
        return failure.stream().findFirst();
    }

    /** An app that goes from view to view would fail in the same way each time. */
    private void report(Frame frame, String failure) {
        if (failures.add(frame.url().replaceFirst("[?#].*", "") + " " + failure)) {
            Log.warning("The recorder's scripts did not start in a frame: " + failure);
            inbox.accept(frame, new PageMessage.NotStarted(failure));
        }
    }

    /** A page with an open message box answers nothing, and a frame that has not begun to load has no script. */
    private List<Frame> frames() {
        return context.pages().stream()
                .filter(page -> !isBlocked(page))
                .flatMap(page -> page.frames().stream())
                .filter(frame -> !frame.url().isEmpty())
                .toList();
    }

    public void setState(PageState changed) {
        state = changed;
        tell("setState", JsonRecords.write(changed));
    }

    /** Calls one of the scripts' functions in every frame. */
    public void tell(String function, @Nullable String argument) {
        frames().forEach(frame -> browser.attempt(() -> frame.evaluate(scripts.call(function), argument)));
    }

    /** Calls one of the scripts' functions in one frame, and gives its answer. */
    public Optional<Object> ask(Frame frame, String function) {
        List<Object> answer = new ArrayList<>();
        browser.attempt(() ->
                Optional.ofNullable(frame.evaluate(scripts.call(function))).ifPresent(answer::add));
        return answer.stream().findFirst();
    }

    public boolean isBlocked(Page page) {
        return blocked.contains(page);
    }

    /** Works out anew how a frame and those around it are named. */
    public void learnName(Frame frame) {
        for (Frame inner = frame;
                inner.parentFrame() != null && !isBlocked(frame.page());
                inner = inner.parentFrame()) {
            Frame named = inner;
            browser.attempt(() -> {
                ElementHandle element = named.frameElement();
                if (element.evaluate(scripts.call("frameTarget")) instanceof String json) {
                    frameNames.put(named, Target.of(Json.read(json)));
                }
                element.dispose();
            });
        }
    }

    /** The frames around a document, from the outside in. */
    public List<Target> framesAround(Frame frame) {
        List<Target> frames = new ArrayList<>();
        for (Frame inner = frame; inner.parentFrame() != null; inner = inner.parentFrame()) {
            if (!frameNames.containsKey(inner)) {
                learnName(inner);
            }
            Map<String, String> otherwise =
                    inner.name().isEmpty() ? Map.of("selector", "iframe, frame") : Map.of("name", inner.name());
            frames.add(0, frameNames.getOrDefault(inner, Target.of(otherwise)));
        }
        return frames;
    }

    @Override
    public void close() {
        tell("stop", null);
        for (AutoCloseable part : installed) {
            browser.attempt(() -> {
                try {
                    part.close();
                } catch (Exception e) {
                    throw new PlaywrightException("The recorder's script was not removed", e);
                }
            });
        }
    }
}
