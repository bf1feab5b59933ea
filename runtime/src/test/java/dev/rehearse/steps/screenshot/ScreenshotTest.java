package dev.rehearse.steps.screenshot;

import static dev.rehearse.testing.Workshop.passed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Picture;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Pictures;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenshotTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void useASmallScreen() {
        shop.settings("browser: {viewport: {width: 500, height: 300}}");
        shop.page(form("Save", "#2563eb"));
    }

    private static String form(String label, String colour) {
        return "<h1>Order</h1><button style='border: 0; width: 120px; color: #fff; background: %s'>%s</button>"
                .formatted(colour, label);
    }

    private byte[] baseline() {
        return Picture.bytesOf(shop.path("a.png"));
    }

    @Test
    void aNewPictureIsCreatedAndAPassingOneIsNeverRewritten() throws IOException {
        assertThat(shop.passes("screenshot: a.png").pictures())
                .extracting(PictureChange::kind)
                .containsExactly(PictureChange.Kind.NEW);
        FileTime longAgo = FileTime.fromMillis(1_000_000);
        Files.setLastModifiedTime(shop.path("a.png"), longAgo);

        assertThat(passed(shop.run()).pictures()).isEmpty();
        shop.page(form("Save", "#2563ec"));
        assertThat(shop.passes("screenshot: {path: a.png, overwrite: true}").pictures())
                .isEmpty();

        assertThat(Files.getLastModifiedTime(shop.path("a.png"))).isEqualTo(longAgo);
    }

    @Test
    void oneChangedWordFailsInWordsAndTheBaselineStays() {
        shop.passes("screenshot: a.png");
        byte[] approved = baseline();
        shop.page(form("Save order", "#2563eb"));

        RunResult result = shop.run();

        assertThat(result.steps().get(1).message())
                .contains("a.png has changed", "“Save” is now “Save order”", "rehearse approve");
        assertThat(result.status()).isEqualTo(Status.FAIL);
        PictureChange change = result.pictures().get(0);
        assertThat(change.expected()).hasBinaryContent(approved);
        assertThat(Pictures.count(Picture.read(change.diff()), 0xff0000)).isPositive();
        assertThat(baseline()).isEqualTo(approved);
    }

    @Test
    void oneChangedColourFailsUnlessTheStepAllowsIt() {
        shop.passes("screenshot: a.png");
        shop.page(form("Save", "#1d4ed8"));

        assertThat(shop.fails("screenshot: {path: a.png, timeout: 100}")).contains("pixels changed");
        shop.passes(
                "screenshot: {path: a.png, maxVariation: 0.05}",
                "screenshot: {path: a.png, sensitivity: loose}",
                "screenshot: {path: a.png, threshold: 0.3}",
                "screenshot: {path: a.png, ignore: {x: 0, y: 60, width: 200, height: 60}}");
    }

    @Test
    void aChangedSizeFailsWithBothSizes() {
        shop.passes("screenshot: a.png");
        shop.settings("browser: {viewport: {width: 500, height: 301}}");

        assertThat(shop.fails("screenshot: {path: a.png, timeout: 100, maxVariation: 1}"))
                .contains("500×300", "500×301");
    }

    @Test
    void aPageThatIsLateIsWaitedFor() {
        shop.passes("screenshot: a.png");
        shop.page(form("Loading", "#999") + "<script>setTimeout(() => document.body.innerHTML = `"
                + form("Save", "#2563eb") + "`, 600)</script>");

        passed(shop.run());
    }

    @Test
    void anImageThatIsStillOnItsWayIsNotMissed() {
        String button = "<a onclick=\"document.body.append(Object.assign(new Image(), {src: 'late.png'}))\">Show</a>";
        shop.site().on("/late.png", exchange -> {
            Deadline.sleep(500);
            Site.send(exchange, 200, "image/png", Drawings.label("Late"));
        });
        shop.page(button);
        shop.passes("screenshot: a.png");

        assertThat(shop.fails("click: Show", "screenshot: a.png")).contains("a.png has changed");
    }

    @Test
    void aFrozenRunFailsOnAMissingBaselineAndCreatesNothing() {
        shop.guide("guide.md", "goTo: /", "screenshot: images/a.png");

        RunResult result = shop.run(RunOptions.Flag.FROZEN);

        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(result.pictures()).extracting(PictureChange::kind).containsExactly(PictureChange.Kind.MISSING);
        assertThat(shop.path("images")).doesNotExist();
    }

    @Test
    void onlyUpdateAndOverwriteReplaceAChangedBaseline() {
        shop.passes("screenshot: a.png");
        shop.page(form("Send", "#2563eb"));
        assertThat(shop.steps("screenshot: {path: a.png, overwrite: false}")
                        .steps()
                        .get(1)
                        .status())
                .isEqualTo(Status.SKIPPED);
        assertThat(Pictures.text(shop.path("a.png"))).contains("Save");

        assertThat(shop.steps("screenshot: {path: a.png, overwrite: aboveVariation, timeout: 100}")
                        .status())
                .isEqualTo(Status.WARNING);
        assertThat(Pictures.text(shop.path("a.png"))).contains("Send");

        shop.page(form("Submit", "#2563eb"));
        shop.guide("guide.md", "goTo: /", "screenshot: {path: a.png, timeout: 100}");
        assertThat(shop.run(RunOptions.Flag.UPDATE).exitCode()).isZero();
        assertThat(Pictures.text(shop.path("a.png"))).contains("Submit");
    }

    @Test
    void aBaselineFromAnotherPlatformIsComparedByItsText() throws IOException {
        shop.passes("screenshot: a.png");
        PictureNotes here = Pictures.notes(shop.path("a.png"));
        Files.write(
                shop.path("a.png"),
                new PictureNotes("mac", "other", 1, here.text(), List.of(), List.of())
                        .addTo(Drawings.label("Other pixels")));

        RunResult same = shop.run();
        assertThat(same.status()).isEqualTo(Status.WARNING);
        assertThat(same.steps().get(1).message()).contains("macOS", "pixels were not compared");

        shop.page(form("Send", "#2563eb"));
        assertThat(shop.fails("screenshot: {path: a.png, timeout: 100}")).contains("“Save” is now “Send”");
    }

    @Test
    void aBaselineWithoutNotesIsComparedByPixels() throws IOException {
        shop.passes("screenshot: a.png");
        Files.write(
                shop.path("a.png"), Drawings.png(ImageIO.read(shop.path("a.png").toFile())));
        assertThat(PictureNotes.in(baseline())).isEmpty();

        passed(shop.run());
        shop.page(form("Send", "#2563eb"));
        assertThat(shop.fails("screenshot: {path: a.png, timeout: 100}")).contains("pixels changed");
    }

    @Test
    void theNotesHoldOnlyTextThatThePictureShows() {
        shop.page("""
                <p>Shown <b>in bold</b></p><p hidden>Hidden</p><p style="opacity: 0">Clear</p><input value=Typed>
                <input type=password value=Dots><details><summary>More</summary>Folded</details>
                <p style="margin-top: 600px">Below</p>
                """);

        shop.passes("screenshot: a.png");

        assertThat(Pictures.text(shop.path("a.png"))).containsExactly("Shown in bold", "Typed", "More");
    }

    @Test
    void aDamagedBaselineOrAPathOutsideTheProjectFailsAndNothingIsWritten() {
        shop.write("a.png", "version https://git-lfs.github.com/spec/v1");
        String outside = "../" + shop.folder().getFileName() + "-outside.png";

        assertThat(shop.fails("screenshot: a.png")).contains("git lfs pull");
        assertThat(shop.read("a.png")).startsWith("version");
        assertThat(shop.fails("screenshot: " + outside)).contains("outside the project");
        assertThat(shop.path(outside)).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "screenshot: a.gif | must end in .png or .jpg",
                "screenshot: {path: a.png, crop: {x: 1, y: 1}} | needs “width”",
                "screenshot: {path: a.png, crop: {selectr: a}} | Did you mean “selector”",
                "screenshot: {path: a.png, crop: {selector: a, padding: -1}} | must be at least 0",
                "screenshot: {path: a.png, crop: []} | “crop” needs an element",
                "screenshot: {path: a.png, maxVariation: 5} | must be at most 1",
                "screenshot: {path: a.png, annotations: {label: Here}} | needs just one of",
                "screenshot: {path: a.png, annotations: {callout: Save}} | needs words",
                "record: a.avi | must end in .mp4",
                "record: {path: a.mp4, checkpoints: {maxVariatio: 0}} | Did you mean “maxVariation”"
            })
    void aStepThatIsWrongIsAProblemBeforeAnythingRuns(String step, String message) {
        shop.guide("guide.md", "goTo: /", step);

        assertThat(shop.plan().problems()).singleElement().satisfies(problem -> {
            assertThat(problem.message()).contains(message);
            assertThat(problem.location().line()).isEqualTo(2);
        });
    }
}
