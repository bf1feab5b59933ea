package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunFailuresWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void aRunThatBreaksOffSaysHowFarItCameAndIsInTheLog() {
        shop.write("later/rehearse.yaml", "server: {folder: not-built-yet}");
        shop.guide("later/b.md", "set: {B: 1}");
        window.start(shop.guide("a.md", "set: {A: 1}"));

        window.click("Run all")
                .sees("The run broke off")
                .sees("no folder not-built-yet")
                .click("OK");
        window.sees("Broke off after 1 step").seesNo("Nothing was run");
        window.command("Show the log").sees("at dev.rehearse.engine.AppServer.start");
    }

    @Test
    void anErrorOfTheAppCanBeMarkedAsExpected() {
        shop.page("<button onclick=\"fetch('/gone', {method: 'POST'})\">Save</button>");
        window.start(shop.guide("a.md", "goTo: /", "click: Save"));

        window.click("Run")
                .sees("which answered 404")
                .click("This error is expected")
                .awaitText("expectError: true");

        window.click("Run again").sees("Passed: 2 steps").awaitMarks("1 pass", "2 pass");
    }

    @Test
    void aTestThatPassesOnARetryIsNoFailure() {
        AtomicInteger calls = new AtomicInteger();
        shop.site()
                .on(
                        "/flaky",
                        exchange -> Site.send(exchange, calls.getAndIncrement() == 0 ? 500 : 200, "text/plain", ""));
        window.start(shop.settings("retries: 1").guide("a.md", "httpRequest: /flaky"));

        window.click("Run").sees("with 1 warning").awaitMarks("1 pass");

        assertThat(Fx.get(() -> window.workspace().run.failure.get())).isNull();
    }
}
