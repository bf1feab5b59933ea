package dev.rehearse.studio.document;

import dev.rehearse.plan.Step;

/** How the studio names steps. */
public final class Steps {
    private Steps() {}

    /** A step's sentence, unless that would show a secret to whoever looks over the writer's shoulder. */
    public static String wordsFor(Step step) {
        boolean secret = step.fields().flag("secret")
                && step.fields()
                        .optionalText("value")
                        .filter(value -> !value.matches("|\\$\\{?\\w+}?"))
                        .isPresent();
        return secret ? step.sentence().replace(step.fields().text("value"), "•••") : step.sentence();
    }
}
