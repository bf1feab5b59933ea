package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.PictureResults;
import dev.rehearse.testing.Workshop;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A folder that cannot be written gives a clear message, and what is in it stays whole. */
class ReadOnlyDiskTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    /** Runs a command while a folder is read-only. Root, which may write anywhere, gives up that right for it. */
    private Outcome withReadOnly(String folder, String... arguments) throws Exception {
        Path locked = shop.path(folder);
        String[] before = locked.toFile().list();
        Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r-xr-xr-x"));
        try {
            ProcessBuilder command = shop.process(arguments);
            if (Files.isWritable(locked)) {
                command.command()
                        .addAll(0, List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
            }
            Process process = command.start();
            String said = new String(process.getInputStream().readAllBytes(), UTF_8);
            Outcome outcome = new Outcome(process.waitFor(), said, "");
            assertThat(locked.toFile().list()).containsExactlyInAnyOrder(before);
            assertThat(said).contains("read-only").doesNotContain(".tmp", "Exception");
            return outcome;
        } finally {
            Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    @Test
    void whenAGuideIsSaved() throws Exception {
        Path guide = shop.write("docs/a.md", "Click **Save**.\n");

        assertThat(withReadOnly("docs", "suggest", "--write").exits(2).out()).contains("a.md");
        assertThat(guide).hasContent("Click **Save**.");
    }

    @Test
    void whenAPictureIsApproved() throws Exception {
        byte[] old = Drawings.label("Save");
        new PictureResults(shop.folder(), shop.project().lastRun())
                .changed("images/a.png", old, Drawings.label("Send"))
                .write();

        assertThat(withReadOnly("images", "approve").exits(1).out()).contains("images/a.png cannot be written");
        assertThat(shop.path("images/a.png")).hasBinaryContent(old);
    }

    @Test
    void whenAVideoIsEncodedOrAPictureIsTaken() throws Exception {
        shop.page("<h1>Orders</h1>").write("media/a.mp4", "published");
        shop.guide("video.md", "goTo: /", "record: media/a.mp4", "wait: 100", "stopRecord: true");
        shop.guide("picture.md", "goTo: /", "screenshot: media/a.png");

        assertThat(withReadOnly("media", "run").exits(1).out())
                .contains("video.md:4: The video media/a.mp4 was not written", "picture.md:2: ");
        assertThat(shop.read("media/a.mp4")).isEqualTo("published");
    }

    @Test
    void whenResultsAreWritten() throws Exception {
        shop.guide("a.md", "set: {A: 1}");

        assertThat(withReadOnly("", "run").exits(2).out()).contains("--out");
    }
}
