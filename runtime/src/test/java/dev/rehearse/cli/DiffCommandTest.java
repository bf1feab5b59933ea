package dev.rehearse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Picture;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Pictures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void drawPictures() throws IOException {
        Files.write(folder.resolve("a.png"), square(100, 0xffffff));
        Files.write(folder.resolve("b.png"), square(100, 0xe6e6e6));
    }

    private static byte[] square(int width, int colour) {
        return Drawings.png(Drawings.draw(width, 50, pen -> {
            pen.setColor(new java.awt.Color(colour));
            pen.fillRect(10, 10, 20, 20);
        }));
    }

    private Outcome diff(String... arguments) {
        return Outcome.of(
                folder,
                Map.of(),
                Stream.concat(Stream.of("diff"), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void theCountComesFirstAndDecidesTheExitCode() {
        assertThat(diff("a.png", "a.png").exits(0).out().lines()).containsExactly("0");
        assertThat(diff("a.png", "b.png", "--threshold", "0.2").exits(0).out().lines())
                .containsExactly("0");
        assertThat(diff("a.png", "b.png", "--output", "out/d.png")
                        .exits(1)
                        .out()
                        .lines())
                .containsExactly("400", "400 pixels changed (8.00%).");
        assertThat(Pictures.count(Picture.read(folder.resolve("out/d.png")), 0xff0000))
                .isEqualTo(400);
    }

    @Test
    void picturesOfTwoSizesDifferAndBothSizesAreGiven() throws IOException {
        Files.write(folder.resolve("wide.png"), square(102, 0xffffff));

        assertThat(diff("a.png", "wide.png").exits(1).out()).startsWith("100").contains("100×50", "102×50");
    }

    @Test
    void badInputExitsWithTwo() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("a.png"));
        Files.write(folder.resolve("cut.png"), Arrays.copyOf(whole, whole.length / 2));
        byte[] huge = whole.clone();
        ByteBuffer.wrap(huge).putInt(16, 60_000).putInt(20, 60_000);
        Files.write(folder.resolve("huge.png"), huge);

        assertThat(diff("a.png", "gone.png").exits(2).err()).contains("gone.png");
        assertThat(diff("a.png", "cut.png").exits(2).err()).contains("cut.png", "cut short");
        assertThat(diff("huge.png", "a.png").exits(2).err()).contains("60000×60000", "limit");
        assertThat(diff("a.png", "b.png", "--threshold", "NaN").exits(2).err()).contains("from 0 to 1");
    }

    @Test
    void theOutputNeverReplacesAnInput() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("a.png"));
        assertThat(diff("a.png", "b.png", "--output", "./a.png").exits(2).err()).contains("would replace a.png");
        assertThat(folder.resolve("a.png")).hasBinaryContent(whole);
    }

    @Test
    void theOutputNeverReplacesAGuide() throws IOException {

        Files.writeString(folder.resolve("guide.md"), "Mine");
        assertThat(diff("a.png", "b.png", "--output", "guide.md").exits(2).err())
                .contains("would replace guide.md");
        assertThat(folder.resolve("guide.md")).hasContent("Mine");
    }
}
