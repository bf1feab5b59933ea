package dev.rehearse.browser;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns Playwright's errors, which are written for programmers, into a writer's words. */
public final class BrowserErrors {
    private static final Pattern MESSAGE = Pattern.compile("(?s)message='(.*?)\\n\\s*name='");
    private static final Pattern COVERED = Pattern.compile("- (<.*?>)[^\\n]* intercepts pointer events");
    private static final Pattern NETWORK = Pattern.compile("net::(ERR_\\w+) at (\\S+)");
    private static final Map<String, String> STATES = Map.of(
            "element is not enabled", "It is disabled.",
            "element is not editable", "It is read-only.",
            "element is not stable", "It keeps moving.",
            "element is not visible", "It is hidden.",
            "element is outside of the viewport", "It is off the screen and cannot be scrolled to.",
            "waiting for scheduled navigations",
                    "No answer came: the server may be slow, or a script in an endless loop.");

    private BrowserErrors() {}

    /** Whether the page, the browser or the driver is gone, so that asking again is useless. */
    public static boolean isFatal(PlaywrightException error) {
        return isCrash(error) || isClosed(error) || error.getCause() instanceof InterruptedException;
    }

    private static boolean isCrash(PlaywrightException error) {
        return String.valueOf(error.getMessage()).matches("(?s).*(Page|Target) crashed.*");
    }

    private static boolean isClosed(PlaywrightException error) {
        return String.valueOf(error.getMessage())
                .matches("(?s).*(has been closed|pipe closed|connection closed|Failed to (read|send) message).*");
    }

    /** One or two whole sentences. */
    public static String reason(PlaywrightException error) {
        String raw = String.valueOf(error.getMessage());
        if (isCrash(error)) {
            return "The page crashed. It may have run out of memory.";
        }
        if (isClosed(error)) {
            return "The browser was closed, or it crashed.";
        }
        Matcher network = NETWORK.matcher(raw);
        if (network.find()) {
            return "Cannot open " + network.group(2) + ": " + networkCause(network.group(1));
        }
        Matcher message = MESSAGE.matcher(raw);
        String first = (message.find() ? message.group(1) : raw)
                .split("\\n\\s*(Call log|at |=====|Browser logs)", 2)[0]
                .replaceFirst("^(Protocol error \\([\\w.]+\\): |Error: )+", "")
                .replaceAll(Query.ENGINE + "=[\\w-]+", "target")
                .strip();
        if (first.contains("strict mode violation")) {
            return "A second element matched just as the step acted. Narrow the target with “within”.";
        }
        return first.endsWith(".") ? first : first + ".";
    }

    /** Whether an action ran out of time before it was done, only because its element was covered or moving. */
    public static boolean wasNotReached(PlaywrightException error) {
        String obstacle = obstacle(error);
        String log = String.valueOf(error.getMessage());
        return (obstacle.startsWith("Another element") || wasUnstable(error))
                && log.lastIndexOf("- performing ") < log.lastIndexOf("- retrying ");
    }

    public static boolean wasUnstable(PlaywrightException error) {
        return obstacle(error).equals(STATES.get("element is not stable"));
    }

    /** Why an element that was found could not be used in time. */
    public static String obstacle(PlaywrightException error) {
        List<String> lines =
                new ArrayList<>(String.valueOf(error.getMessage()).lines().toList());
        Collections.reverse(lines);
        for (String line : lines) {
            Matcher covered = COVERED.matcher(line);
            if (covered.find()) {
                String tag = covered.group(1).replaceAll("^<([\\w-]+).*", "$1");
                String id = covered.group(1).replaceAll(".*? (id|class)=\"([^\"…]*)\".*|.*", "$2");
                return "Another element covers it: " + (tag + " " + (id.isEmpty() ? "" : Words.quote(id))).strip()
                        + ".";
            }
            for (Map.Entry<String, String> state : STATES.entrySet()) {
                if (line.contains(state.getKey())) {
                    return state.getValue();
                }
            }
        }
        return "The page did not respond.";
    }

    private static String networkCause(String code) {
        if (code.startsWith("ERR_CERT")) {
            return "its certificate is not trusted. For a test server, set browser.ignoreHttpsErrors.";
        }
        return switch (code) {
            case "ERR_CONNECTION_REFUSED" -> "nothing is listening there. Start the app, or correct the origin.";
            case "ERR_NAME_NOT_RESOLVED" -> "there is no such host. Check the address and the network.";
            case "ERR_FILE_NOT_FOUND" -> "there is no such file.";
            case "ERR_UNSAFE_PORT" -> "browsers refuse that port. Run the app on another.";
            default -> "the browser reports " + code + ". Check the address and the server.";
        };
    }
}
