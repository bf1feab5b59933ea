package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.FolderServer;
import dev.rehearse.system.Probes;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SettingsTest {
    private static final String FACTS =
            "[innerWidth, devicePixelRatio, navigator.language, matchMedia('(prefers-color-scheme: dark)').matches].join()";

    @RegisterExtension
    final Workshop shop = new Workshop();

    private static String gives(String script, String output) {
        return "runBrowserScript: {script: \"" + script + "\", output: \"" + output + "\"}";
    }

    @Test
    void theBrowserPresentsItselfAlikeOnEveryMachine() {
        shop.page("").passes(gives(FACTS, "1280,1,en-US,false"));
    }

    @Test
    void theBrowserPresentsItselfAsTheSettingsSay() {
        shop.page("")
                .settings(
                        "browser: {viewport: 900x500, scale: 2, userAgent: Tester, locale: de-DE, timezone: Asia/Tokyo, colorScheme: dark}")
                .passes(
                        gives(FACTS, "900,2,de-DE,true"),
                        gives("navigator.userAgent + new Date(0).getHours()", "Tester9"));
    }

    @Test
    void aTestMayEmulateADeviceOrTurnScriptsOff() {
        shop.page(
                "<meta name=viewport content=width=device-width><p id=p>Source</p><script>p.textContent = 'Touch ' + navigator.maxTouchPoints + ' ' + innerWidth</script>");
        shop.write(
                "a.md",
                "<!-- test browser: {device: iPhone 15} --><!-- step goTo: / --><!-- step find: Touch 1 393 -->\n"
                        + "<!-- test browser: {javaScript: false} --><!-- step goTo: / --><!-- step click: Source -->");
        Workshop.passed(shop.run());
    }

    @Test
    void aLoginThatOneTestSavesIsUsedByTheNext() {
        shop.settings("browser: {state: login.json}")
                .page("<script>document.write(localStorage.who)</script>")
                .write("login.json", "{}");
        shop.guide("a.md", "goTo: /", "runBrowserScript: localStorage.who = 'Ada'", "saveState: login.json");
        shop.guide("b.md", "goTo: /", "find: Ada");

        Workshop.passed(shop.run());
    }

    @Test
    void aMistypedDeviceGetsASuggestion() {
        shop.write("a.md", "<!-- test browser: {device: iFone 15} --><!-- step goTo: / -->");
        assertThat(Workshop.describe(shop.run())).contains("Did you mean “iPhone 15”?");
    }

    @Test
    void anUntrustedCertificateFailsUnlessItIsAllowed() throws Exception {
        Path keys = shop.path("keys.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        "changeit")
                .start()
                .waitFor();
        KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
        managers.init(KeyStore.getInstance(keys.toFile(), "changeit".toCharArray()), "changeit".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            Site.send(exchange, 200, "text/html", "Safe");
            exchange.close();
        });
        server.start();
        try {
            String open = "goTo: https://127.0.0.1:" + server.getAddress().getPort();
            assertThat(shop.page("").fails(open)).contains("ignoreHttpsErrors");
            shop.settings("browser: {ignoreHttpsErrors: true}").passes(open, "find: Safe");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void hooksRunAroundTestsAlsoAfterAFailure() {
        String note = "{runShell: echo %s >> log}";
        shop.settings("before: {all: [%s, {set: {A: x}}], each: %s}\nafter: {each: %s, all: %s}"
                .formatted(
                        note.formatted("all"), note.formatted("each"), note.formatted("after"), note.formatted("end")));
        shop.guide("a.md", "runShell: echo $A >> log; exit 1");
        shop.guide("b.md", "runShell: echo b >> log");
        assertThat(shop.run().tests()).extracting(TestResult::status).containsExactly(Status.FAIL, Status.PASS);
        assertThat(shop.read("log").lines()).containsExactly("all", "each", "x", "after", "each", "b", "after", "end");
    }

    @Test
    void noTestRunsAfterBeforeAllHasFailed() {
        shop.guide("a.md", "set: {A: 1}");
        shop.guide("b.md", "set: {A: 1}");
        shop.settings("before: {all: {runShell: exit 1}}");
        assertThat(shop.run().tests())
                .extracting(TestResult::status)
                .containsExactly(Status.FAIL, Status.SKIPPED, Status.SKIPPED);
    }

    @Test
    void aFolderIsServed() {
        shop.write("app/index.html", "<h1>Served</h1>");
        shop.write("rehearse.yaml", "server: app");
        shop.passes("find: Served");
    }

    @Test
    void aServerCommandIsStartedAwaitedAndEnded() {
        Site free = new Site();
        free.close();
        shop.write("app/index.html", "<h1>Served</h1>");
        shop.write(
                "rehearse.yaml",
                "origin: %s\nserver: python3 -m http.server -b 127.0.0.1 -d app %d"
                        .formatted(free.origin(), free.port()));
        shop.passes("find: Served");
        assertThat(Probes.listens(free.port())).isFalse();
    }

    @Test
    void aServerCommandThatFailsEndsTheRunWithItsOutput() {
        Site free = new Site();
        free.close();
        shop.guide("a.md", "goTo: /");
        shop.write("rehearse.yaml", "origin: %s\nserver: echo no licence; exit 1".formatted(free.origin()));
        assertThatThrownBy(shop::run)
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("rehearse.yaml:2: The server command failed", "no licence");
    }

    @Test
    void aServedFolderGivesNothingButItself() throws IOException {
        shop.write("app/a.txt", "a");
        shop.write("app/.env", "hidden");
        Files.createSymbolicLink(shop.path("app/out.txt"), shop.write("private.txt", "private"));
        try (FolderServer server = new FolderServer(shop.path("app"), 0)) {
            assertThat(server.origin()).startsWith("http://127.0.0.1:");
            for (String path : List.of("/a.txt", "/.env", "/out.txt", "/%2e%2e/private.txt", "/..%2fprivate.txt")) {
                HttpURLConnection request = (HttpURLConnection)
                        URI.create(server.origin() + path).toURL().openConnection();
                assertThat(request.getResponseCode()).as(path).isEqualTo(path.equals("/a.txt") ? 200 : 404);
            }
        }
    }

    @Test
    void includeExcludeEnvAndTimeoutApply() {
        shop.settings("include: docs/**\nexclude: [\"*.draft.md\"]\nenv: [test.env]\ntimeout: 70")
                .page("")
                .write("test.env", "WORD=Gone");
        List.of("a.md", "docs/a.md", "docs/b.draft.md").forEach(name -> shop.guide(name, "goTo: /", "find: $WORD"));
        assertThat(Workshop.describe(shop.run())).isEqualTo("2 find: No element “Gone” appeared within 70 ms.");
    }

    @Test
    void flagsBeatVariablesWhichBeatTheFile() {
        shop.environment().put("REHEARSE_ORIGIN", "http://variable.test");
        assertThat(shop.project().settings().text("origin")).isEqualTo("http://variable.test");
        assertThat(shop.project().with("origin", "http://flag.test").settings().text("origin"))
                .isEqualTo("http://flag.test");
    }
}
