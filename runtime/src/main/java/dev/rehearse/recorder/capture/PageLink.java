package dev.rehearse.recorder.capture;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.Overlay;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Target;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recorder's scripts in every frame of a session, and the line to them. For the browser's thread only. */
public final class PageLink implements AutoCloseable {
    private static final String SCRIPTS = Query.library()
            + Overlay.LIBRARY
            + Stream.of(
                            "channel",
                            "css",
                            "scopes",
                            "steady",
                            "icons",
                            "drawings",
                            "operated",
                            "targets",
                            "changes",
                            "hover",
                            "patience",
                            "pointer",
                            "drag",
                            "selection",
                            "typing",
                            "keys",
                            "prompts",
                            "hold",
                            "pointing",
                            "toolbar",
                            "start")
                    .map(name -> Resources.text(PageLink.class, name + ".js"))
                    .collect(Collectors.joining("\n"));

    /** What a frame's script said. */
    public record Message(Frame frame, String type, Value.Table body) {}

    private final LiveState stage;
    private final BrowserContext context;
    private final String id =
            "__rehearse" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final List<AutoCloseable> installed = new ArrayList<>();
    private final Map<Frame, Target> frameNames = new HashMap<>();
    private final Set<Page> blocked = new HashSet<>();
    private Value.Table state;

    /**
     * @param later is given work in the middle of a browser call, and must only put it aside
     * @param inbox gets each message as part of that work
     */
    public PageLink(
            LiveState stage,
            BrowserContext context,
            Value.Table state,
            Consumer<Runnable> later,
            Consumer<Message> inbox) {
        this.stage = stage;
        this.context = context;
        this.state = state;
        Consumer<Dialog> opened = dialog -> blocked.add(dialog.page());
        Consumer<Dialog> closed = dialog -> blocked.remove(dialog.page());
        context.onDialog(opened);
        context.onDialogClosed(closed);
        installed.add(() -> context.offDialog(opened));
        installed.add(() -> context.offDialogClosed(closed));
        installed.add(context.exposeBinding(
                id,
                (source, arguments) ->
                        receive(source.frame(), arguments, message -> later.accept(() -> inbox.accept(message)))));
        String script = "(() => { const RECORDER = "
                + Json.write(Map.of("binding", id, "control", id + "Control", "state", state.with("toolbar", false)))
                + "; if (window[RECORDER.control]?.document === document) return; window[RECORDER.control]?.stop();\n"
                + SCRIPTS + "\n})()";
        installed.add(context.addInitScript(script));
        // A pop-up or a frame keeps the window of its first, empty document for its first page, which then gets no
        // script.
        Consumer<Frame> navigated = frame -> later.accept(() -> ensure(frame, script));
        Consumer<Page> popped = page -> navigated.accept(page.mainFrame());
        context.onFrameNavigated(navigated);
        context.onPage(popped);
        installed.add(() -> context.offFrameNavigated(navigated));
        installed.add(() -> context.offPage(popped));
        inEveryFrame(script, null);
    }

    private void ensure(Frame frame, String script) {
        if (!frame.isDetached() && !isBlocked(frame.page())) {
            stage.attempt(() -> {
                if (!Boolean.TRUE.equals(frame.evaluate("window." + id + "Control?.document === document"))) {
                    frame.evaluate(script);
                }
            });
        }
    }

    private String receive(Frame frame, Object[] arguments, Consumer<Message> inbox) {
        try {
            if (arguments.length == 1 && Json.read(String.valueOf(arguments[0])) instanceof Value.Table body) {
                inbox.accept(new Message(frame, body.text("type").orElse(""), body));
            }
        } catch (InputException notFromTheRecorder) {
            return "";
        }
        return Json.write(state);
    }

    public void setState(Value.Table changed) {
        state = changed;
        tell("setState", Json.write(changed));
    }

    /** Calls one of the scripts' functions in every frame. */
    public void tell(String function, @Nullable String argument) {
        inEveryFrame("argument => " + call(function), argument);
    }

    /** Calls one of the scripts' functions in one frame, and gives its answer. */
    public Optional<Object> ask(Frame frame, String function) {
        List<Object> answer = new ArrayList<>();
        stage.attempt(() -> Optional.ofNullable(frame.evaluate("argument => " + call(function)))
                .ifPresent(answer::add));
        return answer.stream().findFirst();
    }

    private String call(String function) {
        return "window." + id + "Control?." + function + "(argument)";
    }

    private void inEveryFrame(String script, @Nullable String argument) {
        for (Page page : context.pages()) {
            // A page with an open message box answers nothing, and a frame that has not begun to load has no script.
            for (Frame frame : isBlocked(page) ? List.<Frame>of() : page.frames()) {
                if (!frame.url().isEmpty()) {
                    stage.attempt(() -> frame.evaluate(script, argument));
                }
            }
        }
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
            stage.attempt(() -> {
                ElementHandle element = named.frameElement();
                if (element.evaluate("argument => " + call("frameTarget")) instanceof String json) {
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
            stage.attempt(() -> {
                try {
                    part.close();
                } catch (Exception e) {
                    throw new PlaywrightException("The recorder's script was not removed", e);
                }
            });
        }
    }
}
