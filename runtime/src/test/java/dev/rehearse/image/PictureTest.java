package dev.rehearse.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.testing.Drawings;
import dev.rehearse.text.InputException;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
    private static BufferedImage busy(int type) {
        BufferedImage image = new BufferedImage(131, 47, type);
        Random random = new Random(type);
        for (int y = 0; y < 47; y++) {
            for (int x = 0; x < 131; x++) {
                image.setRGB(x, y, y % 9 < 4 || x > 70 ? 0xff2060c0 + x / 40 : random.nextInt());
            }
        }
        return image;
    }

    private static int[] pixels(Picture picture) {
        return IntStream.range(0, picture.height())
                .flatMap(y -> IntStream.of(picture.row(y)))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "none,rgb24",
        "sub,rgba",
        "up,rgb24",
        "avg,rgba",
        "paeth,rgb24",
        "paeth,rgba",
        "mixed,rgb24",
        "mixed,rgba64be"
    })
    void everyFilterDecodesAsTheJdkDoes(String filter, String layout, @TempDir Path folder) throws Exception {
        Path plain = Files.write(folder.resolve("plain.png"), Drawings.png(busy(BufferedImage.TYPE_INT_ARGB)));
        Path filtered = folder.resolve("filtered.png");
        new ProcessBuilder(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-i",
                        plain.toString(),
                        "-pred",
                        filter,
                        "-pix_fmt",
                        layout,
                        filtered.toString())
                .start()
                .waitFor();

        assertThat(pixels(Picture.read(filtered)))
                .isEqualTo(ImageIO.read(filtered.toFile()).getRGB(0, 0, 131, 47, null, 0, 131));
    }

    @Test
    void anOptimisedBaselineWithAPaletteOrInGreyKeepsItsColours() {
        BufferedImage indexed = busy(BufferedImage.TYPE_BYTE_INDEXED);
        BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        grey.getRaster().setSample(0, 0, 0, 0x40);

        assertThat(pixels(Picture.decode(Drawings.png(indexed), "a")))
                .isEqualTo(indexed.getRGB(0, 0, 131, 47, null, 0, 131));
        assertThat(Picture.decode(Drawings.png(grey), "a").pixel(0, 0)).isEqualTo(0xff404040);
    }

    @Test
    void aPicturePastTheLimitIsRefusedByItsHeader() {
        byte[] bomb = Drawings.label("Save");
        ByteBuffer.wrap(bomb).putInt(16, 60_000).putInt(20, 60_000);

        assertThatThrownBy(() -> Picture.decode(bomb, "big.png"))
                .hasMessageContainingAll("big.png", "60000×60000", "50 million");
    }

    @Test
    void damageIsAlwaysAClearError() {
        byte[] whole = Drawings.label("Save");
        Random random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 600; round++) {
            byte[] damaged = Arrays.copyOf(whole, round % 3 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
            damaged[random.nextInt(Math.min(damaged.length, round % 2 == 0 ? 48 : damaged.length))] =
                    (byte) random.nextInt();
            try {
                Picture.decode(damaged, "old.png");
            } catch (InputException e) {
                assertThat(e.reason()).startsWith("old.png");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(300);
    }

    @Test
    void aGitLfsPointerIsRecognised() {
        assertThatThrownBy(() -> Picture.decode("version https://git-lfs.example/spec/v1\n".getBytes(UTF_8), "a.png"))
                .hasMessageContaining("git lfs pull");
    }
}
