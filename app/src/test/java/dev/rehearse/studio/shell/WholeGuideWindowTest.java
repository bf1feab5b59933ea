package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import java.awt.image.BufferedImage;
import java.io.IOException;
import javafx.scene.input.Clipboard;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WholeGuideWindowTest {
    private static final String PAGE = """
            <title>Desk</title><h1>Desk</h1><button id="new" onclick="more.hidden = false">New</button>
            <p id="more" hidden><label>Name <input></label> <button id="urgent">Urgent</button> <button id="save">Save</button></p>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void testingAGuideWritesWhatWorksAndAsksForTheRest() throws IOException {
        shop.page(PAGE);
        ImageIO.write(
                new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB),
                "png",
                shop.path("form.png").toFile());
        window.start(shop.write("guide.md", """
                # Orders

                1. Click *New* and then enter `Ada` in **Name**.
                2. Click **Rush**.
                3. Sign the form.

                   ![The form](form.png)
                4. Click **Save**.
                """));
        window.command("Test this guide")
                .fill("Where does the guide begin?", "/")
                .press("Enter");
        window.sees("cannot carry out “Click Rush”")
                .click("Do it by hand")
                .sees("Recording: 0 steps")
                .inBrowser("#urgent", "");
        window.sees("Recording: 1 step").click("Done");
        window.sees("cannot carry out “Sign the form”")
                .click("Skip")
                .click("The whole page")
                .sees("but for 1 that you skipped");
        window.awaitWholeText("""
                # Orders

                <!-- step goTo: / -->

                1. Click *New* and then enter `Ada` in **Name**.
                   <!-- step click: New -->
                   <!-- step fill: {target: Name, value: Ada} -->
                2. Click **Rush**.
                   <!-- step click: {role: button, name: Urgent} -->
                3. Sign the form.

                   ![The form](form.png)
                   <!-- step screenshot: form.png -->
                4. Click **Save**.
                   <!-- step click: Save -->
                """);
        assertThat(shop.site().requests()).filteredOn("GET /"::equals).hasSize(1);
    }

    @Test
    void aSentenceThatARunFoundWrongIsCorrectedFromTheTimeline() {
        shop.settings("strict: true").page(PAGE);
        window.start(shop.write("guide.md", "<!-- step goTo: / -->\nClick **Add**.\n<!-- step click: \"#new\" -->\n"));
        window.click("Run").click("Fix the sentence").awaitText("Click **New**.");
    }

    @Test
    void copyForPastingPutsTheReadersViewOnTheClipboard() {
        window.start(shop.write("guide.md", "Click **Save**.\n<!-- step click: Hidden -->\n"))
                .command("Copy for pasting")
                .sees("Copied as readers see it");
        assertThat(Fx.get(() -> Clipboard.getSystemClipboard().getHtml()))
                .contains("<strong>Save</strong>")
                .doesNotContain("Hidden");
    }
}
