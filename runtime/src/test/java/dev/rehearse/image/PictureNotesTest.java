package dev.rehearse.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureNotesTest {
    private static final String STORED =
            "{\"version\":1,\"platform\":\"linux\",\"fonts\":\"f1\",\"scale\":2,\"text\":[[1,2,3,4,\"Save\"]],\"covered\":[[5,6,7,8]],\"nearby\":\"a1 b2\"}";
    private static final PictureNotes NOTES = new PictureNotes(
            "linux",
            "f1",
            2,
            List.of(new PictureNotes.Run("Save", new Box(1, 2, 3, 4))),
            List.of(new Box(5, 6, 7, 8)),
            List.of("a1", "b2"));

    private static byte[] picture() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", bytes);
        return bytes.toByteArray();
    }

    private static byte[] noted(String json) throws IOException {
        return Png.ifWhole(picture()).orElseThrow().withText("Rehearse", json);
    }

    @Test
    void notesAreWrittenAsTheFirstReleaseWroteThem() throws IOException {
        assertThat(NOTES.addTo(picture())).isEqualTo(noted(STORED));
    }

    @Test
    void theFirstReleasesNotesAreRead() throws IOException {
        assertThat(PictureNotes.in(noted(STORED))).contains(NOTES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"\"version\":1|\"version\":2", "\"fonts\"|\"other\"", "[5,6,7,8]|\"x\"", "}|"})
    void notesThatAreNewerOrDamagedCountAsNone(String part, String changed) throws IOException {
        assertThat(PictureNotes.in(noted(STORED.replace(part, changed == null ? "" : changed))))
                .isEmpty();
    }
}
