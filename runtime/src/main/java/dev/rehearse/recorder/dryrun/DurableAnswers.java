package dev.rehearse.recorder.dryrun;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The answers that a tab's scripts got. A browser forgets those of a page as soon as it is left, as it is right after
 * signing in or saving, unless it is asked to keep them outside the page.
 */
final class DurableAnswers {
    private static final int MOST_BYTES = 64 << 20;

    private record Asked(CDPSession tab, String id) {}

    private final List<CDPSession> tabs = new ArrayList<>();
    private final Map<String, Deque<Asked>> byRequest = new HashMap<>();

    void watch(Page page) {
        CDPSession tab = page.context().newCDPSession(page);
        tabs.add(tab);
        tab.on("Network.requestWillBeSent", event -> {
            JsonObject request = event.getAsJsonObject("request");
            byRequest
                    .computeIfAbsent(
                            request.get("method").getAsString() + " "
                                    + request.get("url").getAsString(),
                            any -> new ArrayDeque<>())
                    .add(new Asked(tab, event.get("requestId").getAsString()));
        });
        JsonObject options = new JsonObject();
        options.addProperty("enableDurableMessages", true);
        options.addProperty("maxTotalBufferSize", MOST_BYTES);
        tab.send("Network.enable", options);
    }

    /** Takes the last such request that has not been taken, and gives a way to ask for its answer. */
    Supplier<Optional<byte[]>> takeLast(String method, String url) {
        Optional<Asked> asked =
                Optional.ofNullable(byRequest.get(method + " " + url)).map(Deque::pollLast);
        return () -> asked.flatMap(DurableAnswers::answerTo);
    }

    private static Optional<byte[]> answerTo(Asked asked) {
        JsonObject which = new JsonObject();
        which.addProperty("requestId", asked.id());
        try {
            JsonObject answer = asked.tab().send("Network.getResponseBody", which);
            String body = answer.get("body").getAsString();
            return Optional.of(
                    answer.get("base64Encoded").getAsBoolean()
                            ? Base64.getDecoder().decode(body)
                            : body.getBytes(UTF_8));
        } catch (PlaywrightException notKept) {
            return Optional.empty();
        }
    }

    void close() {
        for (CDPSession tab : tabs) {
            try {
                tab.detach();
            } catch (PlaywrightException closedWithItsTab) {
                // Nothing of it is left to end.
            }
        }
    }
}
