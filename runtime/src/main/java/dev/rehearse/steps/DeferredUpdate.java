package dev.rehearse.steps;

import java.io.IOException;

/** Replaces a baseline under {@code --update} once its test has ended, and only if nothing else failed in it. */
public final class DeferredUpdate implements TestResource {
    /** Something to do with the context of the step that found the change. */
    public interface Ending {
        void run(StepContext step) throws IOException;
    }

    private final Ending replace;
    private final Ending keep;

    private DeferredUpdate(Ending replace, Ending keep) {
        this.replace = replace;
        this.keep = keep;
    }

    public static void of(StepContext step, Ending replace, Ending keep) {
        step.keep(new DeferredUpdate(replace, keep));
    }

    @Override
    public void finish(StepContext starter, boolean testFailed) throws IOException {
        (testFailed ? keep : replace).run(starter);
    }
}
