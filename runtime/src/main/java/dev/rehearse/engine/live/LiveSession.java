package dev.rehearse.engine.live;

import dev.rehearse.engine.RunControl;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.Threads;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingQueue;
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

    /** How much of a test a run is. */
    public enum Portion {
        /** Whole tests, each in a fresh context and between the project's hooks. */
        WHOLE,
        /** The first steps of a test: a fresh context and the "before" hooks, and what the steps start keeps running. */
        BEGINNING,
        /** Steps in the browser as it now is. */
        FURTHER
    }

    private final LiveState stage;
    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private final BlockingQueue<Runnable> runs = new LinkedBlockingQueue<>();
    private final Set<Runnable> watchers = new CopyOnWriteArraySet<>();
    private final Set<RunControl> controls = ConcurrentHashMap.newKeySet();
    private final Thread thread;
    private volatile boolean closing;

    /** Nothing starts until it is needed. Without {@code out}, evidence goes to {@code .rehearse/studio-run}. */
    public LiveSession(Project project, RunOptions options) {
        stage = new LiveState(project, options, this::idle);
        thread = Threads.start("live", this::serve);
    }

    /** Runs after earlier runs have ended. The future fails with a {@link SetupException} if nothing can be run. */
    public CompletableFuture<RunResult> run(
            Plan plan, Portion portion, RunControl control, Consumer<RunEvent> listener) {
        controls.add(control);
        return queue(runs, () -> stage.run(plan, portion, control, listener))
                .whenComplete((result, error) -> controls.remove(control));
    }

    /** Takes changed settings from the next fresh run on. */
    public void setProject(Project project) {
        runs.add(() -> stage.setProject(project));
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
    public <T> CompletableFuture<T> submit(Function<LiveState, T> errand) {
        return queue(errands, () -> errand.apply(stage));
    }

    /** Like {@link #submit}, for work that has no result. */
    public void post(Consumer<LiveState> errand, Consumer<RuntimeException> onFailure) {
        if (closing) {
            onFailure.accept(new CancellationException("The browser has been closed."));
            return;
        }
        errands.add(() -> {
            try {
                errand.accept(stage);
            } catch (RuntimeException e) {
                onFailure.accept(e);
            }
        });
    }

    /** Has the browser's thread call this every few milliseconds while it is idle, until {@link #unwatch}. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    public void unwatch(Runnable watcher) {
        watchers.remove(watcher);
    }

    private <T> CompletableFuture<T> queue(Queue<Runnable> queue, Supplier<T> work) {
        if (closing) {
            return CompletableFuture.failedFuture(new CancellationException("The browser has been closed."));
        }
        return CompletableFuture.supplyAsync(work, queue::add);
    }

    private void serve() {
        try (stage) {
            while (!closing || !runs.isEmpty() || !errands.isEmpty()) {
                Runnable next = runs.poll();
                if (next == null) {
                    idle();
                } else {
                    next.run();
                }
            }
        }
    }

    private void idle() {
        for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.run();
        }
        stage.pump(watchers.isEmpty() ? 3 * IDLE_MS : IDLE_MS);
        watchers.forEach(Runnable::run);
    }

    /** Stops any run, and returns when the browser and the app's server have ended. */
    @Override
    public void close() {
        closing = true;
        controls.forEach(RunControl::stop);
        try {
            thread.join(30_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
