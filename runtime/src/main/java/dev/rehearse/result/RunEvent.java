package dev.rehearse.result;

import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What happened during a run. Listeners get one event at a time, on the thread that ran the step. */
public sealed interface RunEvent {
    record RunStarted(Plan plan) implements RunEvent {}

    record TestStarted(TestCase test) implements RunEvent {}

    /** A test has failed, and starts over under {@code retries}. */
    record TestRetried(TestCase test, int attempt) implements RunEvent {}

    /** The run waits before this step until it is resumed or stopped. */
    record RunPaused(TestCase test, Step next) implements RunEvent {}

    record StepStarted(TestCase test, Step step) implements RunEvent {}

    /** @param fraction from 0 to 1, of long work such as encoding a video */
    record StepProgressed(Step step, String what, double fraction) implements RunEvent {}

    /**
     * @param variables those that steps have set so far, with secrets hidden
     * @param snapshot a JPEG of the page after the step, if the run was asked for a timeline
     */
    record StepFinished(
            TestCase test,
            Step step,
            StepResult result,
            Map<String, String> variables,
            @Nullable Path snapshot) implements RunEvent {}

    record TestFinished(TestResult result) implements RunEvent {}

    /** Something that the user should know and that belongs to no step. */
    record NoticeGiven(String message) implements RunEvent {}

    record RunFinished(RunResult result) implements RunEvent {}
}
