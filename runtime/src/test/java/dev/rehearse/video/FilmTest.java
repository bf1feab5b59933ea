package dev.rehearse.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Videos;
import dev.rehearse.text.Causes;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilmTest {
    @TempDir
    Path folder;

    private Film start(VideoFormat format, boolean ffmpeg, int width, int height) throws IOException {
        Path program = ffmpeg ? Ffmpeg.find(format, Optional.empty()).orElseThrow() : null;
        return Film.start(new Film.Settings(format, width, height, format.usualFps(), program), folder);
    }

    private static BufferedImage page(int width, int height, Color patch) {
        return Drawings.draw(width, height, pen -> {
            for (int y = 20; y < height; y += 20) {
                pen.drawString("Order " + y * 7919 + " left the warehouse in Rotterdam on day " + y, 70, y);
            }
            pen.setColor(patch);
            pen.fillRect(10, 10, 50, 50);
        });
    }

    private static byte[] frame(Color patch) throws IOException {
        return Jpeg.encode(page(481, 271, patch));
    }

    private static void assertShows(Path video, double seconds, int x, int y, Color expected) {
        Color shown = new Color(Videos.frameAt(video, seconds).pixel(x, y));
        int gap = Math.abs(shown.getRed() - expected.getRed())
                + Math.abs(shown.getGreen() - expected.getGreen())
                + Math.abs(shown.getBlue() - expected.getBlue());
        assertThat(gap).as("%s at %s s", shown, seconds).isLessThan(16);
    }

    @ParameterizedTest
    @CsvSource({
        "MP4,true,'h264,480,270'",
        "MP4,false,'h264,480,270'",
        "GIF,true,'gif,481,271'",
        "GIF,false,'gif,481,271'",
        "WEBM,true,'vp9,480,270'"
    })
    void everyEncoderKeepsTimeColourAndAnOddSize(VideoFormat format, boolean ffmpeg, String stream) throws IOException {
        try (Film film = start(format, ffmpeg, 481, 271)) {
            film.add(frame(Color.RED), 30);
            for (int step = 0; step < 40; step++) {
                film.add(frame(new Color(0, 6 * step, 0)), 2000 + 53L * step);
            }
            film.add(Jpeg.encode(page(200, 271, Color.ORANGE)), 5000);
            film.add(frame(Color.BLUE), 7000);
            Path video = film.finish(12_000, fraction -> {});

            assertThat(Videos.seconds(video)).isBetween(11.92, 12.08);
            assertThat(Videos.codecAndSize(video)).isEqualTo(stream);
            assertShows(video, 1.8, 30, 30, Color.RED);
            assertShows(video, 6, 170, 30, Color.ORANGE);
            assertShows(video, 7.2, 30, 30, Color.BLUE);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void textStaysSharpThroughManyChanges(boolean ffmpeg) throws IOException {
        Path picture = Files.write(folder.resolve("page.png"), Drawings.png(page(640, 360, new Color(90, 90, 200))));
        try (Film film = start(VideoFormat.MP4, ffmpeg, 640, 360)) {
            for (int step = 0; step < 30; step++) {
                film.add(Jpeg.encode(page(640, 360, new Color(90, 90, 200 + step % 2 * 6))), 400L * step);
            }
            assertThat(Videos.leastSimilarity(film.finish(12_000, fraction -> {}), picture))
                    .isGreaterThan(0.99);
        }
    }

    @ParameterizedTest
    @CsvSource({"MP4,true", "MP4,false", "GIF,true", "GIF,false"})
    void aSingleFrameLastsTheWholeVideo(VideoFormat format, boolean ffmpeg) throws IOException {
        try (Film film = start(format, ffmpeg, 481, 271)) {
            film.add(frame(Color.RED), 0);
            assertThat(Videos.seconds(film.finish(3000, fraction -> {}))).isBetween(2.92, 3.08);
        }
    }

    @Test
    void theOpeningFrameIsShownAlsoWhenThePageChangesAtOnce() throws IOException {
        try (Film film = start(VideoFormat.MP4, false, 481, 271)) {
            film.add(frame(Color.ORANGE), 0);
            film.add(frame(Color.RED), 0);
            film.add(frame(Color.BLUE), 5);
            Path video = film.finish(10, fraction -> {});

            assertShows(video, 0, 30, 30, Color.RED);
            assertShows(video, 0.05, 30, 30, Color.BLUE);
        }
    }

    @Test
    void aVideoWithoutFramesFails() throws IOException {
        try (Film film = start(VideoFormat.MP4, false, 481, 271)) {
            assertThatThrownBy(() -> film.finish(1000, fraction -> {})).hasMessageContaining("no frame");
        }
    }

    @Test
    void aVideoPastTheLimitIsRefused() throws IOException {
        try (Film film = start(VideoFormat.MP4, false, 481, 271)) {
            film.add(frame(Color.RED), 0);
            assertThatThrownBy(() -> film.finish(31 * 60_000, fraction -> {}))
                    .hasMessageContaining("longer than 30 minutes");
        }
    }

    @Test
    void webmWithoutFfmpegNamesTheRemedy() {
        assertThatThrownBy(() -> start(VideoFormat.WEBM, false, 481, 271)).hasMessageContaining("needs ffmpeg");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCancelledEncodeLeavesNoFileAndNoProcess(boolean ffmpeg) throws IOException {
        try (Film film = start(VideoFormat.MP4, ffmpeg, 481, 271)) {
            List<byte[]> frames = List.of(frame(Color.RED), Jpeg.encode(page(300, 200, Color.BLUE)));
            for (int step = 0; step < 2000; step++) {
                film.add(frames.get(step % 2), 100L * step);
            }
            assertThatThrownBy(() -> film.finish(200_000, fraction -> {
                        assertThat(fraction).isBetween(0.0, 1.0);
                        throw new CancellationException();
                    }))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(folder).isEmptyDirectory();
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().command().orElse("").endsWith("ffmpeg"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ffmpeg", "mp4", "gif"})
    void aFullDiskIsNamed(String kind) throws IOException {
        Path full = Files.createSymbolicLink(folder.resolve("video.mp4"), Path.of("/dev/full"));
        Encoder encoder = switch (kind) {
            case "ffmpeg" ->
                new FfmpegEncoder(Ffmpeg.find(VideoFormat.MP4, Optional.empty()).orElseThrow(), VideoFormat.MP4, 25);
            case "mp4" -> new Mp4Encoder(25);
            default -> new GifEncoder(15);
        };
        assertThatThrownBy(() -> encoder.encode(sink -> sink.show(new Frame(0, frame(Color.RED)), 5), full))
                .satisfies(error -> assertThat(Causes.of(error)).contains("the disk is full"));
        Files.delete(full);
    }

    @Test
    void anEncoderThatHangsIsGivenUp() throws IOException {
        Path program = Files.writeString(folder.resolve("ffmpeg"), "#!/bin/sh\nexec sleep 600\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));

        try (Film film = Film.start(new Film.Settings(VideoFormat.MP4, 481, 271, 25, program), folder)) {
            film.add(frame(Color.RED), 0);
            assertThatThrownBy(() -> film.finish(1000, fraction -> {}, 200))
                    .hasMessageContaining("did nothing for 200 ms");
        }
        Files.delete(program);
    }

    @Test
    void captionsStayTextInWebVtt() {
        Captions captions = new Captions();
        captions.show("Enter <b> & go -->\n\nnow", 500);
        captions.show("Enter <b> & go --> now", 900);
        captions.show("Save", 61_250);
        assertThat(captions.end(62_000)).isEqualTo("""
                WEBVTT

                00:00:00.500 --> 00:01:01.250
                Enter &lt;b&gt; &amp; go --&gt; now

                00:01:01.250 --> 00:01:02.000
                Save
                """);
    }
}
