package dev.rehearse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import dev.rehearse.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InitAndDoctorTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @BeforeEach
    void beginWithoutAProject() throws IOException {
        Files.delete(shop.path("rehearse.yaml"));
    }

    @Test
    void aNewProjectPassesAsItIs() {
        shop.rehearse("init").exits(0);
        assertThat(Workshop.passed(shop.run()).steps()).hasSize(4);
        shop.rehearse("check").exits(0);
        assertThat(shop.read(".gitignore")).isEqualTo("/.env\n");
    }

    @Test
    void withAnOriginTheFirstGuideOpensTheApp() {
        shop.page("<h1>App</h1>")
                .rehearse("init", "--origin", shop.site().origin())
                .exits(0);
        assertThat(shop.run().status().passed()).isTrue();
        assertThat(shop.path("images/first-page.png")).isNotEmptyFile();
    }

    @Test
    void initReplacesNothing() {
        shop.write("docs/first-guide.md", "Mine");
        shop.rehearse("init", "docs", "--origin", "nowhere").exits(2);
        shop.rehearse("init", "docs").exits(0);
        shop.write("docs/rehearse.yaml", "timeout: 1");
        assertThat(shop.rehearse("init", "docs").exits(0).out()).contains("already");
        assertThat(shop.read("docs/first-guide.md") + shop.read("docs/rehearse.yaml"))
                .isEqualTo("Minetimeout: 1");
    }

    @Test
    void doctorStartsTheBrowserAndSaysWhatIsLacking() {
        shop.settings("secrets: [UNSET_PIN]").guide("a.md", "clik: A");
        shop.environment().put(Ffmpeg.VARIABLE, "none");
        assertThat(shop.rehearse("doctor", "--install").exits(0).out())
                .containsPattern("OK +Browser .*version \\d+")
                .contains("No value for UNSET_PIN", "1 problem", "built-in encoder", "Guides can run here.");
    }

    @Test
    void doctorGoesOnAfterAFaultAndExitsWithTwo() {
        shop.write("rehearse.yaml", "orign: x");
        assertThat(shop.rehearse("doctor", "--browser", "no-such-browser")
                        .exits(2)
                        .out())
                .contains("Did you mean “origin”?", "There is no browser at", "Video");
    }
}
