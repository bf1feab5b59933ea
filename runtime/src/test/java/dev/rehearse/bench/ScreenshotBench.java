package dev.rehearse.bench;

import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Session;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Times a screenshot step that matches its baseline against Playwright's bare capture, each on a fresh page. */
public final class ScreenshotBench {
    private static final int ROUNDS = 31;

    private ScreenshotBench() {}

    public static void main(String[] arguments) throws IOException {
        Workshop shop = new Workshop();
        shop.beforeEach(null);
        BrowserSettings settings = shop.project().browser();
        try (Chromium browser = Chromium.start(settings, false)) {
            shop.page(
                    "<h1>Orders</h1><table>" + "<tr><td>1046<td>Lighthouse Cafe<td><button>Cancel</button>".repeat(50));
            shop.passes("screenshot: a.png");
            long[] steps = new long[ROUNDS];
            long[] captures = new long[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                steps[round] = Workshop.passed(shop.run()).steps().get(1).durationMs();
                try (Session session = browser.open(settings)) {
                    session.page().navigate(shop.site().origin());
                    long start = System.nanoTime();
                    session.page().screenshot();
                    captures[round] = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                }
            }
            Arrays.sort(steps);
            Arrays.sort(captures);
            System.out.printf(
                    "A compared screenshot %d ms, a bare capture %d ms%n", steps[ROUNDS / 2], captures[ROUNDS / 2]);
        } finally {
            shop.afterEach(null);
        }
        System.exit(0);
    }
}
