package dev.rehearse.steps;

import dev.rehearse.plan.ActionSpec;
import java.io.IOException;

/** One kind of step. Instances hold no state and are shared between threads. */
public interface Action {
    ActionSpec spec();

    /** Passes by returning; fails by throwing a {@link StepFailure} whose message gives the cause and the remedy. */
    void run(StepContext step) throws IOException;
}
