package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RefreshWindowTest {
    private static final String PAGE =
            "<form onsubmit=\"fetch('/saved?' + new URLSearchParams(new FormData(this))); return false\">%s<button id=save>%s</button></form>";
    private static final String GUIDE = """
            1. Open it.
               <!-- step goTo: / -->
            2. Click **Save**.
               <!-- step click: {role: button, name: Save} -->
               <!-- step screenshot: a.png -->
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @BeforeEach
    void passOnce() {
        shop.settings("browser: {viewport: 500x200}\ntimeout: 1000")
                .page(PAGE.formatted("", "Save"))
                .site()
                .file("/saved", "text/plain", "");
        shop.write("guide.md", GUIDE);
        shop.rehearse("run").exits(0);
    }

    @Test
    void acceptingAllTurnsTheGuideGreenAndIsTakenBackAfterARestart() {
        shop.page(PAGE.formatted("", "Publish"));
        window.start(shop.path("guide.md"))
                .click("Refresh")
                .sees("“Save” is now “Publish”")
                .find("2. Click **Publish**.");
        int requests = shop.site().requests().size();

        window.click("Accept all").sees("Up to date").click("Back to the guide").find("guide.md, Passed");

        window.awaitText("name: Publish");
        Fx.eventually(() -> assertThat(window.marks()).contains("2 pass", "4 pass", "5 pass"));
        assertThat(shop.site().requests()).hasSize(requests);
        window.quit();
        window.start(shop.path("guide.md"))
                .click("Review")
                .click("Take back all (3 files)")
                .awaitWholeText(GUIDE);
    }

    @Test
    void aControlThatIsGoneIsFixedByPointingAndTheRefreshGoesOn() {
        shop.page("<p><a id=other href=/saved onclick='return false'>Keep it</a> <a href=/x>Help</a>");
        window.start(shop.path("guide.md"))
                .click("Refresh")
                .sees("Needs you")
                .click("Open the guide at this point")
                .click("Fix by pointing")
                .sees("Click the element");

        window.inBrowser("#other", "").click("Accept all").sees("Up to date");

        assertThat(shop.read("guide.md")).contains("Click **Keep it**.");
    }

    @Test
    void theStepsForANewRequiredFieldAreRecordedAndTheRefreshGoesOn() {
        shop.page(PAGE.formatted("<label>Reason <input id=why name=why required></label>", "Save"));
        window.start(shop.path("guide.md"))
                .click("Refresh")
                .sees("Needs you")
                .click("Open the guide at this point")
                .click("Record the missing steps")
                .sees("Recording: 0 steps");

        window.inBrowser("#why", "Typo")
                .sees("Recording: 1 step")
                .click("Done")
                .sees("a.png")
                .click("Accept all")
                .sees("Up to date");

        assertThat(shop.read("guide.md")).containsSubsequence("2. In **Reason**, enter `Typo`.", ". Click **Save**.");
        assertThat(shop.site().requests()).contains("GET /saved?why=Typo");
    }

    @Test
    void theResultsOfARefreshInCiOpenInTheSameReview() {
        shop.page(PAGE.formatted("", "Publish"));
        shop.rehearse("refresh", "--frozen", "--out", "ci").exits(1);
        window.computer.chosen.add(shop.path("ci"));

        window.start(shop.path("guide.md"))
                .click("Review")
                .click("Open results folder…")
                .sees("“Save” is now “Publish”")
                .click("Accept all")
                .awaitText("Click **Publish**.");

        shop.rehearse("run", "--frozen").exits(0);
    }
}
