package dev.rehearse.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Workshop;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceTest {
    private static Picture draw(Consumer<Graphics2D> drawing) {
        return Picture.of(Drawings.draw(240, 120, drawing));
    }

    private static long changed(Picture before, Picture after, String sensitivity) {
        return Difference.between(before, after, Sensitivity.named(sensitivity), List.of())
                .count();
    }

    private static Picture text(String text, int colour) {
        return draw(pen -> {
            pen.setColor(new Color(colour));
            pen.drawString(text, 20, 30);
        });
    }

    private static Picture button(int border, int fill, int page) {
        return draw(pen -> {
            pen.setColor(new Color(page));
            pen.fillRect(0, 0, 240, 120);
            pen.setColor(new Color(border));
            pen.fillRoundRect(20, 20, 100, 40, 12, 12);
            pen.setColor(new Color(fill));
            pen.fillRoundRect(21, 21, 98, 38, 11, 11);
        });
    }

    @ParameterizedTest
    @CsvSource({"Total 138,Total 188", "1.50,'1,50'", "Save,Sane", "Done,Done."})
    void oneChangedCharacterCounts(String was, String now) {
        assertThat(changed(text(was, 0x777777), text(now, 0x777777), "normal")).isPositive();
    }

    @Test
    void aChangedColourCountsInTextBordersAndPaleBackgrounds() {
        Picture plain = button(0x99bbff, 0x1e3cc8, 0xffffff);
        assertThat(changed(text("Save", 0x333333), text("Save", 0x555555), "normal"))
                .isPositive();
        assertThat(changed(plain, button(0xffa500, 0x1e3cc8, 0xffffff), "normal"))
                .isGreaterThan(200);
        assertThat(changed(plain, button(0x99bbff, 0x1e3cc8, 0xfafafa), "normal"))
                .isGreaterThan(20_000);
        assertThat(changed(plain, button(0x99bbff, 0x1e3cc8, 0xfafafa), "relaxed"))
                .isZero();
    }

    @Test
    void shapesSmoothedAFractionOfAPixelAwayDoNotCount() {
        Function<Double, Picture> shapes = shift -> draw(pen -> {
            pen.fill(new Ellipse2D.Double(20 + shift, 20, 70, 70));
            pen.draw(new Ellipse2D.Double(120 + shift, 20 + shift, 70, 70));
        });
        assertThat(changed(shapes.apply(0.0), shapes.apply(0.2), "exact")).isGreaterThan(300);
        assertThat(changed(shapes.apply(0.0), shapes.apply(0.2), "normal")).isZero();
    }

    @Test
    void anotherSizeCountsAndGivesBothSizes() {
        Difference difference = Difference.between(
                draw(pen -> {}), Picture.of(Drawings.draw(200, 130, pen -> {})), Sensitivity.NORMAL, List.of());
        assertThat(difference.count()).isEqualTo(40 * 120 + 200 * 10);
        assertThat(difference.describe()).isEqualTo("The size was 240×120 and is now 200×130.");
    }

    @Test
    void theHighlightedPictureShowsEachRegionExceptTheIgnored() throws IOException {
        Picture marked = draw(pen -> {
            pen.fillRect(10, 10, 30, 5);
            pen.fillRect(150, 90, 4, 4);
            pen.fillRect(200, 10, 8, 8);
        });
        Difference difference =
                Difference.between(draw(pen -> {}), marked, Sensitivity.NORMAL, List.of(new Box(190, -5, 100, 30)));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        difference.writeHighlighted(png);

        assertThat(difference.count()).isEqualTo(166);
        assertThat(Regions.inHighlighted(Picture.decode(png.toByteArray(), "diff")))
                .isEqualTo(difference.regions())
                .containsExactly(new Box(10, 10, 30, 5), new Box(150, 90, 4, 4));
    }

    @Test
    void aThresholdCountsExactlyWhatPixelmatchCounts(@TempDir Path folder) throws Exception {
        List<String> thresholds = List.of("0", "0.0005", "0.01", "0.05", "0.1", "0.2", "0.5", "1");
        List<String> ours = new ArrayList<>();
        int pairs = 24;
        for (int pair = 0; pair < pairs; pair++) {
            Picture before = Picture.read(Files.write(folder.resolve(pair + "a.png"), Drawings.png(scene(pair, 0))));
            Picture after = Picture.read(Files.write(folder.resolve(pair + "b.png"), Drawings.png(scene(pair, 1))));
            for (String threshold : thresholds) {
                Sensitivity sensitivity = Sensitivity.threshold(Double.parseDouble(threshold));
                ours.add(pair + " " + threshold + " "
                        + Difference.between(before, after, sensitivity, List.of())
                                .count());
            }
        }
        Path script = Path.of(
                System.getProperty("rehearse.checkout"), "runtime/src/test/resources/dev/rehearse/image/oracle.mjs");
        Process oracle = new ProcessBuilder(
                        "node",
                        script.toString(),
                        folder.toString(),
                        String.valueOf(pairs),
                        String.join(",", thresholds))
                .directory(Workshop.checkout().resolve("config").toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(ours).isEqualTo(oracle.inputReader().lines().toList());
    }

    /** Shapes, text and speckles that touch the borders; every other scene is translucent. */
    private static BufferedImage scene(int seed, int version) {
        BufferedImage image = new BufferedImage(90 + seed, 70, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        Random same = new Random(seed);
        Random own = new Random(31L * seed + version + 1000);
        pen.setColor(new Color(255, 255, 255, seed % 2 == 0 ? 255 : 40 * version));
        pen.fillRect(0, 0, 200, 70);
        for (int shape = 0; shape < 14; shape++) {
            pen.setColor(new Color(same.nextInt() ^ own.nextInt(seed % 3 == 0 ? 1 : 32), seed % 4 == 1));
            pen.fill(new Ellipse2D.Double(
                    same.nextInt(110) - 15 + own.nextDouble(), same.nextInt(80) - 15, 30, 20 + own.nextDouble()));
            pen.drawString("No " + own.nextInt(3), same.nextInt(90), same.nextInt(80));
            image.setRGB(own.nextInt(90), own.nextInt(70), own.nextInt() | (seed % 2 == 0 ? 0xff000000 : 0));
        }
        return image;
    }

    @Test
    void anIconIsFoundWhereItIsAndALookalikeIsNot() {
        Picture screen = draw(pen -> {
            pen.drawString("Open", 20, 30);
            pen.drawString("Save", 120, 90);
        });
        Function<String, Search> search = word ->
                new Search(Picture.of(Drawings.draw(60, 30, pen -> pen.drawString(word, 10, 20))), Sensitivity.NORMAL);

        assertThat(search.apply("Save").in(screen)).contains(new Box(110, 70, 60, 30));
        assertThat(search.apply("Sane").in(screen)).isEmpty();
        assertThat(search.apply("Save").in(draw(pen -> {}))).isEmpty();
    }
}
