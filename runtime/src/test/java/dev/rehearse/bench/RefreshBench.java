package dev.rehearse.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times taking, retaking and refreshing 10 guides with 50 marked pictures, each as a whole process, against a run in which nothing changed. */
public final class RefreshBench {
    private static final int ROUNDS = 3;
    private static final int GUIDES = 10;
    private static final List<String> FIELDS = List.of("Customer", "Street", "Town", "Note", "Reference");

    private final Path folder = Files.createTempDirectory("rehearse-bench-");
    private final Site site;

    private RefreshBench(Site site) throws IOException {
        this.site = site;
    }

    public static void main(String[] arguments) throws Exception {
        try (Site site = new Site()) {
            RefreshBench bench = new RefreshBench(site);
            bench.measure();
            Folders.delete(bench.folder);
        }
    }

    private void serve(String colour, String suffix) {
        site.page(
                "/",
                "<title>Orders</title><style>body {font: 16px sans-serif; margin: 40px; background: " + colour
                        + "} td {padding: 4px 20px} label {display: block; margin: 16px 0}</style><h1>Orders</h1><form>"
                        + FIELDS.stream()
                                .map(field -> "<label>" + field + " <input name=" + field + "></label>")
                                .collect(Collectors.joining())
                        + "</form>"
                        + IntStream.range(0, GUIDES)
                                .mapToObj(guide -> "<button id=send" + (char) ('a' + guide) + ">Send "
                                        + (char) ('A' + guide) + suffix + "</button>")
                                .collect(Collectors.joining("", "<p style='margin-top: 90px'>", "</p>"))
                        + "<table>" + "<tr><td>1040<td>Brass lantern<td>Shipped<td><a href=#>View</a>".repeat(30)
                        + "</table>");
    }

    private void measure() throws Exception {
        AtomicFile.write(folder.resolve("rehearse.yaml"), "origin: " + site.origin());
        for (int guide = 0; guide < GUIDES; guide++) {
            StringBuilder text = new StringBuilder("<!-- step goTo: / -->\n");
            for (String field : FIELDS) {
                text.append(
                        "<!-- step fill: {label: %1$s, value: Order %2$d} -->\n<!-- step screenshot: {path: images/%2$d-%1$s.png, crop: {label: %1$s, padding: 48}, annotations: [{outline: {label: %1$s}}, {badge: {label: %1$s}}]} -->\n"
                                .formatted(field, guide));
            }
            AtomicFile.write(
                    folder.resolve(guide + ".md"),
                    text + "<!-- step click: {role: button, name: Send " + (char) ('A' + guide) + "} -->\n");
        }
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (int round = 0; round <= ROUNDS; round++) {
            Map<String, Double> own = new LinkedHashMap<>();
            serve("#fff", "");
            Folders.delete(folder.resolve("images"));
            own.put("Taking them for the first time", time(0, "new picture", "run"));
            own.put("Nothing changed", time(0, "", "run"));
            own.put("A refresh with nothing changed", time(0, "", "refresh"));
            serve("#fff", " now");
            own.put("A refresh with 10 renamed controls", time(1, "10 renames", "refresh"));
            serve("#eef4ff", "");
            own.put("Retaking all after a restyle", time(0, "updated picture", "run", "--update"));
            serve("#fff", "");
            own.put("A refresh after a restyle, written", time(0, "Accepted 50 pictures", "refresh", "--write"));
            // The first round warms the disk.
            if (round > 0) {
                own.forEach((name, time) ->
                        seconds.computeIfAbsent(name, any -> new ArrayList<>()).add(time));
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        seconds.forEach((name, times) ->
                medians.put(name, times.stream().sorted().toList().get(ROUNDS / 2)));
        medians.forEach((name, median) -> System.out.printf(
                Locale.ROOT, "%s: %.2f s, %.2f x%n", name, median, median / medians.get("Nothing changed")));
        System.out.printf(
                Locale.ROOT,
                "Each renamed control: %.2f s (medians of %d)%n",
                (medians.get("A refresh with 10 renamed controls") - medians.get("A refresh with nothing changed"))
                        / GUIDES,
                ROUNDS);
    }

    private double time(int code, String expected, String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Workshop.checkout().resolve("rehearse").toString()));
        command.addAll(List.of(arguments));
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(code);
        assertThat(output).contains(expected);
        return (System.nanoTime() - start) / 1e9;
    }
}
