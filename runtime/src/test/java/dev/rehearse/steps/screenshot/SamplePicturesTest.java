package dev.rehearse.steps.screenshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Project;
import dev.rehearse.project.Sample;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SamplePicturesTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void copyTheSample() throws IOException {
        Files.delete(shop.path(Project.FILE_NAME));
        Sample.copyTo(shop.folder());
    }

    /** A run in which every text is set in a wide typewriter face. */
    private RunResult runWithOtherFonts(String... tests) throws Exception {
        Path fonts = shop.write(".fonts/fonts.conf", """
                <fontconfig>
                  <dir>/usr/share/fonts</dir><cachedir>/var/cache/fontconfig</cachedir>
                  <match><edit name="family" mode="assign" binding="strong"><string>Liberation Mono</string></edit></match>
                </fontconfig>
                """);
        shop.environment().put("FONTCONFIG_FILE", fonts.toString());
        shop.process(Stream.concat(Stream.of("run", "--frozen"), Stream.of(tests))
                        .toArray(String[]::new))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        return ResultsJson.read(shop.project().lastRun(), shop.folder());
    }

    @Test
    void theyPassWithOtherFontsAndGoStaleWithTheSecondRelease() throws Exception {
        RunResult first = runWithOtherFonts();
        assertThat(first.status()).as(Workshop.describe(first)).isEqualTo(Status.WARNING);
        assertThat(Workshop.describe(first).lines())
                .hasSize(3)
                .allMatch(line -> line.contains("pixels were not compared"));

        shop.write("app/release.json", "{\"release\": 2}");
        assertThat(runWithOtherFonts("--test", "tour", "--test", "cancel-order").pictures())
                .satisfiesExactly(
                        dialog ->
                                assertThat(dialog.summary()).contains("is now “The customer is told by email. Reason”"),
                        orders -> assertThat(orders.summary()).contains("“New order” is now “Create order”"));
    }
}
