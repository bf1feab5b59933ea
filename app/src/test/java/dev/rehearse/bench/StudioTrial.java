package dev.rehearse.bench;

import dev.rehearse.studio.shell.Window;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the studio's benchmarks share. */
final class StudioTrial {
    private static final String CHILD = "rehearse.bench.child";

    private StudioTrial() {}

    /** Work in a folder and a studio window of its own. */
    interface Work {
        void run(Path folder, Window window) throws Exception;
    }

    /** A process with the options that the launcher gives Java. */
    static ProcessBuilder java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-Xmn128m",
                "-Dawt.robot.gtk=false",
                "-D" + CHILD + "=true",
                "-Drehearse.checkout=" + Workshop.checkout(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** Does the work in such a process, and ends this one with its exit code. */
    static void run(Class<?> main, Work work) throws Exception {
        if (!Boolean.getBoolean(CHILD)) {
            System.exit(java(main).inheritIO().start().waitFor());
        }
        Path folder = Files.createTempDirectory("rehearse-bench-").toRealPath();
        Window window = new Window();
        window.beforeEach(null);
        try {
            work.run(folder, window);
        } finally {
            window.afterEach(null);
            Folders.delete(folder);
            javafx.application.Platform.exit();
        }
    }

    /** A guide with a step in every ten lines, and its only third-level heading, “Middle”, half-way down. */
    static String guide(int lines) {
        return IntStream.range(0, lines / 10)
                .mapToObj(
                        part -> """
                        %s

                        Orders of kind %d are packed on the *same day*, unless the [customer](#part-1) asks
                        for a later one. The desk sees each in its list.

                        1. Click **Order %d**.
                           <!-- step click: {role: button, name: Order %d} -->

                        The order opens, with its `number` at the top.

                        """.formatted(part == lines / 20 ? "### Middle" : "## Part " + part, part, part, part))
                .collect(Collectors.joining());
    }

    static double percentile(List<Double> values, int percent) {
        return values.stream().sorted().toList().get((int) Math.ceil(values.size() * percent / 100.0) - 1);
    }

    static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }

    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
