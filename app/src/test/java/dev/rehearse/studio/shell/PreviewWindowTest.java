package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    @Test
    void stepsAreChipsThatReadersDoNotSeeAndPicturesFollowTheirFiles() throws IOException {
        picture("my é.png", "png", 20);
        picture("film.gif", "gif", 30);
        window.start(shop.write(
                "guide.md",
                "Click **Save**.\n<!-- step click: Save -->\n\n![](my%20é.png) ![](film.gif)\n\n[Video](demo.mp4)\n"));
        window.awaitPreview("document.body.innerText", "Click “Save”");
        window.awaitPreview("[...document.images].map(image => image.naturalWidth)", "20,30");
        Fx.on(() -> window.preview("document.images[1].kept = true"));

        picture("my é.png", "png", 44);
        window.awaitPreview("[...document.images].map(image => image.naturalWidth)", "44,30");
        window.caretAfter("Click").type(" on").awaitPreview("document.body.innerText", "Click on Save");
        window.awaitPreview("document.images[1].kept", "true");

        window.click("Reader’s view").awaitPreview("document.body.innerText.includes('“Save”')", "false");
        shop.write("demo.mp4", "not a video");
        clickInPreview("a");
        window.sees("demo.mp4").click("Open in another app");
        assertThat(window.opened).containsExactly(shop.path("demo.mp4").toUri());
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
        Fx.eventually(() -> assertThat(window.opened).containsExactly(URI.create(site + "/page")));
        assertThat(Fx.get(() -> window.preview("document.title"))).isEqualTo("Preview");
        assertThat(shop.site().requests()).isEmpty();

        window.click("Allow");
        Fx.eventually(() -> assertThat(shop.site().requests()).containsOnly("GET /remote.png"));
    }

    @Test
    void scrollingIsLinkedBothWaysAndAClickGoesToTheSource() {
        shop.write("other.md", "# Top\n\n## Second part\n");
        String paragraphs = IntStream.rangeClosed(1, 200)
                .mapToObj(number -> "Paragraph " + number + "<!--" + " ".repeat(200) + "-->\n\n")
                .collect(Collectors.joining());
        window.start(shop.write("guide.md", paragraphs + "[Other](other.md#second-part)\n"));
        window.awaitPreview("document.body.innerText", "Paragraph 200");

        Fx.on(() -> window.area().showParagraphAtTop(200));
        window.awaitPreview("document.elementFromPoint(40, 20).textContent.slice(0, 14)", "Paragraph 101");
        Fx.on(() -> window.preview("scrollBy(0, document.querySelectorAll('p')[49].getBoundingClientRect().top - 12)"));
        Fx.eventually(
                () -> assertThat(window.area().firstVisibleParToAllParIndex()).isBetween(97, 98));

        clickInPreview("main > div:nth-child(60) p");
        Fx.eventually(() -> assertThat(window.area().getCurrentParagraph()).isEqualTo(118));
        window.caretAfter("Paragraph 7")
                .type("th")
                .awaitPreview("document.querySelectorAll('p')[6].textContent", "Paragraph 7th");
        clickInPreview("a");
        Fx.eventually(() -> assertThat(
                        window.document().text().substring(window.document().caret()))
                .isEqualTo("## Second part\n"));
    }
}
