package dev.rehearse.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Getting into an app that is behind a password, a header, a proxy or a certificate. */
class AccessTest {
    private static final String BASIC =
            "Basic " + Base64.getEncoder().encodeToString("clerk:tin-kettle".getBytes(StandardCharsets.UTF_8));

    @RegisterExtension
    final Workshop shop = new Workshop();

    private final List<String> seen = new CopyOnWriteArrayList<>();

    private void guard(HttpExchange exchange) throws IOException {
        String given = exchange.getRequestHeaders().getFirst("Authorization");
        seen.add(exchange.getRequestHeaders().getFirst("Host") + " " + given);
        exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=desk");
        Site.send(
                exchange,
                BASIC.equals(given) ? 200 : 401,
                "text/html",
                BASIC.equals(given) ? "<h1>Inside</h1>" : "<h1>Refused</h1>");
    }

    @Test
    void aRefusalNamesTheSetting() {
        shop.site().on("/", this::guard);
        shop.guide("a.md", "goTo: /");
        shop.guide("b.md", "checkLink: /");
        assertThat(shop.run().steps())
                .hasSize(2)
                .allSatisfy(step -> assertThat(step.message()).contains("401", "httpCredentials"));
    }

    @Test
    void credentialsGoToTheOriginAlone() {
        shop.site().on("/", this::guard);
        shop.write(".env", "PASSWORD=tin-kettle");
        shop.settings("browser: {httpCredentials: {username: clerk, password: '${PASSWORD}'}}");
        String other = shop.site().otherOrigin();

        shop.passes(
                "find: Inside",
                "checkLink: /",
                "checkLink: {url: " + other + ", statusCodes: 401}",
                "goTo: {url: " + other + ", statusCodes: 401}");

        assertThat(seen)
                .filteredOn(request -> other.contains(request.split(" ")[0]))
                .isNotEmpty()
                .allMatch(request -> request.endsWith(" null"));
        assertThat(shop.fails("find: tin-kettle")).doesNotContain("tin-kettle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"goTo", "checkLink"})
    void aHeaderDoesNotFollowARedirectToAnotherOrigin(String action) {
        Map<String, String> next = Map.of(
                "/a",
                "/b",
                "/b",
                shop.site().otherOrigin() + "/c",
                "/c",
                shop.site().origin() + "/d");
        for (String path : List.of("/a", "/b", "/c", "/d")) {
            shop.site().on(path, exchange -> {
                seen.add(path + " " + exchange.getRequestHeaders().getFirst("X-Stage"));
                exchange.getResponseHeaders().add("Location", next.getOrDefault(path, ""));
                Site.send(exchange, next.containsKey(path) ? 302 : 200, "text/html", "<p>Here");
            });
        }
        shop.settings("browser: {headers: {X-Stage: '${STAGE}'}}").write(".env", "STAGE=blue-seven");
        shop.guide("a.md", action + ": /a");

        Workshop.passed(shop.run());

        assertThat(seen).containsExactly("/a blue-seven", "/b blue-seven", "/c null", "/d blue-seven");
    }

    @Test
    void pagesAndRequestsGoThroughTheProxy() throws IOException {
        shop.page("<h1>Behind it</h1>");
        try (TunnelProxy proxy = new TunnelProxy(shop.site().port(), BASIC)) {
            shop.settings(
                    "browser: {proxy: {server: '" + proxy.address() + "', username: clerk, password: tin-kettle}}");
            shop.guide(
                    "a.md",
                    "goTo: http://desk.test/",
                    "find: Behind it",
                    "httpRequest: {url: 'http://desk.test/', response: {body: Behind it}}");
            Workshop.passed(shop.run());
        }
    }

    @Test
    void aServerWithItsOwnCertificateIsShownTheClients() throws Exception {
        Path store = shop.path("client.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=clerk",
                        "-storepass",
                        "tin-kettle",
                        "-keystore",
                        store.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        HttpsServer server = askingForCertificate(KeyStore.getInstance(store.toFile(), "tin-kettle".toCharArray()));
        try {
            String origin = "origin: https://127.0.0.1:" + server.getAddress().getPort() + "\n";
            shop.write("rehearse.yaml", origin);
            shop.guide("guide.md", "checkLink: /");
            assertThat(Workshop.describe(shop.run()))
                    .contains("is not trusted", "ignoreHttpsErrors")
                    .doesNotContain("Exception");

            shop.write(
                    "rehearse.yaml",
                    origin
                            + "browser: {ignoreHttpsErrors: true, clientCertificates: {pfx: client.p12, passphrase: tin-kettle}}");
            shop.passes("find: Hello CN=clerk", "httpRequest: {url: /, response: {body: Hello CN=clerk}}");
        } finally {
            server.stop(0);
        }
    }

    private static HttpsServer askingForCertificate(KeyStore store) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, "tin-kettle".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters wanted = tls.getDefaultSSLParameters();
                wanted.setNeedClientAuth(true);
                parameters.setSSLParameters(wanted);
            }
        });
        server.createContext("/", exchange -> {
            try (exchange) {
                Site.send(
                        exchange,
                        200,
                        "text/html",
                        "<p>Hello "
                                + ((HttpsExchange) exchange)
                                        .getSSLSession()
                                        .getPeerPrincipal()
                                        .getName());
            }
        });
        server.start();
        return server;
    }

    @Test
    void aPageGetsThePermissionsThatAreSet() {
        shop.settings("browser: {permissions: geolocation}")
                .page("")
                .passes(
                        "runBrowserScript: {script: \"navigator.permissions.query({name: 'geolocation'}).then(answer => answer.state)\", output: granted}");
    }
}
