package dev.rehearse.browser;

import com.microsoft.playwright.Frame;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.Resources;
import java.util.List;

/**
 * What a document says that it is doing, and has done since it was last asked.
 *
 * @param busy whether a timer is pending that is worth waiting for
 * @param leaving whether it has just asked for a page, a frame or a pop-up
 * @param reading the addresses of the answers that its scripts are reading
 * @param unpromptedErrors the messages of errors that no input led to
 * @param refusals why the browser did not send a form
 * @param messages those that have appeared since the latest input
 */
record PageActivity(
        boolean busy,
        boolean leaving,
        boolean focusInFrame,
        List<Made> requests,
        List<String> reading,
        List<String> unpromptedErrors,
        List<Refusal> refusals,
        List<Shown> messages) {
    static final PageActivity NONE =
            new PageActivity(false, false, false, List.of(), List.of(), List.of(), List.of(), List.of());

    /** For every document, before its own scripts. */
    static final String SCRIPT = "(() => {" + Builtins.PRELUDE + Resources.text(PageActivity.class, "signs.js")
            + Resources.text(PageActivity.class, "stillness.js") + Resources.text(PageActivity.class, "activity.js")
            + "\nwatchActivity();})()";

    private static final String WATCHER = "window[Symbol.for('rehearse.activity')]";

    record Made(String method, String url, TrackedRequest.Purpose purpose) {}

    record Refusal(String field, String reason) {}

    record Shown(String text, boolean styledAsError) {}

    /** How a document looks as a whole. */
    record Look(boolean blank, int passwordFields, List<Shown> messages) {}

    /** @param afterDrawing whether the page first gets the time to show what has just arrived */
    static PageActivity of(Frame frame, Readiness readiness, boolean afterDrawing) {
        Object told = frame.evaluate(WATCHER + "?.report('" + readiness + "', " + afterDrawing + ")");
        return told instanceof String json ? JsonRecords.read(json, PageActivity.class) : NONE;
    }

    static long stillFor(Frame frame, long sinceMs) {
        return frame.evaluate(WATCHER + "?.stillFor(" + sinceMs + ")") instanceof Number millis
                ? millis.longValue()
                : 0;
    }

    static Look lookAt(Frame frame) {
        return frame.evaluate(WATCHER + "?.describe()") instanceof String json
                ? JsonRecords.read(json, Look.class)
                : new Look(false, 0, List.of());
    }
}
