package dev.rehearse.recorder.capture;

import dev.rehearse.browser.Calendars;
import dev.rehearse.browser.Overlay;
import dev.rehearse.browser.Query;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.Resources;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The recorder's scripts as one expression, and the names by which they and Rehearse reach each other in a page. */
final class PageScripts {
    private static final String SOURCE = Query.library()
            + Overlay.LIBRARY
            + Calendars.LIBRARY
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
                            "parts",
                            "names",
                            "dates",
                            "sliders",
                            "editors",
                            "codes",
                            "wheel",
                            "views",
                            "results",
                            "pointing",
                            "toolbar",
                            "start")
                    .map(name -> Resources.text(PageScripts.class, name + ".js"))
                    .collect(Collectors.joining("\n"));

    /** The scripts' {@code RECORDER}. */
    private record Setup(String binding, String control, PageState state) {}

    private final String binding =
            "__rehearse" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final String control = binding + "Control";

    /** The function through which the scripts send messages. */
    String binding() {
        return binding;
    }

    /** Starts the scripts in a document, unless they run there. It gives why that failed, or else an empty text. */
    String start(PageState state) {
        return "(() => { const RECORDER = " + JsonRecords.write(new Setup(binding, control, state)) + "; if ("
                + areRunning()
                + ") return ''; try { window[RECORDER.control]?.stop(); (() => {\n" + SOURCE
                + "\n})(); return ''; } catch (error) { return '' + error; } })()";
    }

    String areRunning() {
        return "window." + control + "?.startedIn === document";
    }

    /** A function that passes its argument on to one of the scripts' own. */
    String call(String function) {
        return "argument => window." + control + "?." + function + "(argument)";
    }
}
