package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.MatchScripts;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.text.Resources;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the page scripts beside this class. They are sent along with the first call, and stay in the page. */
public final class PictureScripts {
    private static final String KIT = "globalThis[Symbol.for('rehearse.media')]";
    private static final String ENTRIES = "settlePage, scrollPage, measureAll, bringIntoView, drawAnnotations,"
            + " hoveredPoint, readText, showsFrame, conceal, concealEntry, showOverlay, reveal, untilShown,"
            + " provokeFrame, takeBack, concealForPrint";
    private static final String INSTALL = KIT + " ??= (() => {\nconst MEDIA_STYLES = "
            + Json.write(Map.of("conceal", source("conceal.css"), "layer", source("layer.css"))) + ";\n"
            + Query.library()
            + Stream.of("changes", "conceal", "print", "layer", "annotations", "settle", "reading", "video-overlay")
                    .map(name -> source(name + ".js"))
                    .collect(Collectors.joining("\n"))
            + "\nreturn {JSON, " + ENTRIES + "};})();\n";
    private static final String CALL = "return " + KIT + " && " + KIT + ".JSON.stringify({answer: await " + KIT
            + "[name](JSON.parse(request), elements) ?? undefined});}";

    private boolean sent;

    private static String source(String name) {
        return Resources.text(PictureScripts.class, name);
    }

    /** A script that makes one call, for a document that is only just starting. */
    public static String script(String name, String argument) {
        return INSTALL + KIT + "." + name + "(" + argument + ");";
    }

    /** Whether a call failed only because its document went away meanwhile. */
    public static boolean isReplaced(PlaywrightException error) {
        return !BrowserErrors.isFatal(error)
                && String.valueOf(error.getMessage())
                        .matches("(?s).*(context was destroyed|was detached|find context|not attached"
                                + "|Unable to capture screenshot).*");
    }

    /** The frames that hold a document. A lazy one that has none yet would never answer. */
    public static List<Frame> framesOf(Page page) {
        return page.frames().stream()
                .filter(frame -> frame.parentFrame() == null || !frame.url().isEmpty())
                .toList();
    }

    /** The function's result is under {@code answer}, unless it gave none. */
    public Value.Table call(Frame frame, String name, Map<String, ?> request) {
        return call("async ([name, request, elements = []]) => {", frame::evaluate, name, request);
    }

    /** Calls a function in the frame of some elements, with those as its second argument. */
    public Value.Table call(Locator elements, String name, Map<String, ?> request) {
        return call(
                "async (elements, [name, request]) => {",
                (script, argument) -> MatchScripts.run(elements, script, argument),
                name,
                request);
    }

    public Value.Table call(ElementHandle element, String name) {
        return call(
                "async (element, [name, request]) => {const elements = [element];", element::evaluate, name, Map.of());
    }

    private Value.Table call(
            String head, BiFunction<String, Object, @Nullable Object> page, String name, Map<String, ?> request) {
        List<String> arguments = List.of(name, Json.write(request));
        Object result = sent ? page.apply(head + CALL, arguments) : null;
        if (result == null) {
            result = page.apply(head + INSTALL + CALL, arguments);
            sent = true;
        }
        return (Value.Table) Json.read(String.valueOf(result));
    }

    /** Like a call, but a document that goes away is no error, and gives no answer. */
    public Value.Table tell(Frame frame, String name, Map<String, ?> request) {
        try {
            return call(frame, name, request);
        } catch (PlaywrightException e) {
            if (!isReplaced(e) && !frame.isDetached()) {
                throw e;
            }
            return Value.Table.EMPTY;
        }
    }

    /** The boxes of elements in the page's viewport, whatever frame they are in. */
    public List<Box> measure(Locator elements) {
        Value.Table measured = call(elements, "measureAll", Map.of());
        if (measured.has("answer")) {
            return measured.list("answer").stream().map(Box::of).toList();
        }
        return elements.all().stream()
                .flatMap(element -> Stream.ofNullable(element.boundingBox()))
                .map(box -> Box.around(box.x, box.y, box.width, box.height))
                .toList();
    }
}
