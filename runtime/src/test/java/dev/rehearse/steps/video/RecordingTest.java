package dev.rehearse.steps.video;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.RunControl;
import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Pictures;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Videos;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.video.Ffmpeg;
import dev.rehearse.video.VideoFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
    private static final double TWO_FRAMES_MS = 2000.0 / 15;
    private static final int RED = 0xff0000;
    private static final int BLUE = 0x0000ff;
    private static final String SWITCH =
            "<body style='background: #f00'><button onclick=\"document.body.style.background = '#00f'\">Paint</button>";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void useASmallOddScreen() {
        shop.settings("browser: {viewport: {width: 481, height: 271}}");
        shop.page(SWITCH);
    }

    private static boolean isPainted(Picture frame, int colour) {
        return Pictures.isNear(frame.pixel(frame.width() - 20, frame.height() / 2), colour);
    }

    private static Picture lastFrame(Path video) {
        return Videos.frameAt(video, Videos.seconds(video) - 0.03);
    }

    /**
     * Records steps, and checks that the video lasts at least as long as they did, and no longer than it was from the
     * start of its own step to the start of its encoding. Both hold however fast the machine is.
     */
    private void assertFilmedInRealTime(String name, String... steps) {
        shop.guide(
                "guide.md",
                Stream.of(
                                Stream.of("goTo: /", "record: {pointer: false, path: " + name + "}"),
                                Stream.of(steps),
                                Stream.of("stopRecord: true"))
                        .flatMap(part -> part)
                        .toArray(String[]::new));
        List<Long> marks = new ArrayList<>();
        List<StepResult> results = Workshop.passed(shop.run(new RunControl(), event -> {
                    if (event instanceof RunEvent.StepProgressed
                            || (event instanceof RunEvent.StepStarted started
                                    && started.step().action().equals("record"))) {
                        marks.add(VideoCapture.now());
                    }
                }))
                .steps();

        long least = results.subList(2, results.size() - 1).stream()
                .mapToLong(StepResult::durationMs)
                .sum();
        assertThat(1000 * Videos.seconds(shop.path(name)))
                .isBetween(least - TWO_FRAMES_MS, marks.get(1) - marks.get(0) + TWO_FRAMES_MS);
    }

    @ParameterizedTest
    @CsvSource({"a.mp4, none, true, h264", "a.gif, '', false, gif"})
    void aStillOrBusyPageGivesOneVideoAsLongAsTheClockSays(String name, String ffmpeg, boolean busy, String codec)
            throws IOException {
        shop.environment().put(Ffmpeg.VARIABLE, ffmpeg);
        shop.page("<h1 id=clock>Still</h1>"
                + (busy ? "<script>setInterval(() => clock.textContent = Date.now(), 16)</script>" : ""));

        assertFilmedInRealTime(name, "wait: 1000");

        assertThat(Videos.codecAndSize(shop.path(name))).matches(codec + ",48[01],27[01]");
        assertThat(Folders.search(shop.folder(), file -> VideoFormat.of(file).isPresent()))
                .containsExactly(shop.path(name));
    }

    @Test
    void theVideoFollowsANewTabAndPlaysInTheBrowser() throws IOException {
        shop.environment().put(Ffmpeg.VARIABLE, "none");
        shop.site().page("/blue", "<body style='background: #00f'>Second");
        shop.page("<body style='background: #f00'><a href=/blue target=_blank>Open</a>");

        assertFilmedInRealTime("a.mp4", "click: Open", "tab: newest");

        Path video = shop.path("a.mp4");

        assertThat(isPainted(Videos.frameAt(video, 0), RED)).isTrue();
        assertThat(isPainted(lastFrame(video), BLUE)).isTrue();
        byte[] bytes = Files.readAllBytes(video);
        shop.site().on("/a.mp4", exchange -> Site.send(exchange, 200, "video/mp4", bytes));
        shop.page("<video id=player src=a.mp4 muted autoplay onplay='playbackRate = 8'></video>");
        shop.passes("wait: {function: 'player.ended && player.videoWidth === 480', timeout: 20000}");
    }

    @Test
    void thePointerGlidesToItsTargetAndCaptionsAreShownAndWritten() {
        shop.page(
                "<body style='background: #fff'><button style='position: absolute; left: 20px; top: 20px; width: 60px; height: 40px; color: #ccc; border: 0'>Go</button>");
        shop.write("guide.md", """
                <!-- step goTo: / -->
                <!-- step record: {path: a.mp4, captions: true} -->

                Click **Go** & \\<wait>.
                <!-- step click: Go -->
                <!-- step hover: {selector: html, position: {x: 50, y: 40}, description: Move the pointer away} -->
                """);

        Workshop.passed(shop.run());

        Path video = shop.path("a.mp4");
        assertThat(shop.read("a.vtt"))
                .startsWith("WEBVTT")
                .contains("Click Go &amp; &lt;wait&gt;.")
                .doesNotContain("away");
        Box start = Pictures.around(Videos.frameAt(video, 0), 0x111111).orElseThrow();
        Box end = Pictures.around(lastFrame(video), 0x111111).orElseThrow();
        assertThat(start.x()).isGreaterThan(150);
        assertThat(end.x()).isBetween(48, 54);
        assertThat(end.y()).isBetween(38, 46);
        assertThat(Pictures.around(lastFrame(video), 0x29303d).orElseThrow().bottom())
                .isGreaterThan(240);
    }

    @Test
    void aPageThatIsSlowToPaintIsBlurredFromTheFirstFrame() {
        shop.page("""
                <p style="font: bold 40px monospace; color: #f00">MMMM</p>
                <script>
                  function dawdle() {
                    for (const end = Date.now() + 150; Date.now() < end; );
                    requestAnimationFrame(dawdle);
                  }
                </script>
                """);

        shop.passes("runBrowserScript: dawdle()", "record: {path: a.mp4, blur: p}", "wait: 600");

        assertThat(Videos.frames(shop.path("a.mp4"))).allSatisfy(frame -> {
            assertThat(Pictures.around(frame, RED)).isEmpty();
            assertThat(Pictures.around(frame, 0x111111)).as("the pointer").isPresent();
        });
    }

    @Test
    void secretsAndBlurredTargetsAreInNoFrameAlsoAfterANavigation() {
        String style =
                "<style>* { font: bold 40px monospace; color: #f00 } input { color: #00f; -webkit-text-stroke: 0 }</style>";
        shop.page(style + "<p class=private>MMMM</p><form action=/next><input name=q aria-label=Token size=8></form>");
        shop.site()
                .page(
                        "/next",
                        style
                                + "<p class=private>MMMM</p><p>WWWWW</p><script>document.body.style.background = '#0f0'</script>");
        shop.environment().put(Ffmpeg.VARIABLE, "none");

        shop.passes(
                "record: {path: a.gif, blur: .private, pointer: false}",
                "fill: {label: Token, value: WWWWW, secret: true}",
                "press: Enter",
                "wait: {function: document.body.style.background}",
                "stopRecord: true");

        List<Picture> frames = Videos.frames(shop.path("a.gif"));
        assertThat(isPainted(frames.get(frames.size() - 1), 0x00ff00)).isTrue();
        assertThat(frames)
                .allSatisfy(frame -> assertThat(Pictures.around(frame, RED)).isEmpty());
        assertThat(frames.stream()
                        .flatMap(frame -> Pictures.around(frame, BLUE).stream())
                        .map(Box::height))
                .as("dots, and a caret at most, but no letter")
                .isNotEmpty()
                .allMatch(height -> height < 24 || height > 36);
    }

    @Test
    void aPasswordThatTheGuideSpellsOutIsNeverInACaption() {
        shop.page(
                "<input aria-label=User><input type=password aria-label=Password><input type=password aria-label=PIN>");
        shop.write("guide.md", """
                <!-- step goTo: / -->
                <!-- step record: {path: a.mp4, captions: true, pointer: false} -->

                Use `a` and `s3sam`.
                <!-- step fill: {label: User, value: a} -->
                <!-- step fill: {label: Password, value: s3sam} -->

                Enter `4711`.
                <!-- step fill: {label: PIN, value: "4711"} -->
                """);

        Workshop.passed(shop.run());

        assertThat(shop.read("a.vtt").lines()).contains("Use a and •••.", "Enter •••.");
    }

    @Test
    void aFailedTestLeavesThePublishedVideoAndKeepsItsOwnAsEvidence() {
        shop.write("a.mp4", "published");

        RunResult result = shop.steps("record: a.mp4", "find: {text: Missing, timeout: 300}", "stopRecord: true");

        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(shop.read("a.mp4")).isEqualTo("published");
        Path evidence = result.steps().get(1).artifacts().get("video");
        assertThat(evidence).startsWith(result.out());
        assertThat(isPainted(lastFrame(evidence), RED)).isTrue();

        RunResult goneOn = shop.steps(
                "record: a.mp4", "checkVariable: {name: NONE, onFail: continue}", "wait: 50", "stopRecord: true");
        assertThat(shop.read("a.mp4")).isEqualTo("published");
        assertThat(goneOn.steps().get(4).artifacts()).containsKey("video");
    }

    @Test
    void anExistingVideoStaysUnderOverwriteFalseAndUnderFrozen() {
        shop.write("a.mp4", "published");

        assertThat(shop.passes("record: {path: a.mp4, overwrite: false}", "stopRecord: true")
                        .steps()
                        .get(1)
                        .status())
                .isEqualTo(Status.SKIPPED);
        shop.guide("guide.md", "goTo: /", "record: a.mp4", "wait: 100");
        Workshop.passed(shop.run(RunOptions.Flag.FROZEN));

        assertThat(shop.read("a.mp4")).isEqualTo("published");
    }

    @Test
    void checkpointsLeaveTheVideoAloneUntilAChangeIsApproved() throws IOException {
        shop.passes(
                "record: {path: a.mp4, checkpoints: true}",
                "runBrowserScript: document.querySelector('button').click()");
        assertThat(Folders.search(shop.path("a.mp4.checkpoints"), any -> true))
                .extracting(FileNames::lowerName)
                .containsExactly("01.png", "end.png", "start.png", "video.sha256");
        assertThat(isPainted(lastFrame(shop.path("a.mp4")), BLUE)).isTrue();
        shop.write("a.mp4", "published");

        Workshop.passed(shop.run());
        assertThat(shop.read("a.mp4")).isEqualTo("published");

        shop.page(SWITCH.replace("#f00", "#0f0"));
        assertThat(Workshop.describe(shop.run())).contains("1 checkpoint of the video", "start.png");
        assertThat(shop.read("a.mp4")).isEqualTo("published");

        shop.rehearse("approve").exits(0);
        Path own = shop.write("a.mp4.checkpoints/earlier/01.png", "mine");
        Workshop.passed(shop.run());
        assertThat(isPainted(Videos.frameAt(shop.path("a.mp4"), 0), 0x00ff00)).isTrue();

        assertThat(own).hasContent("mine");
    }

    @Test
    void aVideoWithCheckpointsIsRecordedAnewWhenItsSettingsChange() throws IOException {
        shop.passes("record: {path: a.mp4, checkpoints: true}", "wait: 10");

        shop.passes("record: {path: a.mp4, checkpoints: true, width: 240}", "wait: 10");

        assertThat(Videos.codecAndSize(shop.path("a.mp4"))).startsWith("h264,240,");
    }

    @Test
    void videosMayOverlapAndAScreenshotAmongThemShowsNoPointer() {
        shop.passes(
                "screenshot: a.png",
                "record: {path: whole.mp4, name: whole}",
                "screenshot: {path: a.png, sensitivity: exact}",
                "record: {path: small.gif, name: small, width: 240}",
                "wait: 200",
                "stopRecord: small",
                "click: Paint",
                "stopRecord: whole");

        assertThat(Videos.codecAndSize(shop.path("small.gif"))).isEqualTo("gif,240,135");
        assertThat(isPainted(lastFrame(shop.path("small.gif")), RED)).isTrue();
        assertThat(isPainted(lastFrame(shop.path("whole.mp4")), BLUE)).isTrue();
    }

    @Test
    void aPageThatCrashesStillLeavesItsVideoAsEvidence() {
        RunResult result = shop.steps("record: a.mp4", "wait: 100", "goTo: chrome://crash");

        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(isPainted(Videos.frameAt(result.steps().get(1).artifacts().get("video"), 0), RED))
                .isTrue();
        assertThat(shop.path("a.mp4")).doesNotExist();
        assertThat(encoders()).isEmpty();
    }

    @Test
    void misuseFailsWithTheRemedy() {
        assertThat(shop.fails("stopRecord: true")).contains("No video is being recorded");
        assertThat(shop.fails("record: a.mp4", "stopRecord: true")).contains("would be empty");
        assertThat(shop.fails("record: a.mp4", "record: b.mp4")).contains("recorded already");
        assertThat(shop.fails("record: ../a.mp4")).contains("outside the project");
        assertThat(shop.path("a.mp4")).doesNotExist();
    }

    @Test
    void anEncoderThatIsKilledFailsTheTestAndThePublishedVideoStays() {
        shop.write("a.mp4", "published");
        shop.guide("guide.md", "goTo: /", "record: a.mp4", "wait: 200", "stopRecord: true");

        RunResult result = shop.run(new RunControl(), event -> {
            if (event instanceof RunEvent.StepStarted started
                    && started.step().action().equals("wait")) {
                Workshop.await("ffmpeg", () -> !encoders().isEmpty());
                encoders().forEach(ProcessHandle::destroyForcibly);
            }
        });

        assertThat(Workshop.describe(result)).contains("a.mp4 was not written", "ffmpeg stopped");
        assertThat(shop.read("a.mp4")).isEqualTo("published");
    }

    @Test
    void stoppingARunWhileItEncodesLeavesNoFileAndNoProcess() {
        shop.guide("guide.md", "goTo: /", "record: a.mp4", "wait: 200", "stopRecord: true");
        RunControl control = new RunControl();

        RunResult result = shop.run(control, event -> {
            if (event instanceof RunEvent.StepProgressed progress
                    && progress.what().equals("Encoding a.mp4")) {
                control.stop();
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
            }
        });

        assertThat(result.interrupted()).isTrue();
        assertThat(shop.path("a.mp4")).doesNotExist();
        assertThat(encoders()).isEmpty();
    }

    private static List<ProcessHandle> encoders() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("-f ivf"))
                .toList();
    }
}
