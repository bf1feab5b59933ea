package dev.rehearse.bench;

import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Videos;
import dev.rehearse.testing.Workshop;
import dev.rehearse.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times the wait from {@code stopRecord} to the finished file, for half a minute of filling in a form at 1280×720. */
public final class EncodeBench {
    private static final int FIELDS = 12;

    private EncodeBench() {}

    public static void main(String[] arguments) throws IOException {
        Workshop shop = new Workshop();
        shop.beforeEach(null);
        try {
            shop.page("<body style='font: 16px sans-serif; margin: 40px 200px'><h1>New customer</h1>"
                    + IntStream.range(0, FIELDS)
                            .mapToObj(
                                    n -> "<p style='margin: 40px 0'><label>Field " + n + " <input size=60></label></p>")
                            .collect(Collectors.joining()));
            List<String> steps = new ArrayList<>(List.of("record: {path: form.mp4, captions: true}"));
            IntStream.range(0, FIELDS)
                    .forEach(n -> steps.add("fill: {label: Field " + n + ", value: Lighthouse Cafe Ltd}"));
            steps.add("stopRecord: true");
            for (String ffmpeg : List.of("", "none")) {
                shop.environment().put(Ffmpeg.VARIABLE, ffmpeg);
                List<StepResult> results =
                        shop.passes(steps.toArray(String[]::new)).steps();
                double wait = results.get(results.size() - 1).durationMs() / 1000.0;
                double length = Videos.seconds(shop.path("form.mp4"));
                System.out.printf(
                        Locale.ROOT,
                        "%-7s %.2f s after %.1f s of video: %.3f × its length (under %s), %d kB%n",
                        ffmpeg.isEmpty() ? "ffmpeg" : "JCodec",
                        wait,
                        length,
                        wait / length,
                        ffmpeg.isEmpty() ? "0.1" : "1",
                        Files.size(shop.path("form.mp4")) >> 10);
            }
        } finally {
            shop.afterEach(null);
        }
        System.exit(0);
    }
}
