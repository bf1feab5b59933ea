package dev.rehearse.engine;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.log.Log;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Interrupts a worker that overruns its deadline, or whose run was stopped. Some calls into a browser have no time
 * limit of their own, and a page in an endless loop never answers them.
 */
public final class Watchdog implements AutoCloseable {
    private static final long GRACE_MS = 2000;
    private static final long TICK_MS = 40;

    private final Deque<Watch> watches = new ArrayDeque<>();
    private final Thread ticker = Threads.start("watchdog", this::tick);

    /** Watches the calling thread until the watch is closed. While a later watch is open, only that one counts. */
    public synchronized Watch watch(Deadline deadline, BooleanSupplier stopped) {
        Watch watch = new Watch(deadline, stopped);
        watches.push(watch);
        return watch;
    }

    /** Does work that must not hang, such as tidying up, and tells whether it succeeded in time. */
    public boolean attempt(long millis, Runnable work) {
        try (Watch watch = watch(new Deadline(millis - GRACE_MS), () -> false)) {
            work.run();
            return !watch.wasStuck();
        } catch (PlaywrightException | CancellationException | UncheckedIOException e) {
            Log.error("Work beside the steps, such as tidying up, did not succeed.", e);
            return false;
        }
    }

    /** Does work during which the open watch does not count. */
    public <T> T suspended(Supplier<T> work) {
        Watch endless = watch(new Deadline(Integer.MAX_VALUE), () -> false);
        try {
            return work.get();
        } finally {
            endless.close();
        }
    }

    private void tick() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TICK_MS * 1_000_000);
            check();
        }
    }

    private synchronized void check() {
        Watch watch = watches.peek();
        if (watch != null) {
            watch.stuck |= watch.deadline.overdueMs() > GRACE_MS;
            if (watch.stuck || watch.stopped.getAsBoolean()) {
                watch.thread.interrupt();
            }
        }
    }

    @Override
    public void close() {
        ticker.interrupt();
    }

    public final class Watch implements AutoCloseable {
        private final Thread thread = Thread.currentThread();
        private final Deadline deadline;
        private final BooleanSupplier stopped;
        private volatile boolean stuck;

        private Watch(Deadline deadline, BooleanSupplier stopped) {
            this.deadline = deadline;
            this.stopped = stopped;
        }

        public boolean wasStuck() {
            return stuck;
        }

        @Override
        public void close() {
            synchronized (Watchdog.this) {
                watches.remove(this);
                if (!watches.isEmpty()) {
                    watches.element().deadline.allow(GRACE_MS);
                }
                if (stuck || stopped.getAsBoolean()) {
                    Thread.interrupted();
                }
            }
        }
    }
}
