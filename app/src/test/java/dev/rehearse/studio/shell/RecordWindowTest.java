package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecordWindowTest {
    private static final String PAGE = """
            <title>Desk</title><h1>Desk</h1><button id="one">One</button> <button id="two">Two</button>
            <label>Total <input id="total" value="42"></label>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void aFirstRecordingSetsTheOriginAndCanBePausedUndoneCheckedAndReworded() throws IOException {
        Files.delete(shop.path("rehearse.yaml"));
        shop.page(PAGE);
        window.computer.chosen.add(shop.folder());
        window.start(null).click("Record a guide").fill("New guide", "Tour").press("Enter");
        window.fill("Where does the guide begin?", "desk").press("Enter").sees("Enter a whole address");
        window.fill("Where does the guide begin?", shop.site().origin())
                .press("Enter")
                .sees("Recording: 1 step")
                .awaitText("goTo: / -->");
        assertThat(shop.read("rehearse.yaml")).contains(shop.site().origin());

        window.inBrowser("#one", "");
        window.awaitText("2. Click **One**.");
        window.caretAfter("**One**").type(" first").click("Pause").sees("Recording is paused");
        window.inBrowser("#one", "");
        window.click("Resume").sees("Recording: 2 steps");
        window.inBrowser("#two", "");
        window.sees("Recording: 3 steps").click("Undo step").sees("Recording: 2 steps");
        window.click("Check value").sees("Click the element in the browser");
        window.inBrowser("#total", "");
        window.awaitText("value: \"42\"");
        window.click("Done").click("Run").sees("Passed: 3 steps");
        assertThat(shop.read("tour.md"))
                .contains("2. Click **One** first.\n    <!-- step click: {role: button, name: One} -->\n3. ")
                .doesNotContain("Two");
    }

    @Test
    void doneEndsWithADryRunThatMarksTheStepsAndDoesNotReachTheApp() {
        shop.page(PAGE);
        window.start(shop.write("guide.md", "# Guide\n"))
                .command("Record, or stop recording")
                .click("Start recording")
                .sees("Recording: 1 step");
        window.inBrowser("#one", "");
        window.sees("Recording: 2 steps").click("Done").sees("Dry run: 2 proved.");
        assertThat(shop.site().requests()).filteredOn("GET /"::equals).hasSize(1);
    }

    @Test
    void stepsAndTheirPicturesGoUnderTheWritersOwnSentences() {
        shop.page(PAGE);
        window.start(shop.write(
                "guide.md", "1. Open it.\n   <!-- step goTo: / -->\n2. Choose Two.\n3. Read the Desk heading.\n"));
        window.command("Steps only, under my sentences").command("A picture for each step");
        window.caretAfter("Open it").command("Record from here").sees("Recording: 0 steps");
        window.inBrowser("#two", "");
        window.awaitText("guide-two.png, crop");
        window.command("Add a screenshot of an element").sees("Click the element in the browser");
        window.inBrowser("h1", "");
        window.awaitText("![Desk on the Desk page](images/guide-desk.png)");
        window.click("Done").click("Run").sees("Passed: 4 steps");
        assertThat(shop.read("guide.md"))
                .contains("<!-- step click: {role: button, name: Two} -->\n3. Read the Desk heading.")
                .doesNotContain("Click **");
    }

    @Test
    void aFailedStepIsFixedByPointingAndARunGoesOnAfterOneThatIsDeleted() {
        shop.page(PAGE);
        String doomed = "<!-- step click: {text: Never, timeout: 50} -->\n";
        window.start(shop.write(
                "guide.md",
                "<!-- step goTo: / -->\nClick **Gone**.\n<!-- step click: {role: button, name: Gone, timeout: 50} -->\n"
                        + doomed + "<!-- step find: Desk -->\n"));
        window.click("Run").click("Fix by pointing").sees("Click the element in the browser");
        window.inBrowser("#two", "");
        window.awaitText("Click **Two**.\n<!-- step click: {role: button, name: Two, timeout: 50} -->");
        Fx.on(() -> {
            int at = window.area().getText().indexOf("Two, timeout: 50") + "Two, timeout: 50".length();
            window.area().insertText(at, "000");
        });
        window.click("Continue the run").sees("No element “Never”");
        Fx.on(() -> {
            int at = window.area().getText().indexOf(doomed);
            window.area().deleteText(at, at + doomed.length());
        });
        window.click("Retry and continue").sees("Passed: 1 step");
    }

    @Test
    void pickAndRecordFromHereReplayTheStepsAboveTheCaret() {
        shop.page(PAGE);
        window.start(shop.write(
                "guide.md", "1. Open it.\n   <!-- step goTo: / -->\n2. Go on.\n   <!-- step click: Gone -->\n"));
        window.caretAfter("Go on").sees("Click “Gone”").click("Pick").sees("Click the element in the browser");
        window.click("Cancel picking")
                .seesNo("Click the element")
                .press("Shortcut+Shift+K")
                .sees("Click the element in the browser");
        window.inBrowser("#two", "");
        window.awaitText("2. Go on.\n   <!-- step click: {role: button, name: Two} -->\n");
        window.sees("1 match").click("Highlight in the browser");
        Workshop.await(
                "the highlight",
                () -> Hands.onPage(
                        window, page -> page.locator("rehearse-overlay").count() > 0));

        window.caretAfter("Open it").command("Record from here").sees("Recording: 0 steps");
        window.inBrowser("#one", "");
        window.awaitText("goTo: / -->\n2. Click **One**.\n   <!-- step click: {role: button, name: One} -->\n");
        Hands.onPage(window, page -> {
            page.close();
            return true;
        });
        window.seesNo("Recording:").find("Run");
        assertThat(shop.site().requests()).filteredOn("GET /"::equals).hasSize(2);
    }
}
