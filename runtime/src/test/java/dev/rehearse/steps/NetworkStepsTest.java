package dev.rehearse.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.SocketServer;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NetworkStepsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static final String LOADS =
            "<button onclick=\"fetch('/api').then(r => r.text()).then(t => o.textContent = t, () => o.textContent = 'Offline')\">Load</button><p id=o></p>";

    @Test
    void routeBlocksAnswersAndChangesRequests() {
        shop.page(LOADS)
                .site()
                .on(
                        "/api",
                        exchange -> Site.send(
                                exchange,
                                200,
                                "text/plain",
                                "Real " + exchange.getRequestHeaders().getFirst("X-Demo")))
                .file("/v2", "text/plain", "Second");
        shop.passes(
                "route: {url: /api, headers: {X-Demo: 7}}",
                "click: Load",
                "find: Real 7",
                "route: {url: /api, send: {url: /v2, method: POST, body: hello}}",
                "click: Load",
                "find: Second",
                "route: {url: \"**/api\", respond: {body: Mocked}}",
                "click: Load",
                "find: Mocked",
                "route: {resourceTypes: [fetch], block: true}",
                "click: Load",
                "find: Offline");
        assertThat(shop.site().requests()).contains("POST /v2 hello");
        assertThat(shop.fails("route: {url: /api, respond: {path: gone.json}}")).contains("There is no file gone.json");
    }

    @Test
    void waitSeesWhatTheLastActionCaused() {
        shop.page(LOADS).site().file("/api", "text/plain", "Loaded");
        shop.passes(
                "click: Load",
                "wait: {request: /api}",
                "wait: {response: /api}",
                "wait: Loaded",
                "wait: {function: o.textContent.length > 0}",
                "wait: {networkIdle: true}",
                "wait: 10");
    }

    @Test
    void waitFailsWhenNothingComes() {
        shop.page(LOADS);
        assertThat(shop.fails("wait: {request: /api, timeout: 60}")).contains("There was no request to /api");
        assertThat(shop.fails("wait: {function: window.ready, timeout: 60}")).contains("did not become true");
    }

    @Test
    void waitFailsOnAnErrorAnswer() {
        shop.page(LOADS);
        shop.site().on("/api", exchange -> Site.send(exchange, 500, "text/plain", "Broken"));
        assertThat(shop.fails("click: Load", "wait: {response: /api}")).contains("answered 500");
    }

    @Test
    void waitNamesTheRequestThatKeepsTheNetworkBusy() {
        shop.page(LOADS);
        shop.site().hang("/api");
        assertThat(shop.fails("click: Load", "wait: {request: /api}", "wait: {networkIdle: true, timeout: 100}"))
                .contains("Still under way");
    }

    @Test
    void waitReadsAWebSocketFrame() throws IOException {
        try (SocketServer server = new SocketServer("order 12 shipped")) {
            shop.page("<button onclick=\"new WebSocket('" + server.address() + "')\">Follow</button>")
                    .passes(
                            "click: Follow",
                            "wait: {webSocket: shipped, saveAs: NEWS}",
                            "runBrowserScript: {script: \"arguments[0]\", args: $NEWS, output: order 12 shipped}");
            assertThat(shop.fails("click: Follow", "wait: {webSocket: cancelled, timeout: 200}"))
                    .contains("There was no WebSocket frame");
        }
    }

    @Test
    void linksAndApisAreCheckedWithoutABrowser() {
        shop.page("")
                .site()
                .file("/api", "application/json", "{\"orders\": [{\"id\": 12}], \"more\": false}")
                .hang("/never");
        shop.passes(
                "checkLink: /api",
                "httpRequest: {url: /api, method: post, request: {body: {a: 1}}, response: {body: {orders: [{id: 12}]}, required: [more]}}");
        assertThat(shop.site().requests()).contains("POST /api {\"a\":1}");
        assertThat(shop.fails("checkLink: /gone")).contains("answered 404");
        assertThat(shop.fails("httpRequest: {url: /api, response: {body: {more: true}}}"))
                .contains("body.more is “false”");
        assertThat(shop.fails("httpRequest: {url: /never, timeout: 100}")).contains("did not answer");
    }
}
