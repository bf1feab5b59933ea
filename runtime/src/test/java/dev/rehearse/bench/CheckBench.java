package dev.rehearse.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Times {@code rehearse check} against {@code text-runner static}, each as a whole process, on the same files. */
public final class CheckBench {
    private static final int FILES = 1000;
    private static final int LINKS = 10;
    private static final int ROUNDS = 7;

    private CheckBench() {}

    public static void main(String[] arguments) throws Exception {
        Path tools = Files.createDirectories(Workshop.checkout().resolve("target/text-runner"));
        seconds(
                tools,
                List.of(
                        "npm",
                        "install",
                        "--prefix",
                        ".",
                        "--no-audit",
                        "--no-fund",
                        "--ignore-scripts",
                        "text-runner@7.2.1"),
                "");
        Path script = tools.resolve("node_modules/.bin/text-runner").toRealPath();
        List<String> ours = List.of(Workshop.checkout().resolve("rehearse").toString(), "check");
        List<String> theirs = List.of("node", script.toString(), "static", "--format=summary");
        Path small = write(FILES);
        Path large = write(10 * FILES);
        try {
            double[][] times = new double[2][ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                times[0][round] = seconds(small, ours, "10000 links: no errors");
                times[1][round] = seconds(small, theirs, "10000 activities");
            }
            Stream.of(times).forEach(Arrays::sort);
            double our = times[0][ROUNDS / 2];
            double their = times[1][ROUNDS / 2];
            System.out.printf(
                    Locale.ROOT,
                    "1,000 files: rehearse %.2f s, text-runner %.2f s: %.2f × (at most 0.8)%n",
                    our,
                    their,
                    our / their);
            double tenfold = seconds(large, ours, "100000 links: no errors");
            System.out.printf(
                    Locale.ROOT, "10,000 files: rehearse %.2f s, %.1f × the time of 1,000%n", tenfold, tenfold / our);
        } finally {
            Folders.delete(small);
            Folders.delete(large);
        }
    }

    /** Pages of about 2 kB, whose links lead to a file, to a heading in another file, or to one of their own. */
    private static Path write(int files) throws IOException {
        Path folder = Files.createTempDirectory("rehearse-check-");
        Random random = new Random(1);
        for (int page = 0; page < files; page++) {
            StringBuilder text = new StringBuilder("# Page " + page + "\n");
            for (int link = 0; link < LINKS; link++) {
                String other = "../" + name(random.nextInt(files));
                String anchor = "#section-" + random.nextInt(LINKS);
                text.append("\n## Section ")
                        .append(link)
                        .append("\n\nOrders that are placed before **noon** leave on the same day. The `status` column")
                        .append(" says what can still be done with one,\nand [this page](")
                        .append(link % 5 == 0 ? anchor : link % 5 < 3 ? other : other + anchor)
                        .append(") has the details.\n");
            }
            Path file = folder.resolve(name(page));
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
        return folder;
    }

    private static String name(int page) {
        return "part-" + page / 50 + "/page-" + page + ".md";
    }

    private static double seconds(Path folder, List<String> command, String expected) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("REHEARSE_JAVA_OPTIONS", "-Xmx512m");
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains(expected);
        return (System.nanoTime() - start) / 1e9;
    }
}
