package dev.rehearse.bench;

import dev.rehearse.system.Threads;
import dev.rehearse.testing.SlowPages;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Words;
import java.io.IOException;

/**
 * Runs each of the {@link SlowPages} 50 times, or as often as an argument says, and fails unless every verdict is right.
 * A second argument is the number of threads that keep the machine busy meanwhile, and a third picks cases by a word.
 */
public final class WaitingBench {
    private static final int SLOW_MS = 3000;

    private WaitingBench() {}

    public static void main(String[] arguments) throws IOException {
        int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 50;
        for (int i = 0; i < (arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0); i++) {
            Threads.start("load", () -> {
                while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                }
            });
        }
        boolean allRight = true;
        for (SlowPages.Case each : SlowPages.all(SLOW_MS)) {
            if (arguments.length < 3 || each.name().contains(arguments[2])) {
                long start = System.nanoTime();
                int right = 0;
                for (int round = 0; round < rounds; round++) {
                    right += isRight(each) ? 1 : 0;
                }
                System.out.printf(
                        "%d of %d, in %d s: %s%n",
                        right, rounds, (System.nanoTime() - start) / 1_000_000_000, each.name());
                allRight &= right == rounds;
            }
        }
        System.exit(allRight ? 0 : 1);
    }

    private static boolean isRight(SlowPages.Case each) throws IOException {
        Workshop shop = new Workshop();
        shop.beforeEach(null);
        try {
            each.trial().accept(shop);
            return true;
        } catch (AssertionError wrong) {
            System.out.println("  " + Words.shorten(wrong.getMessage()));
            return false;
        } finally {
            shop.afterEach(null);
        }
    }
}
