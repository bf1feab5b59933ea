package dev.rehearse.result;

import dev.rehearse.plan.Target;

/** The element that a failed step most likely means now. It is only ever offered, never applied by a run. */
public record Proposal(Target from, Target to) {
    public String describe() {
        return "Did you mean " + to.describe() + "?";
    }
}
