package dev.rehearse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.testing.Workshop;
import dev.rehearse.video.Ffmpeg;
import dev.rehearse.video.VideoFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong on a Mac, on Windows or in CI, brought about on Linux. */
class OtherMachinesTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private void program(String name, String script) throws IOException {
        Files.setPosixFilePermissions(
                shop.write("bin/" + name, "#!/bin/sh\n" + script + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    private String runWithOnlyThesePrograms(int exitCode) throws Exception {
        shop.page("").guide("a.md", "goTo: /");
        shop.environment()
                .putAll(Map.of(
                        "PATH",
                        shop.path("bin").toString(),
                        "PLAYWRIGHT_BROWSERS_PATH",
                        shop.path("bin").toString()));
        Process run = shop.process("run").start();
        String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(said).isEqualTo(exitCode);
        return said;
    }

    @Test
    void aBrowserThatCannotStartIsPassedOverAndNotTriedAgain() throws Exception {
        program("chromium", "echo tried >> " + shop.path("tries") + "; exit 1");
        program(
                "google-chrome",
                "PATH='" + System.getenv("PATH") + "' exec "
                        + BrowserFinder.choose(shop.project().browser(), false) + " \"$@\"");

        runWithOnlyThesePrograms(0);
        runWithOnlyThesePrograms(0);

        assertThat(shop.read("tries")).isEqualTo("tried\n");
    }

    @Test
    void eachBrowserThatCannotStartIsNamedWithItsCause() throws Exception {
        program(
                "chromium-browser",
                "echo \"Command 'chromium-browser' requires the chromium snap to be installed.\" >&2; exit 1");
        program("microsoft-edge", "echo 'DevTools remote debugging is disallowed by the system admin.' >&2; exit 1");

        assertThat(runWithOnlyThesePrograms(2))
                .containsSubsequence(
                        "chromium-browser did not start",
                        "Ubuntu's stand-in",
                        "microsoft-edge did not start",
                        "RemoteDebuggingAllowed",
                        "doctor --install");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"images\\form.png | Write “images/form.png”", "Images/Form.png | is called “images/form.png”"})
    void aPathThatWorksOnlyOnWindowsFailsCheckAndExport(String path, String remedy) {
        shop.write("images/form.png", "");
        shop.guide("a.md", "goTo: /", "screenshot: " + path);
        assertThat(shop.rehearse("check").exits(1).all()).contains("a.md:2", remedy);
        assertThat(shop.rehearse("export", "--out", "suite.zip").exits(1).all()).contains(remedy);
    }

    @Test
    void aConsoleWithoutTypographicQuotesGetsPlainOnes() {
        ByteArrayOutputStream console = new ByteArrayOutputStream();
        Terminal.writerOn(console, StandardCharsets.ISO_8859_1)
                .append("No “Café”… 2 × 3")
                .flush();
        assertThat(console.toString(StandardCharsets.ISO_8859_1)).isEqualTo("No \"Café\"... 2 × 3");
    }

    @Test
    void jenkinsFindsAGuidesNameWhereItLooksForAClass() {
        shop.guide("docs/v1.2/orders.md", "set: {A: 1}");
        shop.rehearse("run").exits(0);
        assertThat(shop.read(".rehearse/last-run/junit.xml"))
                .contains("classname=\"docs.v1_2.orders\"", "file=\"docs/v1.2/orders.md\"");
    }

    @Test
    void aMissingCodecIsNamed() throws IOException {
        program("ffmpeg", "echo ' V..... gif '");
        assertThatThrownBy(() -> Ffmpeg.find(
                        VideoFormat.WEBM, Optional.of(shop.path("bin/ffmpeg").toString())))
                .hasMessageContaining("libvpx-vp9");
    }

    @Test
    void aFlowFromAMacWithAccentsAndSeveralLinesBecomesOneList() {
        shop.write("flow.json", """
                {"title": "Note", "steps": [
                 {"type": "setViewport", "width": 400, "height": 700, "isMobile": true},
                 {"type": "keyDown", "key": "Meta"}, {"type": "keyDown", "key": "k"}, {"type": "keyUp", "key": "Meta"},
                 {"type": "keyDown", "key": "AltGraph"}, {"type": "keyDown", "key": "Dead"},
                 {"type": "change", "value": "Café\\n\\nat nine", "selectors": ["aria/Note"]},
                 {"type": "keyDown", "key": "AudioVolumeUp"}, {"type": "keyDown", "key": "Enter"}]}
                """);

        assertThat(shop.rehearse("convert", "flow.json").exits(0).all()).contains("isMobile", "AudioVolumeUp");

        assertThat(shop.read("flow.md"))
                .contains("ControlOrMeta+k", "\n   Café\n\n   at nine\n", "3. Press **Enter**.");
    }
}
