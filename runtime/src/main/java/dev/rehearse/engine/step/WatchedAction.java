package dev.rehearse.engine.step;

import dev.rehearse.browser.ActionEffects;
import dev.rehearse.browser.SignInPages;
import dev.rehearse.browser.Trouble;
import dev.rehearse.plan.Step;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An action whose consequences may still turn up, with all that decides what they mean for its step. */
final class WatchedAction {
    /**
     * What is to be added to a step's result.
     *
     * @param execution tells this run of the step from others
     */
    record Charge(Step step, int execution, Status status, String message) {}

    /**
     * How the guide wants the step to be judged.
     *
     * @param lenient whether trouble only warns, as in another tool's test
     */
    record Terms(boolean expectsError, boolean optional, boolean lenient, boolean strict) {}

    private final Step step;
    private final int execution;
    private final Terms terms;
    private final @Nullable ActionEffects effects;
    private final List<Trouble> trouble = new ArrayList<>();
    private boolean hadTrouble;
    private boolean checked;
    private boolean statusExpected;
    private boolean signInExpected;

    /** @param effects null if no browser was open */
    WatchedAction(Step step, int execution, Terms terms, @Nullable ActionEffects effects) {
        this.step = step;
        this.execution = execution;
        this.terms = terms;
        this.effects = effects;
    }

    Step step() {
        return step;
    }

    boolean expectsError() {
        return terms.expectsError();
    }

    void add(Trouble found) {
        trouble.add(found);
    }

    /** Notes a check that followed it and held, and so may be about its error. */
    void noteCheck(Step check) {
        checked = true;
        statusExpected |= check.fields().has("statusCodes");
        signInExpected |= mentionsSignIn(check);
    }

    void noteCutOff() {
        checked = true;
        signInExpected = true;
    }

    private static boolean mentionsSignIn(Step step) {
        return SignInPages.isMentionedIn(step.toString()) || SignInPages.isMentionedIn(step.prose());
    }

    private void takeEffects() {
        hadTrouble |= !trouble.isEmpty();
        if (effects != null) {
            trouble.addAll(effects.takeTrouble());
            hadTrouble |= effects.hadTrouble();
        }
    }

    /** Takes away the news that it has led to a sign-in page, for a guide that goes on to act there. */
    Optional<String> excuseSignIn() {
        takeEffects();
        Optional<Trouble> signIn = trouble.stream()
                .filter(found -> found.kind() == Trouble.Kind.SIGN_IN)
                .findFirst();
        signIn.ifPresent(trouble::remove);
        return signIn.map(Trouble::message);
    }

    /** The verdict on the trouble that has turned up since the last call. */
    Optional<Charge> judge() {
        takeEffects();
        List<Trouble> found = trouble.stream()
                .filter(each -> each.kind() != Trouble.Kind.SIGN_IN || !(signInExpected || mentionsSignIn(step)))
                .toList();
        trouble.clear();
        if (found.isEmpty() || terms.expectsError() || statusExpected) {
            return Optional.empty();
        }
        String what = found.stream().map(Trouble::message).collect(Collectors.joining(" "));
        return Optional.of(charge(found.stream().anyMatch(this::fails), what + " " + StepResult.EXPECT_ERROR_ADVICE));
    }

    private boolean fails(Trouble found) {
        return switch (found.kind()) {
            case ERROR_PAGE -> true;
            case REFUSAL, SIGN_IN -> !checked && !terms.lenient();
            case SUSPICION -> false;
        };
    }

    /** For when all is in: an error that was expected, and of which neither the app nor a check shows a sign. */
    Optional<Charge> judgeMissingError() {
        return terms.expectsError() && !hadTrouble && !checked
                ? Optional.of(
                        charge(
                                false,
                                "The step expects an error, and the app showed none. Add a step that finds the error's message, or remove “expectError”."))
                : Optional.empty();
    }

    private Charge charge(boolean fails, String message) {
        return new Charge(
                step,
                execution,
                (fails || terms.strict()) && !terms.optional() ? Status.FAIL : Status.WARNING,
                message);
    }
}
