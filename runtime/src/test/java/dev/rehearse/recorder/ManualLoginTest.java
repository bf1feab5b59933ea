package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An app that sends strangers to sign in at another origin, and then keeps a cookie and a token in sessionStorage. */
class ManualLoginTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private volatile String ticket = "first-ticket";

    @BeforeEach
    void signInByHand() {
        Site site = shop.site();
        site.on("/", exchange -> {
            boolean known = String.valueOf(exchange.getRequestHeaders().getFirst("Cookie"))
                    .contains(ticket);
            exchange.getResponseHeaders().add("Location", site.otherOrigin() + "/sso");
            Site.send(
                    exchange,
                    known ? 200 : 302,
                    "text/html",
                    "<h1></h1><script>document.querySelector('h1').append('Token ' + sessionStorage.token)</script><button onclick='sessionStorage.clear(); location.reload()'>Forget</button>");
        });
        site.page(
                "/sso",
                "<form action=" + site.origin()
                        + "/back><input name=code aria-label=Code><button>Verify</button></form>");
        site.page(
                "/back",
                "<script>document.cookie = 'id=" + ticket
                        + "'; sessionStorage.token = 'seven'; location = '/'</script>");
        shop.settings("timeout: 1500 # Kept.");
        try (LiveSession live = new LiveSession(shop.project(), RunOptions.DEFAULT)) {
            ManualLogin login = ManualLogin.start(live, shop.project(), null, new RunControl())
                    .join();
            new Person(live).enters("input", "123456").clicks("button").hovers("text=Token seven");
            login.finish();
            assertThat(login.saved().join()).isEqualTo(shop.path("login.json"));
        }
    }

    @Test
    void runsStartFromItAndGitIgnoresIt() {
        shop.passes(
                "find: Token seven",
                "httpRequest: {url: /, response: {body: Token}}",
                "click: Forget",
                "find: Token undefined");
        assertThat(shop.read(".gitignore")).contains("login.json");
        assertThat(shop.read("rehearse.yaml")).contains("# Kept.", "state: login.json");
    }

    @Test
    void ciGetsItAsOneSecret() throws IOException {
        shop.environment()
                .put(
                        "REHEARSE_LOGIN",
                        Base64.getMimeEncoder().encodeToString(Files.readAllBytes(shop.path("login.json"))));
        Files.delete(shop.path("login.json"));
        shop.passes("find: Token seven");
    }

    @Test
    void aRunSaysOnceThatItHasExpired() {
        ticket = "second-ticket";
        List.of("a.md", "b.md", "c.md").forEach(name -> shop.guide(name, "goTo: /", "click: Forget"));

        RunResult result = shop.run();

        assertThat(Verdicts.ofTests(result)).containsExactly("a FAIL", "b SKIPPED", "c SKIPPED");
        assertThat(result.tests().get(0).message()).contains("has expired", "rehearse login");
    }
}
