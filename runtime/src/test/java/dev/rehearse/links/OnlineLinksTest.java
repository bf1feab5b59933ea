package dev.rehearse.links;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnlineLinksTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    private void links(String... paths) {
        shop.write(
                "a.md",
                Stream.of(paths)
                        .map(path -> "[x](" + shop.site().origin() + path + ")\n")
                        .collect(Collectors.joining()));
    }

    private void answer(String path, int status, String header, String value) {
        shop.site().on(path, exchange -> {
            exchange.getResponseHeaders().set(header, value);
            Site.send(exchange, status, "text/plain", "");
        });
    }

    @Test
    void nothingIsAskedWithoutTheFlag() {
        links("/gone");
        assertThat(shop.rehearse("check").exits(0).out()).contains("Add --online for 1 link");
        assertThat(shop.site().requests()).isEmpty();
    }

    @Test
    void eachAddressIsAskedOnceAndRedirectsAreFollowed() {
        shop.site().page("/here", "ok");
        answer("/moved", 301, "Location", "here");
        answer("/lost", 302, "Location", "/gone");
        answer("/loop", 307, "Location", "/loop");
        answer("/private", 403, "X", "y");
        answer("/broken", 500, "X", "y");
        links("/here", "/here#part", "/moved", "/lost", "/gone", "/loop", "/private", "/broken");
        String origin = shop.site().origin();
        assertThat(shop.rehearse("check", "--online").exits(1).out())
                .contains(
                        "a.md:4: " + origin + "/lost leads to " + origin + "/gone, which answered 404",
                        "a.md:5: " + origin + "/gone answered 404",
                        "a.md:6: " + origin + "/loop redirects",
                        "a.md:7: warning:",
                        "/broken answered 500",
                        "4 errors, 1 warning");
        assertThat(shop.site().requests()).hasSize(7).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHostIsLeftAloneForAsLongAsItAsks(boolean asDate) {
        List<Long> times = new CopyOnWriteArrayList<>();
        shop.site().on("/busy", exchange -> {
            times.add(System.nanoTime());
            exchange.getResponseHeaders()
                    .set(
                            "Retry-After",
                            asDate
                                    ? DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                            Instant.now().plusSeconds(2).atZone(ZoneOffset.UTC))
                                    : "1");
            Site.send(exchange, times.size() > 1 ? 200 : asDate ? 503 : 429, "text/plain", "");
        });
        links("/busy");
        assertThat(shop.rehearse("check", "--online").exits(0).out()).contains("no errors.");
        assertThat((times.get(1) - times.get(0)) / 1_000_000).isGreaterThan(950);
    }

    @Test
    void aHostThatAsksForAnHourIsNotWaitedForOrAskedAgain() {
        answer("/a", 429, "Retry-After", "3600");
        links("/a", "/b");
        assertThat(shop.rehearse("check", "--online").exits(0).out()).contains("2 warnings");
        assertThat(shop.site().requests()).containsExactly("GET /a");
    }

    @Test
    void aHostGetsOneRequestAtATimeWhileAnotherIsAskedMeanwhile() {
        CompletableFuture<Boolean> otherAsked = new CompletableFuture<>();
        List<List<String>> seenMeanwhile = new CopyOnWriteArrayList<>();
        try (Site other = new Site()) {
            other.on("/", exchange -> {
                Workshop.await(
                        "the first host's request",
                        () -> !shop.site().requests().isEmpty());
                otherAsked.complete(true);
                Site.send(exchange, 200, "text/plain", "");
            });
            shop.site().page("/second", "").on("/first", exchange -> {
                otherAsked.join();
                seenMeanwhile.add(List.copyOf(shop.site().requests()));
                Site.send(exchange, 200, "text/plain", "");
            });
            links("/first", "/second");
            shop.write("b.md", "<" + other.origin() + ">");
            shop.rehearse("check", "--online").exits(0);
        }
        assertThat(seenMeanwhile).containsExactly(List.of("GET /first"));
    }

    @Test
    void aServerThatNeverAnswersFails() {
        shop.site().hang("/slow");
        links("/slow");
        assertThat(shop.rehearse("check", "--online", "--timeout", "300")
                        .exits(1)
                        .out())
                .contains("did not answer within 300 ms");
    }
}
