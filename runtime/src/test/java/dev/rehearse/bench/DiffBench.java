package dev.rehearse.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Picture;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times {@code rehearse diff} against odiff, each as a whole process, on two real full-page screenshots. */
public final class DiffBench {
    private static final int ROUNDS = 9;

    private DiffBench() {}

    public static void main(String[] arguments) throws Exception {
        Workshop shop = new Workshop();
        shop.beforeEach(null);
        try {
            shop.settings("browser: {viewport: {width: 1720, height: 900}, scale: 2}");
            for (String name : List.of("a", "b")) {
                shop.page(page(name.equals("b")));
                shop.passes("screenshot: {path: " + name + ".png, fullPage: true, timeout: 60000}");
            }
            System.out.printf(
                    "%s, %d kB%n", Picture.read(shop.path("a.png")).size(), Files.size(shop.path("a.png")) >> 10);
            compare(shop, "count only", List.of(), List.of());
            compare(shop, "with a diff image", List.of("--output", "ours.png"), List.of("theirs.png"));
        } finally {
            shop.afterEach(null);
        }
        System.exit(0);
    }

    /** Cards of text and gradients. In the changed page, every ninth has other words and another colour. */
    private static String page(boolean changed) {
        Random random = new Random(1);
        List<String> words =
                List.of("harbor rope lantern order ship deck signal chair brass ferry invoice customer".split(" "));
        StringBuilder html = new StringBuilder("""
                <style>body { margin: 0; height: 5350px; overflow: clip; font: 15px/1.5 sans-serif; background: #f4f6f8;
                  display: grid; grid: auto-flow 330px / repeat(4, 1fr); contain: paint }
                section { margin: 14px; padding: 16px; background: #fff; border-radius: 10px; box-shadow: 0 1px 6px #0003 }</style>
                """);
        for (int card = 0; card < 64; card++) {
            boolean differs = changed && card % 9 == 0;
            String text = random.ints(45, 0, words.size()).mapToObj(words::get).collect(Collectors.joining(" "));
            html.append(String.format(
                    Locale.ROOT,
                    "<section><div style='height: 70px; background: linear-gradient(120deg, hsl(%d 60%% 60%%), #234)'></div><h3>Card %d</h3>%s</section>",
                    card * 23 + (differs ? 60 : 0),
                    card,
                    (differs ? "New " : "") + text));
        }
        return html.toString();
    }

    private static void compare(Workshop shop, String title, List<String> ourOptions, List<String> theirOptions)
            throws Exception {
        List<String> ours = new ArrayList<>(List.of(
                Workshop.checkout().resolve("rehearse").toString(), "diff", "a.png", "b.png", "--threshold", "0.1"));
        ours.addAll(ourOptions);
        List<String> theirs =
                new ArrayList<>(List.of(odiff().toString(), "--antialiasing", "--threshold=0.1", "a.png", "b.png"));
        theirs.addAll(theirOptions);
        double[] ourTimes = new double[ROUNDS];
        double[] theirTimes = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ourTimes[round] = seconds(shop, ours, 1);
            theirTimes[round] = seconds(shop, theirs, 22);
        }
        Arrays.sort(ourTimes);
        Arrays.sort(theirTimes);
        double our = ourTimes[ROUNDS / 2];
        double their = theirTimes[ROUNDS / 2];
        System.out.printf(
                Locale.ROOT,
                "%-18s rehearse %.2f s, odiff %.2f s: %.2f × (at most 2)%n",
                title,
                our,
                their,
                our / their);
    }

    /** The native program itself, without the Node script that starts it. */
    private static Path odiff() throws IOException {
        try (Stream<Path> platforms = Files.list(Workshop.checkout().resolve("config/node_modules/@odiff"))) {
            return platforms.findFirst().orElseThrow().resolve("odiff");
        }
    }

    private static double seconds(Workshop shop, List<String> command, int codeForDifferent) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(shop.folder().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectErrorStream(true);
        builder.environment().put("REHEARSE_JAVA_OPTIONS", "-Xmx1g");
        long start = System.nanoTime();
        assertThat(builder.start().waitFor()).as("exit code of %s", command).isEqualTo(codeForDifferent);
        return (System.nanoTime() - start) / 1e9;
    }
}
