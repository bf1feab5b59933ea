package dev.rehearse.engine.live;

import dev.rehearse.engine.RunControl;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A browser that stays open between runs, for the studio and the recorder. One thread of its own does all the work, so
 * every method returns at once and may be called from any thread. Closing the browser by hand is harmless: the next
 * run opens another.
 */
public final class LiveSession implements AutoCloseable {
    private static final long IDLE_MS = 15;
    private static final long CLOSE_MS = 30_000;

    /** How much of a test a run is. */
    public enum Portion {
        /** Whole tests, each in a fresh context and between the project's hooks. */
        WHOLE,
        /** The first steps of a test: a fresh context and the "before" hooks, and what the steps start keeps running. */
        BEGINNING,
        /** Steps in the browser as it now is. */
        FURTHER
    }

    private final LiveState state;
    private final Supplier<RunControl> newControl;
    private final Consumer<String> notices;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> runs = new ConcurrentLinkedQueue<>();
    private final Map<Runnable, Consumer<Throwable>> watchers = new ConcurrentHashMap<>();
    private final Set<RunControl> controls = ConcurrentHashMap.newKeySet();
    private final Thread thread;
    private boolean closing;
    private String lastNotice = "";

    /** A session that asks nobody before it runs a hook's command, and whose notices go to the log alone. */
    public LiveSession(Project project, RunOptions options) {
        this(project, options, RunControl::new, message -> {});
    }

    /**
     * Nothing starts until it is needed. Without {@code out}, evidence goes to {@code .rehearse/studio-run}.
     *
     * @param newControl gives the control for the hooks that are still put off when the session is closed
     * @param notices told, on the browser's thread, of each failure that belongs to no call
     */
    public LiveSession(Project project, RunOptions options, Supplier<RunControl> newControl, Consumer<String> notices) {
        this.newControl = newControl;
        this.notices = notices;
        state = new LiveState(project, options, this::idle, notices);
        thread = Threads.start("live", this::serve);
    }

    /**
     * Runs after earlier runs have ended. The future fails with a {@link SetupException} if a project cannot be run.
     * The page of the last test stays open. If that test failed, was stopped or lacks its end, the "after" hooks wait
     * for the next fresh run, or for {@link #close}.
     */
    public CompletableFuture<RunResult> run(
            Plan plan, Portion portion, RunControl control, Consumer<RunEvent> listener) {
        controls.add(control);
        return submit(runs, () -> state.run(plan, portion, control, listener))
                .whenComplete((result, error) -> controls.remove(control));
    }

    /** Like {@link #run} for whole tests, but it goes on with renamed controls and writes nothing into the project. */
    public CompletableFuture<RunResult> refresh(Plan plan, RunControl control, Consumer<RunEvent> listener) {
        controls.add(control);
        return submit(runs, () -> state.refresh(plan, control, listener))
                .whenComplete((result, error) -> controls.remove(control));
    }

    /** Takes changed settings from the next fresh run on. */
    public void setProject(Project project) {
        runs.add(() -> state.setProject(project));
    }

    /** How many elements a target matches now; empty if no page is open. It also answers while a run is paused. */
    public CompletableFuture<OptionalInt> count(Target target) {
        return submit(live -> live.count(target, false));
    }

    /** Like {@link #count}, and outlines the matches in the browser for a moment. */
    public CompletableFuture<OptionalInt> highlight(Target target) {
        return submit(live -> live.count(target, true));
    }

    /** Does something on the browser's thread, between runs or while one is paused. */
    public <T> CompletableFuture<T> submit(Function<LiveState, T> task) {
        return submit(tasks, () -> task.apply(state));
    }

    /** Like {@link #submit}, for work that has no result. */
    @SuppressWarnings("FutureReturnValueIgnored") // Its only outcome of interest is handed on.
    public void post(Consumer<LiveState> task, Consumer<Throwable> onFailure) {
        submit(live -> {
                    task.accept(live);
                    return true;
                })
                .whenComplete((done, error) -> {
                    if (error != null) {
                        onFailure.accept(Threads.causeOf(error));
                    }
                });
    }

    /**
     * Has the browser's thread call a watcher every few milliseconds while it is idle, until {@link #unwatch}.
     *
     * @param onFailure gets what the watcher throws, after which it is not called again
     */
    public void watch(Runnable watcher, Consumer<Throwable> onFailure) {
        watchers.put(watcher, onFailure);
    }

    public void unwatch(Runnable watcher) {
        watchers.remove(watcher);
    }

    private synchronized <T> CompletableFuture<T> submit(Queue<Runnable> queue, Supplier<T> work) {
        if (closing) {
            return CompletableFuture.failedFuture(new CancellationException("The browser has been closed."));
        }
        return CompletableFuture.supplyAsync(() -> logged(work), queue::add);
    }

    private static <T> T logged(Supplier<T> work) {
        try {
            return work.get();
        } catch (SetupException | InputException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            Log.error("Work in the live browser failed.", e);
            throw e;
        }
    }

    private synchronized boolean isOver() {
        return closing && runs.isEmpty() && tasks.isEmpty();
    }

    private void serve() {
        while (!isOver()) {
            Objects.requireNonNullElse(runs.poll(), (Runnable) this::idle).run();
        }
        guarded("Closing the browser failed", () -> {
            RunControl control = newControl.get();
            controls.add(control);
            state.close(control);
        });
    }

    /** Nothing may escape from here, since every later call would wait for ever for a thread that has ended. */
    private void idle() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        if (!guarded(
                "An event of the browser could not be handled",
                () -> state.pump(watchers.isEmpty() ? 3 * IDLE_MS : IDLE_MS))) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(IDLE_MS));
        }
        watchers.forEach((watcher, onFailure) -> {
            try {
                watcher.run();
            } catch (RuntimeException | Error e) {
                Log.error("Watching the live browser failed.", e);
                watchers.remove(watcher);
                guarded("Watching the browser failed", () -> onFailure.accept(e));
            }
        });
    }

    private boolean guarded(String failed, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error e) {
            Log.error(failed + ".", e);
            String notice = state.secrets().hide(failed + ": " + Causes.of(e));
            if (!notice.equals(lastNotice)) {
                lastNotice = notice;
                notices.accept(notice);
            }
            return false;
        }
    }

    /** Stops any run, runs the hooks that were put off, and returns when the browser and the app have ended. */
    @Override
    public void close() {
        controls.forEach(RunControl::stop);
        synchronized (this) {
            closing = true;
        }
        try {
            thread.join(CLOSE_MS);
            // A hook that takes this long must not keep the app and the browser running.
            controls.forEach(RunControl::stop);
            thread.join(CLOSE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
