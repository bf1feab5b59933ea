package dev.rehearse.bench;

import dev.rehearse.data.Json;
import dev.rehearse.format.Documents;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.ToolSamples;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Times the readers of other tools' formats at two sizes and on hostile text, then fuzzes them: {@code formats [SECONDS]}. */
public final class FormatsBench {
    private static final Map<String, IntFunction<String>> GROWING = new TreeMap<>(Map.of(
            "unit.md", n -> "<!-- test {\"action\": \"click\", \"css\": \"#a\"} -->\n".repeat(n),
            "a.behave", n -> "[test a]\n" + "type \"a\" into id=b\n".repeat(n) + "[endtest]",
            "detected.md", n -> "<!-- test detectSteps: true -->\n" + "Click **Save**.\n\n".repeat(n),
            "v2.json",
                    n -> "{\"tests\": [{\"steps\": [" + "{\"action\": \"find\", \"selector\": \"a\"},\n".repeat(n)
                            + "]}]}",
            "regions.md", n -> "<a type=\"shell/command\">ls</a> [a](b.md)\n\n".repeat(n)));
    private static final List<String> HOSTILE = List.of(
            "[",
            "**a",
            "<a ",
            "<a type=\"",
            "<!-- test {",
            "<?doc-detective step ",
            "<data name=\"step\">",
            "```bash\n",
            "![a](b){",
            "click ",
            "type a into ",
            " ",
            "<xref a");

    private FormatsBench() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("rehearse-bench-");
        try {
            Supplier<Documents> fresh = () -> new Documents(Project.find(folder, folder, Map.of()), Actions.CATALOGUE);
            Documents plain = fresh.get();
            GROWING.forEach((name, text) -> System.out.printf(
                    Locale.ROOT,
                    "%-12s 2,000 steps %4d ms, 20,000 steps %5d ms%n",
                    name,
                    fastest(plain, folder.resolve(name), text.apply(2000), 5),
                    fastest(plain, folder.resolve(name), text.apply(20_000), 3)));
            fuzz(plain, folder, arguments);
            Files.writeString(
                    folder.resolve(".doc-detective.yaml"), "{origin: 'https://shop.example', relativePathBase: cwd}");
            Files.writeString(folder.resolve("text-run.yml"), "online: true");
            Documents configured = fresh.get();
            for (String name : List.of("a.md", "a.dita", "a.behave")) {
                for (String piece : HOSTILE) {
                    long millis = fastest(configured, folder.resolve(name), piece.repeat(200_000 / piece.length()), 1);
                    System.out.print(
                            millis < 1000 ? "" : name + " of 200 kB of " + Json.write(piece) + ": " + millis + " ms\n");
                }
            }
            fuzz(configured, folder, arguments);
        } finally {
            Folders.delete(folder);
        }
    }

    /** In milliseconds of processor time. */
    private static long fastest(Documents documents, Path file, String text, int rounds) {
        return LongStream.range(0, rounds)
                .map(round -> {
                    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                    documents.read(TextFile.of(file, text));
                    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1_000_000;
                })
                .min()
                .orElseThrow();
    }

    private static void fuzz(Documents documents, Path folder, String[] arguments) {
        Deadline end = new Deadline(500L * (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 30));
        Random random = new Random();
        Map<String, AssertionError> thrown = new TreeMap<>();
        int files = 0;
        for (; !end.isOver(); files++) {
            try {
                ToolSamples.readDamaged(documents, folder, random);
            } catch (AssertionError e) {
                thrown.putIfAbsent(
                        e.getCause().getClass() + " "
                                + Stream.of(e.getCause().getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("dev."))
                                        .limit(2)
                                        .toList(),
                        e);
            }
        }
        System.out.println(files + " damaged files read, " + thrown.size() + " kinds of throw");
        thrown.forEach((where, error) ->
                System.out.println(where + " " + error.getCause().getMessage() + "\n" + error.getMessage()));
    }
}
