package dev.rehearse.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.cli.Main;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Shows that ten times the files, steps or lines cost about ten times the time, and what the launcher adds to a start. */
public final class ScaleBench {
    private static final String ITEM = "1. Click **Save**, then read `this`.\n   <!-- step set: {A: b} -->\n";

    private ScaleBench() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("rehearse-scale-");
        String launcher = Workshop.checkout().resolve("rehearse").toString();
        for (String kind : List.of("files", "steps", "lines")) {
            double[] seconds = new double[2];
            for (int size = 0; size < 2; size++) {
                Path project = folder.resolve(kind + size);
                int times = size == 0 ? 1 : 10;
                for (int file = 0; file < (kind.equals("files") ? 500 * times : 1); file++) {
                    AtomicFile.write(
                            project.resolve(file % 50 + "/" + file + ".md"),
                            ITEM.repeat(kind.equals("steps") ? 2000 * times : 3)
                                    + "\nA line with a [link](a.md) and *stress*.\n"
                                            .repeat(kind.equals("lines") ? 10_000 * times : 1));
                }
                seconds[size] = median(1, launcher, "run", project.toString());
            }
            System.out.printf(
                    Locale.ROOT,
                    "Ten times the %s: %.1f s to %.1f s, %.1f x%n",
                    kind,
                    seconds[0],
                    seconds[1],
                    seconds[1] / seconds[0]);
        }
        Path built = Workshop.checkout().resolve("target/launcher/runtime");
        double direct = median(
                21,
                "java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:SharedArchiveFile=" + built.resolve("classes.jsa"),
                "@" + built.resolve("arguments"),
                Main.class.getName(),
                "run",
                "--help");
        System.out.printf(
                Locale.ROOT,
                "The launcher adds %.3f s to %.3f s%n",
                median(21, launcher, "run", "--help") - direct,
                direct);
        Folders.delete(folder);
    }

    private static double median(int rounds, String... command) throws Exception {
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            int code = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            seconds[round] = (System.nanoTime() - start) / 1e9;
            assertThat(code).isZero();
        }
        Arrays.sort(seconds);
        return seconds[rounds / 2];
    }
}
