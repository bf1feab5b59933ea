package dev.rehearse.bench;

import dev.rehearse.studio.shell.Window;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From a click in the browser to its line in the editor, on a small page and on one of 10,000 elements. */
public final class StudioRecordBench {
    private static final int CLICKS = 20;

    private StudioRecordBench() {}

    public static void main(String[] arguments) throws Exception {
        StudioTrial.run(StudioRecordBench.class, (folder, window) -> {
            try (Site site = new Site()) {
                Files.writeString(folder.resolve("rehearse.yaml"), "origin: " + site.origin());
                for (int elements : List.of(100, 10_000)) {
                    site.page("/", page(elements));
                    Path guide = Files.writeString(folder.resolve(elements + ".md"), "# Of " + elements + "\n");
                    if (elements == 100) {
                        window.start(guide);
                    }
                    window.open(guide);
                    window.awaitText("Of " + elements + "\n");
                    measure(window, elements);
                }
            }
        });
    }

    private static String page(int elements) {
        String buttons = IntStream.range(0, CLICKS)
                .mapToObj(n -> "<button id=b" + n + ">Button " + n + "</button>")
                .collect(Collectors.joining());
        String rows = IntStream.range(0, elements / 4)
                .mapToObj(n -> "<tr><td>Row " + n + "<td><button>Edit</button>")
                .collect(Collectors.joining());
        return "<body onpointerdown='window.pressed = Date.now()'>" + buttons + "<table>" + rows + "</table>";
    }

    /** The page and the editor read the same clock, so the time that the pointer takes to get there does not count. */
    private static void measure(Window window, int elements) {
        AtomicLong written = new AtomicLong();
        Fx.on(() -> window.area().multiPlainChanges().subscribe(changes -> written.set(System.currentTimeMillis())));
        window.click("Record").click("Start recording").sees("Recording: 1 step");
        List<Double> times = new ArrayList<>();
        for (int n = 0; n < CLICKS; n++) {
            Deadline.sleep(600);
            window.inBrowser("#b" + n, "").awaitText("**Button " + n + "**");
            times.add(written.get() - window.person().sees(page -> ((Number) page.evaluate("pressed")).doubleValue()));
        }
        window.click("Done").seesNo("Recording:");
        StudioTrial.say(
                "%d elements: median %.0f ms, 95th percentile %.0f ms (goal: under 200)",
                elements, StudioTrial.percentile(times, 50), StudioTrial.percentile(times, 95));
    }
}
