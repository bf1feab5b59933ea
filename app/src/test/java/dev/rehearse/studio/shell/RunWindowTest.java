package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.image.Box;
import dev.rehearse.result.Status;
import dev.rehearse.review.Candidate;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunWindowTest {
    private static final String PAGE =
            "<button onclick=\"fetch('/one')\">One</button><button onclick=\"fetch('/two')\">Two</button>";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    private long requests(String path) {
        return shop.site().requests().stream().filter(("GET " + path)::equals).count();
    }

    private void clickGutter(int line) {
        Fx.on(() -> Window.click(window.area().getParagraphGraphic(line - 1), 0.1));
    }

    @Test
    void aRunPausesStepsFollowsEditsAndRetriesAFailedStepOnTheSamePage() {
        shop.page(PAGE);
        window.start(shop.guide(
                "guide.md",
                "goTo: /",
                "set: {WHO: Ada}",
                "click: One",
                "click: {text: Three, timeout: 200}",
                "find: One"));
        window.caretAfter("goTo");
        clickGutter(2);
        window.awaitMarks("2 breakpoint");
        window.click("Run").sees("Paused before").awaitMarks("1 pass", "2 breakpoint", "2 paused");

        Fx.on(() -> window.area().insertText(0, "# Title\n\n"));
        window.click("Step")
                .sees("Paused before: Click “One”")
                .awaitMarks("3 pass", "4 breakpoint", "4 pass", "5 paused");
        window.caretAfter("click: One").sees("1 match");
        assertThat(requests("/one")).isZero();

        window.click("Continue").sees("Failed: 1 of 1 test").sees("WHO = Ada").find("guide.md, Failed");
        window.awaitMarks("3 pass", "4 breakpoint", "4 pass", "5 pass", "6 fail", "7 skipped");
        window.awaitPreview("document.querySelector('[data-status=fail]')?.textContent", "Click “Three”");
        window.find("The page after this step");

        window.caretAfter("text: Three")
                .sees("0 matches")
                .fill("Text", "Two")
                .press("Enter")
                .sees("1 match")
                .awaitText("text: Two");
        // Not confirmed with Enter: a run takes what is still being typed.
        window.fill("Timeout", "30000");
        window.click("Retry and continue")
                .sees("Passed: 2 steps")
                .awaitMarks("3 pass", "4 breakpoint", "4 pass", "5 pass", "6 pass", "7 pass");
        Fx.eventually(() -> assertThat(List.of(requests("/"), requests("/one"), requests("/two")))
                .containsExactly(1L, 1L, 1L));
        assertThat(shop.read("guide.md")).contains("timeout: 30000");

        window.caretAfter("click: One").command("Run only this step").sees("Passed: 1 step");
        Fx.eventually(() -> assertThat(requests("/one")).isEqualTo(2));
    }

    @Test
    void anEditDuringAPauseCounts() {
        CompletableFuture<Boolean> pauseAsked = new CompletableFuture<>();
        shop.site().on("/", exchange -> {
            pauseAsked.join();
            Site.send(exchange, 200, "text/html", PAGE);
        });
        window.start(
                shop.guide("guide.md", "goTo: {url: /, timeout: 60000}", "click: Two", "click: One", "find: Never"));
        window.click("Run").awaitMarks("1 running");
        window.click("Pause the run");
        pauseAsked.complete(true);
        window.sees("Paused before: Click “Two”");
        Fx.on(() -> window.area().deleteText(1, 0, 2, 0));
        window.caretAfter("Never").type(" ever").click("Continue");

        window.sees("See “Never ever”");
        Fx.eventually(
                () -> assertThat(List.of(requests("/one"), requests("/two"))).containsExactly(1L, 0L));
    }

    @Test
    void stopEndsAWait() {
        window.start(shop.guide("guide.md", "set: {A: 1}", "wait: 600000"));
        window.click("Run").awaitMarks("1 pass", "2 running");

        window.click("Cancel").sees("Stopped after 1 step");
    }

    @Test
    void aBrowserThatWasClosedIsOpenedAgain() {
        window.start(shop.page(PAGE).guide("guide.md", "goTo: /", "click: One"));
        window.click("Run").sees("Passed: 2 steps");
        LiveSession live = Fx.get(() -> window.workspace().browser.started().orElseThrow());
        live.submit(state ->
                        state.attempt(() -> state.session().orElseThrow().page().close()))
                .join();

        window.caretAfter("click: One")
                .sees("No page open")
                .command("Slow motion")
                .press("F8");

        Fx.eventually(() -> assertThat(requests("/one")).isEqualTo(2));
    }

    @Test
    void aBehaveFileIsSteppedThroughLineByLine() {
        shop.page(PAGE);
        window.start(shop.write("shop.behave", """
                [test Buy]
                open chrome
                navigate to "%s/"
                run action Press
                [endtest]
                [action Press]
                click selector=button
                [endaction]
                """.formatted(shop.site().origin())));
        window.caretAfter("click selector")
                .sees("another tool’s format")
                .press("F9")
                .caretAfter("open")
                .click("Step");
        window.awaitMarks("2 pass", "3 paused", "7 breakpoint");
        window.click("Continue").awaitMarks("2 pass", "3 pass", "4 running", "7 breakpoint", "7 paused");
        window.click("Step").sees("Passed:");
        Fx.eventually(() -> assertThat(requests("/one")).isEqualTo(1));
    }

    @Test
    void aCommandIsShownAndRunsOnlyWithConsent() {
        window.start(shop.guide("guide.md", "runShell: echo done >> ran.txt", "wait: {ms: 1, disabled: true}"));
        window.click("Run")
                .sees("Run this on your computer?")
                .sees("echo done >> ran.txt")
                .press("Space")
                .press("Enter")
                .click("Don’t run")
                .sees("declined")
                .sees("Failed:");
        assertThat(shop.path("ran.txt")).doesNotExist();
    }

    @Test
    void trustInAProjectIsRememberedUntilItIsTakenBack() {
        window.start(shop.guide("guide.md", "runShell: echo done >> ran.txt", "wait: {ms: 1, disabled: true}"));
        window.click("Run all")
                .click("Always in this project")
                .sees("Passed: 1 step")
                .find("guide.md, Passed");
        window.quit();
        window.start(shop.path("guide.md")).find("guide.md, Passed");
        window.click("Run").sees("Passed: 1 step").sees("1 skipped");
        assertThat(shop.read("ran.txt").lines()).hasSize(2);

        window.command("Run commands without asking")
                .click("Run")
                .sees("Run this on your computer?")
                .click("Don’t run");
    }

    @Test
    void aBrowserProgramThatWasJustTypedNeedsConsent() {
        window.start(shop.guide("guide.md", "goTo: /")).open(shop.path("rehearse.yaml"));
        window.awaitText("origin");
        window.caretAfter("\n")
                .type("browser: {path: ./tool}")
                .press("Ctrl+Tab")
                .awaitText("goTo");

        window.click("Run").sees("./tool").click("Don’t run").sees("Nothing was run");
    }

    @Test
    void screenshotAndVideoAddTheirStepsAndTakeTheirFiles() {
        shop.page(PAGE).settings("browser: {viewport: {width: 400, height: 240}}");
        window.start(shop.write(
                "pay.md",
                "# Pay\n\n1. Open it.\n   <!-- step goTo: / -->\n2. Click **One**.\n   <!-- step click: One -->\n"));
        window.caretAfter("Open it").click("Screenshot").sees("Passed: 2 steps");
        window.awaitText(
                "goTo: / -->\n\n   ![Pay](images/pay.png)\n   <!-- step screenshot: images/pay.png -->\n2. Click");
        window.awaitPreview("document.images[0]?.naturalWidth", "400");

        window.click("Video").click("Animated GIF").sees("pay.gif is ready");
        window.awaitText("\n\n![Pay](videos/pay.gif)\n<!-- step stopRecord: true -->\n");
        window.awaitPreview("document.images[1]?.naturalWidth", "400");
        assertThat(Fx.get(() -> window.workspace().run.result.get().status())).isEqualTo(Status.PASS);

        shop.page(PAGE + "<p>News</p>");
        window.click("Run").click("Review the picture").sees("Changed");
        assertThat(Fx.get(window::words)).doesNotContain("Play");
        Candidate changed = Fx.get(
                () -> Candidate.in(List.of(window.workspace().run.result.get())).get(0));
        Box news = new Box(0, 30, 400, 60);
        Fx.on(() -> {
            window.document()
                    .replaceText(
                            window.document().text().replace("screenshot: images/pay", "screenshot: images/other"));
            window.workspace().review.ignore(changed, news);
        });
        window.sees("no longer where it was").click("OK");
        Fx.on(() -> {
            window.document().replaceText(window.document().text().replace("images/other", "images/pay"));
            window.workspace().review.ignore(changed, news);
        });
        window.awaitText("{path: images/pay.png, ignore: [{x: 0, y: 30, width: 400, height: 60}]}");
        window.click("Back to the guide").click("Run again").sees("Passed: 5 steps");
    }
}
