package dev.rehearse.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Picture;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Measures videos with ffprobe and ffmpeg. */
public final class Videos {
    private Videos() {}

    public static double seconds(Path video) {
        return Double.parseDouble(probe(video, "format=duration"));
    }

    /** Such as {@code h264,1280,720}. */
    public static String codecAndSize(Path video) {
        return probe(video, "stream=codec_name,width,height");
    }

    /** What is shown at a time. */
    public static Picture frameAt(Path video, double seconds) {
        String select = "fps=50,select=gte(t\\," + seconds + ")";
        return Picture.decode(
                run(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-i",
                        video.toString(),
                        "-vf",
                        select,
                        "-frames:v",
                        "1",
                        "-f",
                        "apng",
                        "-"),
                "The frame");
    }

    /** Every frame that a video holds. */
    public static List<Picture> frames(Path video) {
        try {
            Path folder = Files.createTempDirectory("rehearse-frames-");
            run(
                    "ffmpeg",
                    "-v",
                    "error",
                    "-i",
                    video.toString(),
                    "-fps_mode",
                    "passthrough",
                    folder.resolve("%05d.png").toString());
            List<Picture> frames = Folders.search(folder, any -> true).stream()
                    .map(Picture::read)
                    .toList();
            Folders.delete(folder);
            return frames;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The lowest structural similarity of any frame to a picture. */
    public static double leastSimilarity(Path video, Path picture) {
        String graph = "[0:v]fps=2,format=yuv420p[a];[1:v]format=yuv420p[b];[a][b]ssim=stats_file=-";
        String stats = new String(
                run(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-i",
                        video.toString(),
                        "-i",
                        picture.toString(),
                        "-lavfi",
                        graph,
                        "-f",
                        "null",
                        "-"),
                UTF_8);
        return Pattern.compile("All:([\\d.]+)")
                .matcher(stats)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .min()
                .orElseThrow();
    }

    private static String probe(Path video, String entries) {
        return new String(
                        run("ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", video.toString()),
                        UTF_8)
                .strip();
    }

    /** Fails if the program has any complaint, such as a frame that it cannot decode. */
    private static byte[] run(String... command) {
        try {
            Process process = new ProcessBuilder(command).start();
            process.getOutputStream().close();
            CompletableFuture<String> errors = CompletableFuture.supplyAsync(
                    () -> process.errorReader().lines().collect(Collectors.joining("\n")));
            byte[] out = process.getInputStream().readAllBytes();
            assertThat(errors.join()).isEmpty();
            assertThat(process.onExit().join().exitValue()).isZero();
            return out;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
