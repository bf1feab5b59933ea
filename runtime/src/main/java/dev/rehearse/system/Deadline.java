package dev.rehearse.system;

import dev.rehearse.text.Words;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** The time that a step has left. Waiting through it ends at once when the thread is interrupted. */
public final class Deadline {
    private final long allowedMs;
    private volatile long endNanos;

    public Deadline(long allowedMs) {
        this.allowedMs = allowedMs;
        this.endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(allowedMs);
    }

    /** Sleeps, or throws a {@link CancellationException} when interrupted. */
    public static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new CancellationException("Interrupted");
        }
    }

    public long allowedMs() {
        return allowedMs;
    }

    /** Never below 1, since Playwright reads 0 as "no limit". */
    public long remainingMs() {
        return Math.max(1, -overdueMs());
    }

    /** Negative while there is time left. */
    public long overdueMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - endNanos);
    }

    public boolean isOver() {
        return overdueMs() >= 0;
    }

    /** Makes sure that at least this much time is left, for work that is long by nature. */
    public synchronized void allow(long millis) {
        long wanted = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        if (wanted - endNanos > 0) {
            endNanos = wanted;
        }
    }

    /** Takes away all but this much of the time that is left. */
    public synchronized void leave(long millis) {
        endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Math.min(millis, remainingMs()));
    }

    /** Asks until the answer is yes or the time is over, and at least once. */
    public boolean await(BooleanSupplier condition) {
        return await(condition, Deadline::sleep);
    }

    /** @param pause how to spend the given milliseconds between two questions */
    public boolean await(BooleanSupplier condition, LongConsumer pause) {
        long gap = 10;
        while (!condition.getAsBoolean()) {
            if (isOver()) {
                return false;
            }
            pause.accept(Math.min(gap, remainingMs()));
            gap = Math.min(100, gap * 2);
        }
        return true;
    }

    /** For messages, such as: within 5 s. */
    public String within() {
        return "within " + Words.duration(allowedMs);
    }
}
