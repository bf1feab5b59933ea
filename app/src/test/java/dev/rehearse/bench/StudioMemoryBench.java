package dev.rehearse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The studio's resident memory over 2,000 edits and 50 runs. Linux only, since it reads {@code /proc}. */
public final class StudioMemoryBench {
    private static final int RUNS = 50;
    private static final int EDITS_PER_RUN = 40;

    private StudioMemoryBench() {}

    public static void main(String[] arguments) throws Exception {
        StudioTrial.run(StudioMemoryBench.class, (folder, window) -> {
            Files.writeString(folder.resolve("page.html"), "<button>Save</button>");
            String prose = StudioTrial.guide(500).replaceAll(".*<!--.*\n", "").replace("### Middle", "## Part 25");
            window.start(Files.writeString(
                    folder.resolve("guide.md"), prose + "<!-- step goTo: page.html -->\n<!-- step click: Save -->\n"));
            long early = 0;
            for (int run = 1; run <= RUNS; run++) {
                window.caretAfter("## Part " + (run - 1));
                for (int edit = 1; edit <= EDITS_PER_RUN; edit++) {
                    window.type(edit % 5 == 1 ? " " : "x");
                    if (edit % 10 == 0) {
                        window.caretAfter("## Part " + (run - 1));
                    }
                }
                window.click("Run").seesNo("Passed:").sees("Passed: 2 steps");
                if (run % (RUNS / 10) == 0) {
                    early = early == 0 ? resident() : early;
                    StudioTrial.say(
                            "after %4d edits and %2d runs: %d MB, %+.0f%%",
                            run * EDITS_PER_RUN, run, resident(), 100.0 * resident() / early - 100);
                }
            }
            StudioTrial.say("(goal: within 20%% of the first line)");
        });
    }

    private static long resident() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}
