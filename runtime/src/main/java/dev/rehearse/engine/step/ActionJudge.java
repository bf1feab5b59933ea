package dev.rehearse.engine.step;

import dev.rehearse.browser.Trouble;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Step;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One step's part in judging what actions led to: the one before it, and its own. */
final class ActionJudge {
    private final TestRun test;
    private final Consequences consequences;
    private final Step step;
    private final StepReport report;

    ActionJudge(TestRun test, Step step, StepReport report) {
        this.test = test;
        this.step = step;
        this.report = report;
        consequences = test.consequences();
    }

    /** Starts to watch the step's own action. */
    void begin() {
        consequences.begin(step, test.execution(), terms());
        test.environment()
                .currentIfOpen()
                .ifPresent(session -> session.traffic().startAfresh());
    }

    private WatchedAction.Terms terms() {
        // A script sees the answers to its own requests, and may want them to fail.
        boolean runsScript = step.fields().described().stream().anyMatch(field -> field.type() == Field.Type.CODE);
        // A step that is written nowhere, such as the recorder's first, has no guide that could be wrong.
        boolean written = step.location().line() > 0;
        return new WatchedAction.Terms(
                expectsError(),
                test.isSetFor(step, "optional"),
                step.foreign() || runsScript || !written,
                test.isStrict() && written);
    }

    boolean expectsError() {
        return test.isSetFor(step, "expectError");
    }

    /** Takes trouble that the action has found by itself. */
    void add(String message) {
        Trouble trouble = new Trouble(Trouble.Kind.REFUSAL, message);
        if (step.is(ActionSpec.Trait.OBSERVES)) {
            WatchedAction own = new WatchedAction(step, test.execution(), terms(), null);
            own.add(trouble);
            apply(own.judge().stream().toList());
        } else {
            consequences.latest().ifPresent(own -> own.add(trouble));
        }
    }

    /** Notes that the step has passed, which for a check may be about an error. */
    void notePassed() {
        // A check that holds under a new name has held. A changed picture has not, and may show the fault itself.
        if ((report.isOnlyStale() || report.status().passed()) && Consequences.isCheck(step, report.hasPictures())) {
            consequences.noteCheck(step);
        }
    }

    /** @param next the action that is to follow; null at the end of the test */
    void conclude(@Nullable Step next, Deadline deadline) {
        apply(consequences.conclude(next, deadline));
    }

    /** Throws a {@link StepFailure} if a verdict fails the running step. Earlier steps get theirs added. */
    private void apply(List<WatchedAction.Charge> charges) {
        List<WatchedAction.Charge> own = chargeEarlierSteps(charges);
        String message = own.stream().map(WatchedAction.Charge::message).collect(Collectors.joining(" "));
        if (own.stream().anyMatch(charge -> charge.status() == Status.FAIL)) {
            throw new StepFailure(message);
        } else if (!own.isEmpty()) {
            report.warn(message);
        }
    }

    /** Gives the rest, which belong to the running step or to a part of it. */
    private List<WatchedAction.Charge> chargeEarlierSteps(List<WatchedAction.Charge> charges) {
        charges.stream()
                .filter(charge -> charge.execution() != test.execution())
                .forEach(test::charge);
        return charges.stream()
                .filter(charge -> charge.execution() == test.execution())
                .toList();
    }

    /** For a step that has failed: charges earlier steps with their trouble, and gives what explains its own failure. */
    String causesOfFailure() {

        return Stream.concat(
                        Stream.of(consequences.signInNews()),
                        chargeEarlierSteps(consequences.afterFailure()).stream()
                                .map(charge -> charge.message().replace(" " + StepResult.EXPECT_ERROR_ADVICE, "")))
                .filter(cause -> !cause.isEmpty())
                .map(cause -> cause + " ")
                .collect(Collectors.joining());
    }
}
