package dev.rehearse.studio.document;

import dev.rehearse.studio.ui.Background;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;

/** The changes to one document that are worked out in the background, one after another. */
final class Rewrites {
    private record Job(Function<Analysis, Callable<Change>> prepare, Runnable done, Consumer<Throwable> failed) {}

    private final Deque<Job> jobs = new ArrayDeque<>();
    private final Document document;
    private final Background.TaskQueue tasks;

    Rewrites(Document document, Background.TaskQueue tasks) {
        this.document = document;
        this.tasks = tasks;
    }

    boolean isBusy() {
        return !jobs.isEmpty();
    }

    void add(Function<Analysis, Callable<Change>> prepare, Runnable done, Consumer<Throwable> failed) {
        jobs.add(new Job(prepare, done, failed));
        if (jobs.size() == 1) {
            start(jobs.element());
        }
    }

    private void start(Job job) {
        document.whenAnalysed(basis -> attempt(
                job,
                () -> tasks.get(
                        job.prepare.apply(basis), change -> make(job, basis, change), error -> fail(job, error))));
    }

    private void make(Job job, Analysis basis, Change change) {
        if (!basis.text().equals(document.text())) {
            start(job);
        } else if (attempt(job, () -> document.apply(change))) {
            end(job.done);
        }
    }

    /** A job that throws must still leave the queue, for later jobs and saves wait behind it. */
    private boolean attempt(Job job, Runnable part) {
        try {
            part.run();
            return true;
        } catch (RuntimeException e) {
            fail(job, e);
            return false;
        }
    }

    private void fail(Job job, Throwable error) {
        end(() -> job.failed.accept(error));
    }

    private void end(Runnable then) {
        jobs.remove();
        Optional.ofNullable(jobs.peek()).ifPresent(this::start);
        then.run();
    }
}
