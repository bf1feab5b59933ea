package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.video.Film;
import dev.rehearse.video.VideoFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.media.MediaPlayer;
import javafx.scene.media.MediaView;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PreviewWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    private void picture(String name, String format, int width) throws IOException {
        AtomicFile.write(
                shop.path(name),
                out -> ImageIO.write(new BufferedImage(width, 9, BufferedImage.TYPE_INT_RGB), format, out));
    }

    private void clickInPreview(String selector) {
        Fx.on(() -> window.preview("document.querySelector('" + selector + "').click()"));
    }

    /** Scrolls, runs a script in the same frame, and expects the editor to follow. */
    private void scrollPreviewTo(int paragraph, String script) {
        String top = "document.querySelectorAll('p')[" + paragraph + "].getBoundingClientRect().top";
        Fx.on(() -> window.preview("[scrollBy(0, " + top + " - 12), " + script + "]"));
        Fx.eventually(() ->
                assertThat(window.area().firstVisibleParToAllParIndex()).isBetween(2 * paragraph - 1, 2 * paragraph));
    }

    @Test
    void stepsAreChipsThatReadersDoNotSee() {
        window.start(shop.write("guide.md", "Click **Save**.\n<!-- step click: Save -->\n"));
        window.awaitPreview("document.body.innerText", "Click “Save”");
        window.click("Reader’s view").awaitPreview("document.body.innerText.includes('“Save”')", "false");
    }

    @Test
    void aPictureLoadsAgainOnlyWhenItsFileChanges() throws IOException {
        picture("my é.png", "png", 20);
        picture("film.gif", "gif", 30);
        window.start(shop.write("guide.md", "Click **Save**.\n\n![](my%20é.png) ![](film.gif)\n"));
        window.awaitPreview("[...document.images].map(image => image.naturalWidth)", "20,30");
        Fx.on(() -> window.preview("document.images[1].kept = true"));

        picture("my é.png", "png", 44);
        window.awaitPreview("[...document.images].map(image => image.naturalWidth)", "44,30");
        window.caretAfter("Click").type(" on").awaitPreview("document.body.innerText", "Click on Save");
        window.awaitPreview("document.images[1].kept", "true");
    }

    @Test
    void aVideoThatCannotBePlayedIsOfferedToAnotherApp() {
        shop.write("demo.mp4", "not a video");
        window.start(shop.write("guide.md", "[Video](demo.mp4)\n")).awaitPreview("document.body.innerText", "Video");
        clickInPreview("a");
        window.sees("cannot play the video").click("Open in another app");
        assertThat(window.computer.opened).containsExactly(shop.path("demo.mp4").toUri());
    }

    @Test
    void aDamagedPictureSaysSo() {
        shop.write("broken.png", "not a picture");
        window.start(shop.write("guide.md", "# Title\n")).click("broken.png").sees("cannot be shown");
    }

    @Test
    void anMp4PlaysInASheetThatPausesAndReleasesIt() throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(64, 48, BufferedImage.TYPE_INT_RGB), "jpg", frame);
        try (Film film = Film.start(new Film.Settings(VideoFormat.MP4, 64, 48, 10, null), shop.path("work"))) {
            film.add(frame.toByteArray(), 0);
            Files.copy(film.finish(60_000, fraction -> {}), shop.path("demo.mp4"));
        }
        window.start(shop.write("guide.md", "![The tour](demo.mp4)\n"));
        window.awaitPreview("document.body.innerText", "Play The tour");
        clickInPreview("a.video");
        window.find("Pause or play");
        MediaPlayer player = Fx.get(() -> ((MediaView) window.stage.getScene().lookup(".media-view")).getMediaPlayer());
        Fx.eventually(() -> {
            assertThat(player.getStatus()).isEqualTo(MediaPlayer.Status.PLAYING);
            assertThat(player.getMedia().getWidth()).isEqualTo(64);
            assertThat(player.getCurrentTime().toMillis()).isPositive();
        });
        window.click("Pause or play");
        Fx.eventually(() -> assertThat(player.getStatus()).isEqualTo(MediaPlayer.Status.PAUSED));
        window.press("Esc");
        Fx.eventually(() -> assertThat(player.getStatus()).isEqualTo(MediaPlayer.Status.DISPOSED));
    }

    @Test
    void nothingInADocumentRunsOrCallsOutUntilThatIsAllowed() {
        String site = shop.site().origin();
        window.start(shop.write("guide.md", """
                <script>document.title = 'ran'</script>
                <img src="missing.png" onerror="document.title = 'ran'">
                <iframe src="SITE/frame"></iframe><link rel="stylesheet" href="SITE/style">
                <p style="background: url(SITE/paper)" onclick="document.title = 'ran'">Plain</p>

                [Script](javascript:document.title='ran') [Out](SITE/page)

                ![Remote](SITE/remote.png)
                """.replace("SITE", site)));
        window.awaitPreview("document.body.innerText", "Not loaded from 127.0.0.1");
        clickInPreview("p");
        clickInPreview("a");
        clickInPreview("a[href^=http]");
        Fx.eventually(() -> assertThat(window.computer.opened).containsExactly(URI.create(site + "/page")));
        assertThat(Fx.get(() -> window.preview("document.title"))).isEqualTo("Preview");
        assertThat(shop.site().requests()).isEmpty();

        window.click("Allow");
        Fx.eventually(() -> assertThat(shop.site().requests()).containsOnly("GET /remote.png"));
    }

    @Test
    void scrollingIsLinkedBothWaysAndAClickGoesToTheSource() {
        String heading = "A long heading ".repeat(15).strip();
        shop.write("other.md", "# Top\n\n## " + heading + "\n");
        String paragraphs = IntStream.rangeClosed(1, 200)
                .mapToObj(number -> "Paragraph " + number + "<!--" + " ".repeat(200) + "-->\n\n")
                .collect(Collectors.joining());
        window.start(shop.write("guide.md", paragraphs + "[Other](other.md#" + heading.replace(' ', '-') + ")\n"));
        window.awaitPreview("document.body.innerText", "Paragraph 200");

        Fx.on(() -> window.area().showParagraphAtTop(200));
        window.awaitPreview("document.elementFromPoint(40, 20).textContent.slice(0, 14)", "Paragraph 101");
        scrollPreviewTo(49, "0");
        // The page tells of a scroll a frame later, and is patched and led by the editor meanwhile.
        String patch =
                "preview.splice(0, 0, [], [...document.querySelector('main').children].map((_, i) => 2 * i + 1))";
        scrollPreviewTo(20, patch);
        scrollPreviewTo(30, "preview.scrollToLine(39)");

        clickInPreview("main > div:nth-child(60) p");
        Fx.eventually(() -> assertThat(window.area().getCurrentParagraph()).isEqualTo(118));
        window.caretAfter("Paragraph 7")
                .type("th")
                .awaitPreview("document.querySelectorAll('p')[6].textContent", "Paragraph 7th");
        clickInPreview("a");
        Fx.eventually(() -> assertThat(
                        window.document().text().substring(window.document().caret()))
                .isEqualTo("## " + heading + "\n"));
    }
}
