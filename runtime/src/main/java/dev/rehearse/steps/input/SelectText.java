package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.util.Map;

/** Selects words, for a button or a shortcut that acts on them. */
public final class SelectText implements Action {
    private static final String SCRIPT = "(element, request) => {" + Resources.text(SelectText.class, "selection.js")
            + "\nreturn selectWords(element, request);}";

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("selectText", "Interact", "Selects words in a field, an editor or a passage.")
                .example("selectText: {label: Customer, words: Ada}")
                .fields(
                        Field.text("words", "The text to select.").needed(),
                        Field.integer("occurrence", "Which one, from 1, if the text is there several times.")
                                .between(1, Integer.MAX_VALUE))
                .traits(ActionSpec.Trait.NEEDS_TARGET)
                .rule(fields -> !fields.text("words").isBlank(), "“selectText” needs the words to select.")
                .says(fields -> "Select the text " + Words.quote(fields.text("words")) + " in "
                        + fields.target().describe());
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Locator element = step.reach(fields.target(), Query.Purpose.EDIT);
        int occurrence = fields.integer("occurrence", 0);
        Map<String, Object> request = Map.of("words", fields.text("words"), "occurrence", occurrence);
        int[] count = {0};
        boolean found = step.session().await(step.deadline(), () -> {
            count[0] = element.evaluate(SCRIPT, request) instanceof Number times ? times.intValue() : 0;
            return count[0] >= Math.max(1, occurrence);
        });
        if (!found || (occurrence == 0 && count[0] > 1)) {
            throw new StepFailure(Words.quote(fields.text("words")) + " is in "
                    + fields.target().describe() + " " + Words.count(count[0], "time") + ". "
                    + (found
                            ? "Say which one with “occurrence”."
                            : "Correct the step, or the one that enters the text."));
        }
    }
}
