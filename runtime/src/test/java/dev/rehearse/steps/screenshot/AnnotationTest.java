package dev.rehearse.steps.screenshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.testing.Pictures;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AnnotationTest {
    private static final int INK = 0xe11d48;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void useASmallScreen() {
        shop.settings("browser: {viewport: {width: 500, height: 300}}");
    }

    private static String buttonAt(int left) {
        return "<button style='position: absolute; left: %dpx; top: 100px; width: 80px; height: 30px'>Save</button>"
                .formatted(left);
    }

    private Optional<Box> ink(String name) {
        return Pictures.around(Picture.read(shop.path(name)), INK);
    }

    @Test
    void anAnnotationFollowsItsTargetAndLeavesThePageAsItWas() {
        shop.page(buttonAt(100));
        shop.passes("screenshot: {path: a.png, annotations: {outline: Save}}", "screenshot: after.png");
        shop.page(buttonAt(300));
        shop.passes("screenshot: {path: b.png, annotations: {outline: Save}}");

        assertThat(ink("a.png")).contains(new Box(94, 94, 92, 42));
        assertThat(ink("b.png")).contains(new Box(294, 94, 92, 42));
        assertThat(ink("after.png")).isEmpty();
    }

    @Test
    void eachKindIsDrawnOnItsSideAboveAModalDialogAndACropGrowsToHoldIt() {
        shop.page("<dialog style='inset: 0; margin: 0; padding: 0; border: 0; width: 400px; height: 250px'>"
                + buttonAt(200) + "</dialog><script>document.querySelector('dialog').showModal()</script>");

        shop.passes(
                "screenshot: {path: arrow.png, annotations: {arrow: Save, position: left}}",
                "screenshot: {path: badge.png, annotations: {badge: Save, position: right}}",
                "screenshot: {path: callout.png, annotations: {callout: Save, label: '<b>Here</b>', position: bottom}}",
                "screenshot: {path: crop.png, crop: Save, annotations: {arrow: Save, position: top}}");

        assertThat(ink("arrow.png").orElseThrow().right()).isBetween(185, 200);
        assertThat(ink("badge.png").orElseThrow().x()).isBetween(280, 295);
        assertThat(ink("callout.png").orElseThrow().y()).isBetween(130, 145);
        assertThat(Pictures.text(shop.path("callout.png"))).containsExactly("Save", "<b>Here</b>");
        assertThat(ink("crop.png").orElseThrow().height()).isGreaterThan(55);
    }

    @Test
    void blurredMaskedAndSecretTextLeavesNoTraceInPixelsOrNotes() throws IOException {
        for (String hidden : List.of("alpha-1111", "omega-9876")) {
            shop.page("""
                    <style>* { font-family: monospace }</style><p>Account</p>
                    <p class=blurred>%1$s <b>%1$s</b></p><input class=blurred value=%1$s><p id=masked>%1$s</p>
                    <input aria-label=Token oninput="echo.textContent = 'Your token is ' + value"><p id=echo></p>
                    """.formatted(hidden));
            shop.passes(
                    "fill: {label: Token, value: key-" + hidden.toUpperCase(Locale.ROOT) + ", secret: true}",
                    "screenshot: {path: " + hidden + ".png, mask: '#masked', annotations: {blur: .blurred}}");

            assertThat(Pictures.text(shop.path(hidden + ".png"))).containsExactly("Account", "Your token is");
            assertThat(new String(Files.readAllBytes(shop.path(hidden + ".png")), UTF_8))
                    .doesNotContainIgnoringCase(hidden);
        }
        assertThat(Pictures.changedPixels(shop.path("alpha-1111.png"), shop.path("omega-9876.png")))
                .isZero();
    }

    @Test
    void standingAnnotationsStayUntilTheyAreCleared() {
        shop.page(buttonAt(100));

        shop.passes(
                "annotate: {add: {outline: Save, id: ring}}",
                "screenshot: first.png",
                "history: reload",
                "screenshot: second.png",
                "annotate: {clear: ring}",
                "screenshot: third.png");

        assertThat(ink("second.png")).isPresent().isEqualTo(ink("first.png"));
        assertThat(ink("third.png")).isEmpty();
        assertThat(shop.fails("annotate: {clear: ring}")).contains("No annotation has the id “ring”");
    }

    @Test
    void thePointerIsShownWhereAHoverLeftIt() {
        shop.page(
                "<div id=box style='position: absolute; inset: 100px auto auto 100px; width: 200px; height: 100px'></div>");

        shop.passes(
                "hover: '#box'",
                "screenshot: {path: middle.png, pointer: true}",
                "screenshot: none.png",
                "hover: {selector: '#box', position: {x: 10, y: 20}}",
                "screenshot: {path: corner.png, pointer: true}");

        assertThat(new Box(199, 149, 18, 26).holds(pointerIn("middle.png").orElseThrow()))
                .isTrue();
        assertThat(new Box(109, 119, 18, 26).holds(pointerIn("corner.png").orElseThrow()))
                .isTrue();
        assertThat(pointerIn("none.png")).isEmpty();
    }

    private Optional<Box> pointerIn(String name) {
        return Pictures.around(Picture.read(shop.path(name)), 0x111111);
    }

    @Test
    void aTargetThatIsGoneOrAWrongColourFails() {
        shop.page(buttonAt(100));

        assertThat(shop.fails("screenshot: {path: a.png, timeout: 100, annotations: {blur: .email}}"))
                .contains("No element “.email”");
        assertThat(shop.fails("screenshot: {path: a.png, annotations: {outline: Save, color: reddish}}"))
                .contains("is not a colour");
        assertThat(shop.path("a.png")).doesNotExist();
    }
}
