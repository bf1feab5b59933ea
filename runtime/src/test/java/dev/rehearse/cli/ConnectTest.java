package dev.rehearse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Driver;
import dev.rehearse.data.Json;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A Chrome or a Playwright server that is running already, and a real desktop. */
class ConnectTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static String awaitAddress(ChildProcess process, String pattern) {
        Workshop.await(
                "its address",
                () -> Pattern.compile(pattern).matcher(process.output()).find());
        return Pattern.compile(pattern)
                .matcher(process.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    @Test
    void aRunUsesARunningChromeAndARecordingUsesItsTabs(@TempDir Path profile) throws Exception {
        shop.page(
                "<title>Shop</title><label>Password <input type=password></label><button onclick=\"textContent = 'Done'\">Save</button><script>onload = () => fetch('/loaded')</script>");
        List<String> command = List.of(
                BrowserFinder.choose(shop.project().browser(), false).toString(),
                "--headless",
                "--no-sandbox",
                "--disable-background-networking",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                shop.site().origin());
        try (ChildProcess chrome = ChildProcess.start(command, shop.folder(), Map.of())) {
            String address = "http://" + awaitAddress(chrome, "ws://([\\d.:]+)/");
            Workshop.await("its page", () -> shop.site().requests().contains("GET /loaded"));
            Process record = shop.process(
                            "record", "--connect", address, "--output", "docs/save.md", "--keep-passwords")
                    .start();
            assertThat(record.inputReader(UTF_8).readLine()).startsWith("Recording into docs/save.md");
            try (Chromium hands = Chromium.start(
                    shop.project().browser().with("connect", address).with("useProfile", true), false)) {
                Page tab = hands.open(shop.project().browser().with("useProfile", true))
                        .tabs()
                        .get(0);
                tab.click("input");
                tab.keyboard().type("tin-kettle-9");
                tab.click("button");
            }
            Workshop.await(
                    "the guide to be saved as it goes",
                    () -> Files.exists(shop.path("docs/save.md"))
                            && shop.read("docs/save.md").contains("Click **Save**"));
            record.toHandle().destroy();
            assertThat(record.waitFor()).isZero();
            assertThat(shop.read("docs/save.md"))
                    .startsWith("# Save\n\n1. Open [the Shop page]")
                    .contains("<!-- step goTo: / -->")
                    .doesNotContain("tin-kettle");
            assertThat(shop.read(".env")).isEqualTo("PASSWORD=tin-kettle-9\n");

            assertThat(shop.rehearse("run", "--connect", address).exits(0).out())
                    .contains("Steps: 3 passed");
            assertThat(chrome.isAlive()).isTrue();
        }
    }

    @Test
    void aRunUsesAPlaywrightServer() throws IOException {
        shop.page("<h1>Orders</h1>").guide("a.md", "goTo: /", "find: Orders");
        Path settings = shop.write(
                "server.json",
                Json.write(Map.of(
                        "host",
                        "127.0.0.1",
                        "executablePath",
                        BrowserFinder.choose(shop.project().browser(), false))));
        try (ChildProcess server = ChildProcess.start(
                Driver.command("launch-server", "--browser", "chromium", "--config", settings.toString()),
                shop.folder(),
                Map.of())) {
            shop.rehearse("run", "--connect", awaitAddress(server, "(ws://\\S+)\\n"))
                    .exits(0);
        }
        Site closed = new Site();
        closed.close();
        assertThat(shop.rehearse("run", "--connect", closed.origin()).exits(2).err())
                .contains("Cannot connect to");
    }

    @Test
    void aFirstRecordingSetsTheOriginAndIsVerifiedWithoutTheApp() throws Exception {
        Files.delete(shop.path("rehearse.yaml"));
        shop.page("<title>Shop</title><h1>Shop</h1>");
        try (ChildProcess screen = ChildProcess.start(
                List.of("Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24"), shop.folder(), Map.of())) {
            shop.environment().put("DISPLAY", ":" + awaitAddress(screen, "(?m)^(\\d+)\\n"));
            Process record = shop.process("record", shop.site().origin(), "--output", "tour.md", "--verify")
                    .start();
            Workshop.await(
                    "its step",
                    () -> Files.exists(shop.path("tour.md"))
                            && shop.read("tour.md").contains("goTo: / "));
            record.toHandle().destroy();
            assertThat(new String(record.getInputStream().readAllBytes(), UTF_8))
                    .contains("Dry run: 1 proved.");
            assertThat(record.waitFor()).isZero();
        }
        assertThat(shop.read("rehearse.yaml"))
                .contains("strict: true", shop.site().origin());
        assertThat(shop.site().requests()).filteredOn("GET /"::equals).hasSize(1);
    }

    @Test
    void recordWorksWithTheDesktopsOwnPointerAndKeyboard() throws Exception {
        shop.page(
                        "<title>Shop</title><button style='position:fixed;inset:0;width:100%' onmousemove=\"fetch('/pointing')\" onclick=\"fetch('/asking'); setTimeout(() => fetch('/answer?' + prompt('Name?')), 50)\">Rename</button>")
                .site()
                .file("/pointing", "text/plain", "")
                .file("/asking", "text/plain", "")
                .file("/answer", "text/plain", "");
        try (ChildProcess screen = ChildProcess.start(
                List.of("Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24"), shop.folder(), Map.of())) {
            shop.environment().put("DISPLAY", ":" + awaitAddress(screen, "(?m)^(\\d+)\\n"));
            try (ChildProcess windows = ChildProcess.start(List.of("openbox"), shop.folder(), shop.environment())) {
                Process record =
                        shop.process("record", "/", "--output", "rename.md").start();
                assertThat(record.inputReader(UTF_8).readLine()).startsWith("Recording into");
                Workshop.await("the window to take input", () -> {
                    desktop("mousemove", "590", "500", "mousemove", "600", "500");
                    return shop.site().requests().contains("GET /pointing");
                });
                desktop("click", "1");
                Workshop.await("the click", () -> shop.site().requests().contains("GET /asking"));
                // The box takes no keys for a moment after it opens, and nothing outside the browser shows when it
                // does.
                Workshop.await("the answer", () -> {
                    desktop("sleep", "1", "key", "ctrl+a", "O", "a", "r", "Return", "sleep", "0.4");
                    return shop.site().requests().stream().anyMatch(request -> request.startsWith("GET /answer"));
                });
                Workshop.await("its step", () -> shop.read("rename.md").contains("input: Oar"));
                desktop("key", "ctrl+w");
                assertThat(record.onExit())
                        .succeedsWithin(Duration.ofSeconds(60))
                        .extracting(Process::exitValue)
                        .isEqualTo(0);
                assertThat(windows.isAlive()).isTrue();
            }
        }
        assertThat(shop.read("rename.md"))
                .contains("2. Click **Rename**. In the message that appears, enter `Oar` and click **OK**.");
    }

    private void desktop(String... actions) {
        try (ChildProcess tool = ChildProcess.start(
                Stream.concat(Stream.of("xdotool"), Stream.of(actions)).toList(), shop.folder(), shop.environment())) {
            assertThat(tool.awaitExit(new Deadline(20_000))).as(tool.output()).hasValue(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
