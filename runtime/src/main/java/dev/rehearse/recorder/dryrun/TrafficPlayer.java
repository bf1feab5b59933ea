package dev.rehearse.recorder.dryrun;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.recorder.capture.AppRequests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Answers every request of a browser from a recording, and lets none out. It works on the whole browser, since
 * Playwright's routes do not see where a redirect leads.
 */
final class TrafficPlayer {
    /** They describe the bytes as they were on the wire. */
    private static final Pattern STALE_HEADER =
            Pattern.compile("(?i)content-(encoding|length)|transfer-encoding|connection|:.*");

    /** Being offline stops what is not asked of the player, such as a worker's WebSocket. The app must not know of it. */
    private static final String STAY_ONLINE = "Object.defineProperty(Navigator.prototype, 'onLine', {get: () => true})";

    private final CDPSession devtools;
    private final Answers answers;
    private final AppRequests ofApp;

    private TrafficPlayer(CDPSession devtools, Answers answers, AppRequests ofApp) {
        this.devtools = devtools;
        this.answers = answers;
        this.ofApp = ofApp;
    }

    /** @param context the only one of a browser that Rehearse has started for this */
    static void takeOver(BrowserContext context, Answers answers, AppRequests ofApp) {
        context.setOffline(true);
        context.addInitScript(STAY_ONLINE);
        context.routeWebSocket(url -> true, socket -> {});
        CDPSession devtools = Objects.requireNonNull(context.browser()).newBrowserCDPSession();
        devtools.on("Fetch.requestPaused", new TrafficPlayer(devtools, answers, ofApp)::handle);
        devtools.send(
                "Fetch.enable",
                com.google.gson.JsonParser.parseString("{\"patterns\": [{\"urlPattern\": \"http*\"}]}")
                        .getAsJsonObject());
    }

    private void handle(JsonObject event) {
        JsonObject request = event.getAsJsonObject("request");
        String method = request.get("method").getAsString();
        String url = request.get("url").getAsString();
        JsonObject reply = new JsonObject();
        reply.add("requestId", event.get("requestId"));
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        request.getAsJsonObject("headers").asMap().forEach((name, value) -> headers.put(name, value.getAsString()));
        try {
            if (method.equals("OPTIONS") && headers.containsKey("Access-Control-Request-Method")) {
                fulfil(reply, 204, allowing(headers), new byte[0]);
                return;
            }
            String body = request.has("postData") ? request.get("postData").getAsString() : "";
            Optional<Exchange> answer = answers.answer(
                            method,
                            url,
                            body,
                            ofApp.isTelling(
                                    method, url, event.get("resourceType").getAsString()))
                    .filter(exchange -> exchange.status() > 0);
            if (answer.isPresent()) {
                fulfil(reply, answer.get());
            } else {
                reply.addProperty("errorReason", "BlockedByClient");
                devtools.send("Fetch.failRequest", reply);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (PlaywrightException calledOffMeanwhile) {
            // The page has gone elsewhere, and wants no answer any more.
        }
    }

    /** The browser asks another origin's leave by itself, and tells no recording of that. */
    private static List<Har.HarHeader> allowing(Map<String, String> asked) {
        return List.of(
                new Har.HarHeader("Access-Control-Allow-Origin", asked.getOrDefault("Origin", "*")),
                new Har.HarHeader("Access-Control-Allow-Credentials", "true"),
                new Har.HarHeader(
                        "Access-Control-Allow-Methods", asked.getOrDefault("Access-Control-Request-Method", "")),
                new Har.HarHeader(
                        "Access-Control-Allow-Headers", asked.getOrDefault("Access-Control-Request-Headers", "")));
    }

    private void fulfil(JsonObject reply, Exchange exchange) throws IOException {
        // The browser hands over text as UTF-8 whatever it came as, and the cached body for “not modified”.
        List<Har.HarHeader> headers = exchange.headers().stream()
                .filter(header -> !STALE_HEADER.matcher(header.name()).matches())
                .map(header -> header.name().equalsIgnoreCase("content-type")
                        ? new Har.HarHeader(
                                header.name(), header.value().replaceFirst("(?i)charset=[^;]+", "charset=utf-8"))
                        : header)
                .toList();
        fulfil(
                reply,
                exchange.status() == 304 ? 200 : exchange.status(),
                headers,
                exchange.answer() == null ? new byte[0] : Files.readAllBytes(exchange.answer()));
    }

    private void fulfil(JsonObject reply, int status, List<Har.HarHeader> headers, byte[] body) {
        JsonArray listed = new JsonArray();
        for (Har.HarHeader header : headers) {
            JsonObject one = new JsonObject();
            one.addProperty("name", header.name());
            one.addProperty("value", header.value());
            listed.add(one);
        }
        reply.addProperty("responseCode", status);
        reply.addProperty("responsePhrase", "Recorded");
        reply.add("responseHeaders", listed);
        reply.addProperty("body", Base64.getEncoder().encodeToString(body));
        devtools.send("Fetch.fulfillRequest", reply);
    }
}
