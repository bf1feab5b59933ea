package dev.rehearse.steps.screenshot;

import static dev.rehearse.testing.Workshop.passed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.RunOptions;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Pictures;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Videos;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CaptureTest {
    private static final String PLAIN = "<style>body { margin: 0; font: 16px sans-serif }</style>";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void useASmallScreen() {
        shop.settings("browser: {viewport: {width: 500, height: 300}}");
    }

    private Picture picture(String name) {
        return Picture.read(shop.path(name));
    }

    private void serveLate(String path, String type, byte[] content) {
        shop.site().on(path, exchange -> {
            Deadline.sleep(400);
            Site.send(exchange, 200, type, content);
        });
    }

    private static byte[] square(java.awt.Color colour) {
        return Drawings.png(Drawings.draw(40, 40, pen -> {
            pen.setColor(colour);
            pen.fillRect(0, 0, 40, 40);
        }));
    }

    @Test
    void twentyCapturesAreEqualDespiteCaretSpinnerTransitionAndLateFont() throws IOException {
        Path font = Folders.search(
                        Path.of("/usr/share/fonts"),
                        file -> FileNames.lowerName(file).matches(".*mono.*\\.ttf"))
                .get(0);
        serveLate("/late.ttf", "font/ttf", Files.readAllBytes(font));
        shop.page(PLAIN + """
                <style>
                  @font-face { font-family: Late; src: url(late.ttf); font-display: swap }
                  @keyframes spin { to { rotate: 360deg } }
                  .spinner { width: 30px; height: 30px; border-top: 4px solid red; animation: spin .7s linear infinite }
                  h1 { transition: translate 3s } .on h1 { translate: 100px; font-family: Late, serif }
                </style>
                <h1>Orders</h1><div class=spinner></div><input aria-label=Name onclick="document.body.className = 'on'">
                <svg width=40 height=40><circle r=9 cy=20><animate attributeName=cx to=40 dur=1s repeatCount=indefinite /></circle></svg>
                """);
        List<String> steps = new ArrayList<>(List.of("click: {label: Name}"));
        steps.addAll(Collections.nCopies(20, "screenshot: {path: a.png, sensitivity: exact}"));
        steps.add("runBrowserScript: {script: 'document.fonts.check(\"9px Late\")', output: 'true'}");

        assertThat(shop.passes(steps.toArray(String[]::new)).pictures()).hasSize(1);
        assertThat(shop.passes("click: {label: Name}", "screenshot: {path: a.png, sensitivity: exact}")
                        .pictures())
                .isEmpty();
    }

    @Test
    void aFullPageHasItsLazyImagesAndItsStickyHeaderOnce() {
        serveLate("/native.png", "image/png", square(java.awt.Color.GREEN));
        serveLate("/scripted.png", "image/png", square(java.awt.Color.BLUE));
        shop.page(PLAIN + """
                <header style="position: sticky; top: 0; height: 20px; background: #f00"></header>
                <div style="height: 1500px"></div><img id=scripted width=40 height=40 style="display: block">
                <div style="height: 3500px"></div><img loading=lazy src=native.png width=40 height=40 style="display: block">
                <script>new IntersectionObserver(([e]) => { if (e.isIntersecting) scripted.src = "scripted.png" }).observe(scripted)</script>
                """);

        shop.passes(
                "scroll: {y: 400}",
                "screenshot: {path: a.png, fullPage: true}",
                "runBrowserScript: {script: scrollY, output: '400'}");

        Picture page = picture("a.png");
        assertThat(page.size()).isEqualTo("500×5100");
        assertThat(Pictures.count(page, 0x00ff00)).isEqualTo(1600);
        assertThat(Pictures.count(page, 0x0000ff)).isEqualTo(1600);
        assertThat(Pictures.around(page, 0xff0000)).contains(new Box(0, 0, 500, 20));
    }

    @Test
    void aVisibleBrowserOnAHiDpiDesktopGivesTheSamePixelsAndIsFilmedToo() throws Exception {
        shop.page(
                "<h1>Orders</h1><select><option>Open</select><button onclick=\"document.body.style.background = '#00f'\">Paint</button><p style='height: 900px'>Small print</p>");
        String screenshot = "screenshot: {path: a.png, sensitivity: exact}";
        shop.passes(screenshot);
        shop.guide("guide.md", "goTo: /", screenshot, "record: a.mp4", "click: Paint");
        shop.environment().put("GDK_SCALE", "2");

        Process headed = shop.process("run", "--headed").start();

        assertThat(new String(headed.getInputStream().readAllBytes(), UTF_8))
                .contains("PASS Tests: 1 passed")
                .doesNotContain("WARN");
        assertThat(headed.waitFor()).isZero();
        Path video = shop.path("a.mp4");
        assertThat(Videos.codecAndSize(video)).isEqualTo("h264,500,300");
        assertThat(Pictures.isNear(
                        Videos.frameAt(video, Videos.seconds(video) - 0.03).pixel(400, 250), 0x0000ff))
                .isTrue();
    }

    @Test
    void aPersonsMouseOverAVisibleBrowserChangesNoPicture() {
        shop.page("<style>a { display: block; padding: 30px; background: #eee } a:hover { background: #f00 }</style>"
                + "<a href=#>Stay</a><a href=/?next>Leave</a><a>Other</a>");
        String[] steps = {"goTo: /", "click: Stay", "screenshot: a.png", "click: Leave", "screenshot: b.png"};
        shop.guide("guide.md", steps);
        Workshop.passed(shop.run());
        TestCase test = shop.plan().tests().get(0);

        try (LiveSession live =
                new LiveSession(shop.project(), RunOptions.DEFAULT.with(RunOptions.Flag.HEADED, true))) {
            for (Step step : test.steps()) {
                Plan one = Plan.of(test.withSteps(List.of(step)));
                Workshop.passed(live.run(one, LiveSession.Portion.FURTHER, new RunControl(), event -> {})
                        .join());
                new Person(live).hovers("text=Other");
            }
        }
    }

    @Test
    void aPageThatLoadsSlowlyUnderThePointerShowsNoHoverInAVisibleBrowser() {
        String link =
                "<style>a { display: block; padding: 30px; background: #eee } a:hover { background: #f00 }</style><a href=/next>Go</a>";
        shop.page(link)
                .site()
                .page("/next", link + "<script src=/slow.js></script>")
                .on("/slow.js", exchange -> {
                    Deadline.sleep(1200);
                    Site.send(exchange, 200, "text/javascript", "");
                });
        shop.guide("guide.md", "goTo: /", "click: Go", "screenshot: a.png");

        passed(shop.run(RunOptions.Flag.HEADED));

        assertThat(Pictures.around(picture("a.png"), 0xff0000)).isEmpty();
    }

    @Test
    void aCropShowsTheSameHoverInAVisibleBrowserAsInAHeadlessOne() {
        shop.page(
                "<style>a { position: absolute; inset: 150px auto auto 250px; width: 90px; height: 40px; background: #eee }"
                        + " a:hover { background: #f00 }</style><a id=a href=#></a>");
        shop.guide(
                "guide.md",
                "goTo: /",
                "hover: '#a'",
                "screenshot: {path: a.png, crop: {selector: '#a', padding: 10}}",
                "screenshot: {path: a.jpg, crop: {selector: '#a', padding: 10}}");

        passed(shop.run(RunOptions.Flag.HEADED));

        assertThat(Pictures.around(picture("a.png"), 0xff0000)).contains(new Box(10, 10, 90, 40));
        assertThat(passed(shop.run()).pictures()).isEmpty();
    }

    @Test
    void aTargetThatIsPartlyOffScreenIsCapturedWhole() {
        shop.page(PLAIN + """
                <header style="position: fixed; inset: 0 0 auto; height: 30px; background: #000"></header>
                <div style="height: 250px"></div><div id=low style="width: 100px; height: 100px; background: #f00"></div>
                <div id=tall style="width: 700px; height: 900px; background: #0f0"></div>
                <div style="height: 100px; overflow: auto"><div id=inner style="width: 50px; height: 250px; background: #00f"></div></div>
                """);

        shop.passes(
                "screenshot: {path: low.png, crop: '#low'}",
                "screenshot: {path: tall.png, crop: '#tall'}",
                "screenshot: {path: inner.png, crop: '#inner'}",
                "runBrowserScript: {script: scrollY, output: '0'}");

        assertThat(picture("low.png").size()).isEqualTo("100×100");
        assertThat(Pictures.count(picture("low.png"), 0xff0000)).isEqualTo(100 * 100);
        assertThat(Pictures.count(picture("tall.png"), 0x00ff00)).isEqualTo(700 * 900);
        assertThat(Pictures.count(picture("inner.png"), 0x0000ff)).isEqualTo(50 * 250);
    }

    @Test
    void aCropIsRightOnAPageThatOverflowsToTheLeftAndOnOneThatAPhoneShrinks() {
        shop.page("<html dir=rtl><div id=wide style='width: 900px; height: 50px; background: #f00'></div>");
        shop.passes("screenshot: {path: left.png, crop: '#wide'}");
        shop.settings("browser: {device: Pixel 7}");
        shop.page("<div id=box style='margin: 600px; width: 200px; height: 100px; background: #f00'></div>");
        shop.passes("screenshot: {path: phone.png, crop: '#box'}");

        assertThat(picture("left.png").size()).isEqualTo("900×50");
        assertThat(Pictures.count(picture("left.png"), 0xff0000)).isEqualTo(900 * 50);
        Picture phone = picture("phone.png");
        assertThat((double) Pictures.count(phone, 0xff0000)).isGreaterThan(0.95 * phone.width() * phone.height());
        assertThat(phone.width())
                .isCloseTo((int) (200 * Pictures.notes(shop.path("phone.png")).scale()), within(4));
    }

    @Test
    void aPageInAnEndlessLoopFailsInTime() {
        shop.page("<script>function hang() { for (;;); }</script>");

        assertThat(shop.fails(
                        "runBrowserScript: void (window.getComputedStyle = hang)",
                        "screenshot: {path: a.png, timeout: 100}"))
                .contains("endless loop");
    }

    @Test
    void cropsTakePaddingSeveralTargetsRectanglesAndFramesAtAnyScale() {
        shop.settings("browser: {viewport: {width: 500, height: 300}, scale: 2}");
        shop.site()
                .page(
                        "/inner",
                        PLAIN + "<p style='margin: 10px; width: 80px; height: 30px; background: #00f'>Inside</p>");
        shop.page("""
                <style>div, iframe { position: absolute; width: 40px; height: 20px; background: #f00; border: 0 }</style>
                <div id=a style="left: 50px; top: 50px"></div><div id=b style="left: 150px; top: 100px"></div>
                <iframe src="%s/inner" style="left: 300px; top: 150px; width: 150px; height: 100px"></iframe>
                """.formatted(shop.site().otherOrigin()));

        shop.passes(
                "screenshot: {path: padded.png, crop: {selector: '#a', padding: 10}}",
                "screenshot: {path: both.png, crop: {targets: ['#a', '#b'], padding: {left: 5}}}",
                "screenshot: {path: part.jpg, crop: {x: 40, y: 40, width: 30, height: 20}}",
                "screenshot: {path: framed.png, crop: {text: Inside, frame: iframe}}");

        assertThat(picture("padded.png").size()).isEqualTo("120×80");
        assertThat(Pictures.around(picture("padded.png"), 0xff0000)).contains(new Box(20, 20, 80, 40));
        assertThat(picture("both.png").size()).isEqualTo("290×140");
        assertThat(picture("part.jpg").size()).isEqualTo("60×40");
        assertThat(Pictures.around(picture("framed.png"), 0x0000ff)).contains(new Box(0, 0, 160, 60));
        assertThat(Pictures.text(shop.path("framed.png"))).containsExactly("Inside");
        assertThat(passed(shop.run()).pictures()).isEmpty();
    }

    @Test
    void aMaskHoldsWhileThePageKeepsReplacingItsElement() {
        shop.page("""
                <p>Last updated <span id=holder></span></p>
                <script>setInterval(() => holder.innerHTML = `<b class=clock style="font-family: monospace">${Date.now()}</b>`, 5)</script>
                """);

        shop.passes("screenshot: {path: a.png, mask: .clock}");

        assertThat(passed(shop.run()).pictures()).isEmpty();
        assertThat(Pictures.text(shop.path("a.png"))).containsExactly("Last updated");
    }

    @Test
    void aPageThatNeverRestsFailsAndSaysWhere() {
        shop.page(
                "<p id=c style='position: absolute; left: 200px; top: 100px; margin: 0'></p><script>setInterval(() => c.textContent = Math.random(), 5)</script>");

        assertThat(shop.fails("screenshot: {path: a.png, timeout: 400}"))
                .contains("did not come to rest", "mask")
                .containsPattern("x: 2\\d\\d, y: 10\\d");
        assertThat(shop.path("a.png")).doesNotExist();
        shop.passes("screenshot: {path: a.png, ignore: {x: 190, y: 90, width: 250, height: 40}}");
        assertThat(passed(shop.run()).pictures()).isEmpty();
    }

    @Test
    void anImageThatNeverArrivesIsNamed() {
        shop.site().hang("/never.png");
        shop.page(
                "<button onclick=\"document.body.append(Object.assign(new Image(50, 50), {src: 'never.png'}))\">Show</button>");

        assertThat(shop.fails("click: Show", "screenshot: {path: a.png, timeout: 300}"))
                .contains("never.png did not load");
    }

    @Test
    void aPageWithoutScriptsOrWithAStrictPolicyIsCaptured() {
        shop.site().on("/", exchange -> {
            exchange.getResponseHeaders()
                    .set("Content-Security-Policy", "default-src 'none'; require-trusted-types-for 'script'");
            Site.send(exchange, 200, "text/html", "<p>Public</p><p id=key>Private</p>" + "<br>".repeat(40));
        });
        String step = "screenshot: {path: a.png, fullPage: true, mask: '#key', annotations: {outline: Public}}";
        shop.passes(step);
        shop.settings("browser: {viewport: {width: 500, height: 300}, javaScript: false}");

        assertThat(shop.passes(step).pictures()).isEmpty();
        assertThat(Pictures.text(shop.path("a.png"))).containsExactly("Public");
        assertThat(Pictures.count(picture("a.png"), 0xe11d48)).isPositive();
    }

    @Test
    void aPagePastThePixelLimitIsRefusedBeforeItIsCaptured() {
        shop.page("<div style='height: 200000px'></div>");

        assertThat(shop.fails("screenshot: {path: a.png, fullPage: true}")).contains("the limit is 50 million");
    }

    @Test
    void findImageFindsAnIconOnlyWhileItIsShown() throws IOException {
        shop.page(
                "<svg id=icon width=24 height=24><path d='M2 22 12 2 22 22Z' fill=teal /></svg><button onclick='icon.remove()'>Hide</button>");
        shop.passes("screenshot: {path: icon.png, crop: '#icon'}");

        assertThat(shop.fails("findImage: icon.png", "click: Hide", "findImage: {path: icon.png, timeout: 200}"))
                .contains("icon.png (24×24) was not on the screen");
        assertThat(shop.fails("findImage: other.png")).contains("There is no file other.png");
    }
}
