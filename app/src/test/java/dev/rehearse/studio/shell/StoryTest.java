package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Picture;
import dev.rehearse.project.Sample;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.LineIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The product's main job, from the first click to a green run in CI, with the real mouse, keyboard and browser. */
class StoryTest {
    @RegisterExtension
    static final Hands HANDS = new Hands();

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    private int lineOf(String words) {
        String text = window.text();
        return new LineIndex(text).lineOf(text.indexOf(words));
    }

    private void awaitFailureAt(String... places) {
        List<Integer> lines = Stream.of(places).map(this::lineOf).toList();
        Fx.eventually(() -> assertThat(window.marks())
                .filteredOn(mark -> mark.endsWith("fail"))
                .isEqualTo(lines.stream().map(line -> line + " fail").toList()));
        window.sees("Failed: 1 of 1 test").sees("start-an-order.md:" + lines.get(lines.size() - 1));
    }

    @Test
    void theKeyboardComesBackFromTheBrowserAtEachPauseAndAtTheEnd() {
        shop.page("<button>One</button><button>Two</button>");
        window.start(shop.guide("guide.md", "goTo: /", "click: One", "click: Two"));
        HANDS.click(window, "Step");
        for (String next : List.of("One", "Two")) {
            window.sees("Paused before: Click “" + next + "”");
            Fx.await("the keyboard in the studio", window.stage::isFocused);
            HANDS.press(KeyCode.F10);
        }
        window.sees("Passed: 3 steps");
        Fx.await("the keyboard in the studio", window.stage::isFocused);
    }

    @Test
    @Timeout(value = 4, unit = TimeUnit.MINUTES)
    void aRecordedGuideGoesStaleIsRepairedAndPassesHeadless() throws IOException {
        Files.delete(shop.path("rehearse.yaml"));
        Sample.copyTo(shop.folder());
        for (Path guide :
                Folders.search(shop.folder(), file -> FileNames.extension(file).equals("md"))) {
            Files.delete(guide);
        }
        Folders.delete(shop.path("images"));
        shop.write("tips.md", "Regulars can skip **New order**.\n");
        window.start(shop.folder()).awaitText("Regulars");

        HANDS.click(window, "New guide…")
                .fill(window, "New guide", "Start an order")
                .press(KeyCode.ENTER);
        window.awaitText("# Start an order");
        HANDS.click(window, "Record").click(window, "Start recording");
        window.awaitText("<!-- step goTo: / -->");
        HANDS.fillInBrowser(window, "#email", "ada@harbor").fillInBrowser(window, "#password", "hush4711");
        HANDS.clickInBrowser(window, "#sign-in button");
        window.awaitText("4. Click **Sign in**.");
        HANDS.click(window, "Screenshot");
        window.awaitText("<!-- step screenshot:");
        HANDS.clickInBrowser(window, "#add");
        window.awaitText("5. Click **New order**.\n    <!-- step click: {role: button, name: New order} -->");
        HANDS.click(window, "Stop recording").click(window, "Keep in .env");
        Fx.eventually(() -> assertThat(shop.path(".env")).content().contains("hush4711"));
        HANDS.press(KeyCode.CONTROL, KeyCode.S);
        window.seesNo("Not saved");
        assertThat(shop.read("start-an-order.md"))
                .contains("2. In **Email**, enter `ada@harbor`.")
                .doesNotContain("hush4711");

        Path picture = Folders.search(shop.path("images"), any -> true).get(0);
        byte[] recorded = Files.readAllBytes(picture);

        HANDS.click(window, "Run");
        window.sees("Passed: ")
                .awaitPreview(
                        "[...new Set([...document.querySelectorAll('.chip')].map(chip => chip.dataset.status))] + '.'",
                        "pass.");

        HANDS.click(window, "Switch to release 2");
        window.sees("now at release 2");
        HANDS.click(window, "Run");
        awaitFailureAt("step screenshot", "step click: {role: button, name: New order}");
        assertThat(picture).hasBinaryContent(recorded);
        window.sees("Proposed fix: use button “Create order”.");
        HANDS.click(window, "Refresh");
        window.sees("“New order” is now “Create order”");
        HANDS.click(window, "Accept all");
        window.sees("Up to date");
        Workshop.await("the new picture", () -> !Arrays.equals(Picture.bytesOf(picture), recorded));
        HANDS.click(window, "Back to the guide");
        window.awaitText("5. Click **Create order**.");
        window.find("start-an-order.md, Passed");
        assertThat(shop.read("tips.md")).isEqualTo("Regulars can skip **Create order**.\n");
        window.quit();

        byte[] accepted = Files.readAllBytes(picture);
        shop.rehearse("run", "--frozen").exits(0);

        assertThat(picture).hasBinaryContent(accepted);
    }
}
