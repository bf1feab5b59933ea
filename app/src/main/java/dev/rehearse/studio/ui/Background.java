package dev.rehearse.studio.ui;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs work off the window's thread and hands its result, or its failure, back on that thread. */
public final class Background {
    private static final int IDLE_SECONDS = 30;

    private final Executor window;
    private final Consumer<Throwable> unexpected;

    /** @param unexpected gets, on the window's thread, each failure that no caller asked to handle */
    public Background(Executor window, Consumer<Throwable> unexpected) {
        this.window = window;
        this.unexpected = unexpected;
    }

    public void onWindow(Runnable work) {
        window.execute(work);
    }

    public TaskQueue queue(String name) {
        return new TaskQueue(name);
    }

    /** Work that gives no result. */
    public interface Chore {
        void run() throws Exception;
    }

    /** One thread, on which work is done in the order that it was given. The thread ends when it is idle. */
    public final class TaskQueue {
        private final ScheduledThreadPoolExecutor thread;

        private TaskQueue(String name) {
            thread = new ScheduledThreadPoolExecutor(1, work -> {
                Thread made = new Thread(work, "studio-" + name);
                made.setDaemon(true);
                return made;
            });
            thread.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
            thread.allowCoreThreadTimeOut(true);
            thread.setRemoveOnCancelPolicy(true);
        }

        public void run(Chore chore) {
            run(chore, () -> {}, unexpected);
        }

        public void run(Chore chore, Runnable done, Consumer<Throwable> failed) {
            get(
                    () -> {
                        chore.run();
                        return done;
                    },
                    Runnable::run,
                    failed);
        }

        public <T> void get(Callable<T> work, Consumer<T> done) {
            get(work, done, unexpected);
        }

        public <T> void get(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
            thread.execute(() -> deliver(work, done, failed));
        }

        public Latest latest() {
            return new Latest(this);
        }

        private <T> void deliver(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
            try {
                T result = work.call();
                window.execute(() -> done.accept(result));
            } catch (Exception | Error e) {
                window.execute(() -> failed.accept(e));
            }
        }
    }

    /** A series of requests of which only the newest matters: older ones are not started, or their results dropped. */
    public final class Latest {
        private final TaskQueue tasks;
        private long number;
        private @Nullable Future<?> waiting;

        private Latest(TaskQueue tasks) {
            this.tasks = tasks;
        }

        public <T> void get(long delayMillis, Callable<T> work, Consumer<T> done) {
            get(delayMillis, work, done, unexpected);
        }

        public <T> void get(long delayMillis, Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
            cancel();
            long own = number;
            waiting = tasks.thread.schedule(
                    () -> tasks.deliver(work, ifNewest(own, done), ifNewest(own, failed)),
                    delayMillis,
                    TimeUnit.MILLISECONDS);
        }

        /** Does something on the window's thread after a delay. */
        public void after(long delayMillis, Runnable work) {
            get(delayMillis, () -> work, Runnable::run);
        }

        public void cancel() {
            number++;
            if (waiting != null) {
                waiting.cancel(false);
            }
        }

        private <T> Consumer<T> ifNewest(long own, Consumer<T> next) {
            return result -> {
                if (own == number) {
                    next.accept(result);
                }
            };
        }
    }
}
