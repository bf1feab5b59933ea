package dev.rehearse.bench;

import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.browser.Driver;
import dev.rehearse.project.Project;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times {@code rehearse run} against a bare Playwright program, in turn, each as a whole process. An argument picks one workload. */
public final class RunBench {
    private static final String PAGE =
            """
            <title>Orders</title><style>body {font: 16px sans-serif; margin: 40px} td {padding: 4px 20px} label {display: block; margin: 8px 0}</style>
            <h1>Orders</h1><button onclick="f.hidden = false">New order</button>
            <form id=f hidden onsubmit="o.textContent = 'Order placed'; return false"><label>Customer <input></label>
            <label>Product <select><option>Rope<option>Lantern</select></label><label>Quantity <input></label>
            <label><input type=checkbox> Express</label><button>Save</button></form><p id=o></p><table>""" + "<tr><td>1040<td>Brass lantern<td>Shipped<td><a href=#>View</a>".repeat(30) + "</table>";

    private final Path folder = Files.createTempDirectory("rehearse-bench-");
    private final Site site;
    private long peakKb;

    private RunBench(Site site) throws IOException {
        this.site = site;
    }

    public static void main(String[] arguments) throws Exception {
        try (Site site = new Site().page("/", PAGE)) {
            RunBench bench = new RunBench(site);
            List<String> chosen = arguments.length == 0 ? List.of("1", "10", "100") : List.of(arguments);
            if (chosen.contains("1")) {
                bench.compare("1 test of 5 steps", 1, false, 9);
            }
            double ten = chosen.contains("10") || chosen.contains("100")
                    ? bench.compare("10 tests of 10 steps", 10, true, 5)
                    : 0;
            if (chosen.contains("100")) {
                List<String> command = bench.rehearse(100, true);
                bench.time(command);
                bench.peakKb = 0;
                double hundred = bench.time(command);
                System.out.printf(
                        Locale.ROOT,
                        "100 tests of 10 steps: %.2f s, %.2f x the time of 10, JVM at most %d MB resident%n",
                        hundred,
                        hundred / ten,
                        bench.peakKb / 1024);
            }
            Folders.delete(bench.folder);
        }
    }

    private double compare(String name, int tests, boolean pictures, int rounds) throws Exception {
        List<String> ours = rehearse(tests, pictures);
        List<String> bare = bare(tests, pictures);
        time(ours);
        time(bare);
        double[][] seconds = new double[2][rounds];
        for (int round = 0; round < rounds; round++) {
            seconds[0][round] = time(ours);
            seconds[1][round] = time(bare);
        }
        Stream.of(seconds).forEach(Arrays::sort);
        double median = seconds[0][rounds / 2];
        System.out.printf(
                Locale.ROOT,
                "%s: Rehearse %.2f s, bare %.2f s, %.2f x (medians of %d)%n",
                name,
                median,
                seconds[1][rounds / 2],
                median / seconds[1][rounds / 2],
                rounds);
        return median;
    }

    private List<String> rehearse(int tests, boolean pictures) throws IOException {
        Path project = folder.resolve("tests-" + tests);
        AtomicFile.write(project.resolve("rehearse.yaml"), "origin: " + site.origin());
        for (int test = 0; test < tests; test++) {
            List<String> steps = new ArrayList<>(List.of(
                    "goTo: /",
                    "click: {role: button, name: New order}",
                    "fill: {label: Customer, value: Lighthouse " + test + "}",
                    "click: {role: button, name: Save}",
                    "find: Order placed"));
            if (pictures) {
                steps.addAll(
                        3,
                        List.of(
                                "select: {label: Product, option: Lantern}",
                                "fill: {label: Quantity, value: 4}",
                                "check: {label: Express}",
                                "press: Tab"));
                steps.add("screenshot: " + test + ".png");
            }
            AtomicFile.write(
                    project.resolve(test + ".md"),
                    steps.stream()
                            .map(step -> "1. Do it.\n   <!-- step " + step + " -->\n")
                            .collect(Collectors.joining()));
        }
        return List.of(Workshop.checkout().resolve("rehearse").toString(), "run", project.toString());
    }

    private List<String> bare(int tests, boolean pictures) throws IOException {
        String jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(playwright|gson|opentest4j).*")
                        || Files.exists(Path.of(entry, "dev/rehearse/bench/BareRun.class")))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dplaywright.cli.dir=" + Driver.node().getParent(),
                "-cp",
                jars,
                BareRun.class.getName(),
                BrowserFinder.choose(Project.find(folder).browser(), false).toString(),
                site.origin(),
                String.valueOf(tests)));
        if (pictures) {
            command.add(Files.createDirectories(folder.resolve("bare")).toString());
        }
        return command;
    }

    private double time(List<String> command) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");
        long start = System.nanoTime();
        Process process = builder.start();
        CompletableFuture<Long> end = process.onExit().thenApply(ended -> System.nanoTime());
        while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
            peakKb = Math.max(peakKb, peakOf(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(Files.readString(log));
        }
        return (end.join() - start) / 1e9;
    }

    private static long peakOf(Process process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", String.valueOf(process.pid()), "status"))) {
            return lines.filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }
}
