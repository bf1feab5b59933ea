package dev.rehearse.bench;

import dev.rehearse.project.Sample;
import dev.rehearse.studio.shell.Window;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Takes a picture of every screen of the studio in both themes, into {@code app/target/screens}, and retakes the manual's. */
public final class StudioPicturesBench {
    private static final Map<String, String> IN_MANUAL = Map.of(
            "failure-light",
            "studio",
            "welcome-light",
            "studio-welcome",
            "recording-light",
            "studio-recording",
            "paused-dark",
            "studio-paused",
            "insert-light",
            "studio-insert",
            "untested-light",
            "studio-untested",
            "review-light",
            "studio-review");

    private final Window window;

    private StudioPicturesBench(Window window) {
        this.window = window;
    }

    public static void main(String[] arguments) throws Exception {
        StudioTrial.run(StudioPicturesBench.class, (folder, window) -> {
            Path project = Sample.copyTo(folder.resolve("harbor-guides"));
            StudioPicturesBench tour = new StudioPicturesBench(window);
            tour.running(project);
            tour.writing(project);
            tour.recording();
        });
    }

    private void running(Path project) throws IOException {
        window.start(null);
        take("welcome");
        window.open(project);
        window.awaitPreview("document.body.textContent", "Harbor Supply");
        take("sample");
        window.open(project.resolve("create-order.md"));
        window.awaitText("Place order");
        window.click("Run all")
                .sees("Passed:")
                .caretAfter("label: Quantity")
                .press("F9")
                .click("Switch to release 2")
                .sees("now at release 2");
        window.click("Hide").click("Refresh").sees("Needs you").press("Down").sees("It is the same control");
        take("review");
        window.click("Back to the guide").open(project.resolve("create-order.md"));
        window.awaitText("Place order");
        window.click("Run").seesNo("Failed:").sees("Fix step and sentence").sees("0 matches");
        take("failure");
        window.click("Fix step and sentence")
                .click("Only this step")
                .sees("The guide now says")
                .click("Continue the run")
                .sees("Paused before")
                .caretAfter("label: Quantity")
                .sees("1 match");
        take("paused");
        window.click("Cancel").sees("Stopped").click("Video");
        take("video");
        window.press("Esc");
    }

    private void writing(Path project) throws IOException {
        window.click("Insert step");
        take("insert");
        window.fill("What should the step do?", "screenshot").press("Enter");
        take("insert-form");
        window.press("Esc").press("Shortcut+Shift+P");
        take("commands");
        window.press("Esc").click("Export").sees("Cancel");
        take("export");
        window.press("Esc").press("Shortcut+Comma").sees("Edit as text");
        take("settings");
        window.press("Esc")
                .press("Shortcut+Shift+F")
                .fill("Search the project", "order")
                .sees("matches in")
                .press("Shortcut+R")
                .fill("Find", "step");
        take("search");
        window.press("Shortcut+7").open(Files.writeString(project.resolve("find-order.md"), """
                # Find an order

                Search when a customer asks about an order. [Sign in](sign-in.md) first.

                1. In **Search orders**, enter `Ferry`.
                2. Click **Cancel**.
                3. Click **Keep order**.

                To place a new one, see [Create an order](create.md).
                """));
        window.click("Untested (3)");
        take("untested");
        window.click("Problems (1)");
        take("problems");
    }

    private void recording() throws IOException {
        window.click("Timeline")
                .press("Shortcut+N")
                .fill("New guide", "Sign in at the desk")
                .press("Enter")
                .awaitText("# Sign in at");
        window.click("Record").click("Start recording").sees("Recording: 1 step");
        window.inBrowser("#email", "desk@harbor.example")
                .inBrowser("#password", "anchors-aweigh")
                .inBrowser("#sign-in button", "")
                .sees("Recording: 4 steps");
        take("recording");
        window.click("Done").sees("Keep in .env");
        take("password");
        window.click("Don’t keep");
    }

    private void take(String screen) throws IOException {
        for (String theme : List.of("light", "dark")) {
            // Pictures and the preview arrive in their own time, and a tour is no test of how soon.
            Deadline.sleep(900);
            Path file = Workshop.checkout().resolve("app/target/screens/" + screen + "-" + theme + ".png");
            window.shot(file);
            if (IN_MANUAL.containsKey(screen + "-" + theme)) {
                AtomicFile.copy(
                        file,
                        Workshop.checkout().resolve("docs/images/" + IN_MANUAL.get(screen + "-" + theme) + ".png"));
            }
            window.switchTheme();
        }
    }
}
