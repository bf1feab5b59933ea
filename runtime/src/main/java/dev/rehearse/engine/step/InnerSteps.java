package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Limits;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Runs the steps that an action hands back to the engine, such as those of another test. */
final class InnerSteps {
    private final TestRun test;
    private final Step step;
    private final StepReport report;
    private final int depth;
    private final Set<Status> verdicts = EnumSet.noneOf(Status.class);

    /** @param depth how many steps the owning step is a part of */
    InnerSteps(TestRun test, Step step, StepReport report, int depth) {
        this.test = test;
        this.step = step;
        this.report = report;
        this.depth = depth;
    }

    /** Whether there were steps that stood in the owner's place, and none of them ran. */
    boolean wereAllSkipped() {
        return verdicts.equals(Set.of(Status.SKIPPED));
    }

    /** Runs steps that each get a result of their own. */
    void run(List<Step> steps) {
        List<StepResult> results = unwatched(() -> test.runNested(step, steps));
        results.forEach(result -> verdicts.add(result.status()));
        Optional<StepResult> broken =
                results.stream().filter(StepResult::isBroken).findFirst();
        if (broken.isPresent()) {
            report.noteFailureInside();
            throw new StepFailure(failedAt(broken.get()));
        }
        results.stream()
                .filter(result -> result.status() == Status.FAIL)
                .findFirst()
                .ifPresent(stale -> test.noteStale(step, report, failedAt(stale), Stale.PICTURES));
        if (test.run().control().isStopped()
                && results.stream().anyMatch(result -> result.status() == Status.SKIPPED)) {
            throw new CancellationException("Stopped before its last step");
        }
    }

    private String failedAt(StepResult result) {
        return "It failed at " + result.location().shownFrom(test.project().root()) + ".";
    }

    /** Runs a step that the owner reports for, and gives its outputs. */
    Value.Table runPart(Step part) {
        if (depth >= Limits.RUN_DEPTH) {
            throw new StepFailure("Actions run each other more than " + Limits.RUN_DEPTH
                    + " deep. One of them may be running itself.");
        }
        StepOutcome outcome = part.isDisabled()
                ? StepOutcome.unrun(part, Status.SKIPPED, "")
                : unwatched(() -> StepRun.asPart(test, part, depth + 1));
        StepResult result = outcome.result();
        if (step.spec().is(ActionSpec.Trait.NESTS)) {
            verdicts.add(result.status());
        }
        report.include(outcome);
        if (result.isBroken() || test.run().control().isStopped()) {
            outcome.outputs().entries().forEach(report::output);
            throw new StepFailure(result.message());
        }
        if (result.stale() != null) {
            test.noteStale(step, report, result.message(), result.stale());
        } else if (result.status() == Status.WARNING) {
            report.warn(result.message());
        }
        return outcome.outputs();
    }

    /** An inner step has a time limit of its own, and may be paused for as long as the user likes. */
    private <T> T unwatched(Supplier<T> work) {
        return test.environment().worker().watchdog().suspended(work);
    }
}
