package dev.rehearse.browser;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.log.Log;
import dev.rehearse.project.Access;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds the project's headers to requests for its own origins. Playwright's ways would send them to every server, or carry
 * them along a redirect to another.
 */
final class AppHeaders {
    private final Browser browser;
    private @Nullable CDPSession protocol;
    private Access access = Access.NONE;

    AppHeaders(Browser browser) {
        this.browser = browser;
    }

    /** Holds for the whole browser, until the next call. */
    void use(Access wanted) {
        if (wanted.equals(access) || (protocol == null && !wanted.fields().has("headers"))) {
            return;
        }
        List<String> origins = wanted.fields().has("headers") ? wanted.recipients() : List.of();
        access = wanted;
        CDPSession session = protocol == null ? open() : protocol;
        JsonArray patterns = new JsonArray();
        origins.forEach(origin -> patterns.add(object("urlPattern", origin + "/*")));
        JsonObject request = new JsonObject();
        request.add("patterns", patterns);
        session.send(origins.isEmpty() ? "Fetch.disable" : "Fetch.enable", request);
    }

    private CDPSession open() {
        CDPSession session = browser.newBrowserCDPSession();
        session.on("Fetch.requestPaused", paused -> sendOn(session, paused));
        protocol = session;
        return session;
    }

    private void sendOn(CDPSession session, JsonObject paused) {
        JsonObject request = paused.getAsJsonObject("request");
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(access.headersFor(request.get("url").getAsString()));
        request.getAsJsonObject("headers")
                .entrySet()
                .forEach(own -> all.put(own.getKey(), own.getValue().getAsString()));
        JsonArray headers = new JsonArray();
        all.forEach((name, value) -> {
            JsonObject header = object("name", name);
            header.addProperty("value", value);
            headers.add(header);
        });
        JsonObject answer = object("requestId", paused.get("requestId").getAsString());
        answer.add("headers", headers);
        try {
            session.send("Fetch.continueRequest", answer);
        } catch (PlaywrightException e) {
            Log.error("A request could not be given its headers, as when its page has closed.", e);
        }
    }

    private static JsonObject object(String name, String value) {
        JsonObject object = new JsonObject();
        object.addProperty(name, value);
        return object;
    }
}
