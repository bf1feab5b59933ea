package dev.rehearse.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignInAnswersTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        Map.of("/private", "/login?next=/private", "/secret", "/gate", "/logout", "/login", "/old", "/orders")
                .forEach((from, to) -> shop.site().on(from, exchange -> {
                    exchange.getResponseHeaders().set("Location", to);
                    Site.send(exchange, 302, "text/plain", "");
                }));
        shop.site()
                .page("/login", "<h1>Welcome</h1>")
                .page("/gate", "<input type=password>")
                .page("/orders", "<h1>Orders</h1>")
                .file("/empty", "text/csv", "");
        shop.page(
                "<a href=/private download=orders.csv>Export</a> <a href=/secret download=b.csv>Backup</a> <a href=/empty download=c.csv>Nothing</a>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "checkLink: /private",
                "httpRequest: /private",
                "httpRequest: /secret",
                "download: Export",
                "download: Backup"
            })
    void aSignInPageInPlaceOfWhatWasAskedForFails(String step) {
        assertThat(shop.fails(step)).contains("sign-in page");
    }

    @Test
    void aSignInPageThatWasAskedForAndOtherRedirectsPass() {
        shop.passes(
                "checkLink: /login",
                "httpRequest: /logout",
                "checkLink: /old",
                "checkLink: {url: /private, statusCodes: [302]}",
                "checkLink: {url: /private, expectError: true}");
    }

    @Test
    void anEmptyDownloadFails() {
        assertThat(shop.fails("download: Nothing")).contains("c.csv is empty");
    }
}
