package dev.rehearse.engine.schedule;

import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/**
 * What follows the tests of one project: the “after” hooks, and closing what was opened. Each is done in its turn,
 * until the rest is put off for a writer who is to see the page as a test left it.
 */
public final class CleanUp {
    /** Work that may run hooks, and then gives their result. */
    interface Task {
        Optional<TestResult> run(Run run);
    }

    private final Queue<Task> waiting = new ArrayDeque<>();
    private final Deque<TestEnvironment> keptOpen = new ArrayDeque<>();
    private boolean putOff;

    CleanUp() {}

    void putOffTheRest() {
        putOff = true;
    }

    /** Does it now and gives its result, unless the rest has been put off. */
    Optional<TestResult> inTurn(Run run, Task task) {
        if (!putOff) {
            return task.run(run);
        }
        waiting.add(task);
        return Optional.empty();
    }

    void inTurn(Runnable work) {
        if (putOff) {
            waiting.add(later -> {
                work.run();
                return Optional.empty();
            });
        } else {
            work.run();
        }
    }

    /** Has an environment closed only by {@link #finish}, after all else. */
    void keepOpen(TestEnvironment environment) {
        keptOpen.push(environment);
    }

    boolean keepsOpen(TestEnvironment environment) {
        return keptOpen.contains(environment);
    }

    /** Whether anything was put off, so that {@link #finish} may run steps. */
    public boolean isPutOff() {
        return putOff;
    }

    /** Does all that is left, and gives the steps that failed in it. */
    public List<StepResult> finish(Run run) {
        List<StepResult> failures = new ArrayList<>();
        try {
            for (Task task = waiting.poll(); task != null; task = waiting.poll()) {
                task.run(run).flatMap(TestResult::firstFailure).ifPresent(failures::add);
            }
        } finally {
            close();
        }
        return failures;
    }

    /** Closes what was kept open, and runs no hook. */
    public void close() {
        keptOpen.forEach(TestEnvironment::close);
        keptOpen.clear();
    }
}
