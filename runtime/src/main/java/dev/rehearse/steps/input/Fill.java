package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.util.Objects;
import java.util.regex.Pattern;

/** Replaces what a field holds. */
public final class Fill implements Action {
    private static final Pattern TYPABLE = Pattern.compile("(?i)text|search|email|url|tel|password");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("fill", "Interact", "Replaces the text in a field.")
                .example("fill: {label: Customer, value: Ada}")
                .fields(
                        Field.text("value", "The text to enter or, in a list, an option's value.")
                                .needed(),
                        Entries.SECRET)
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.PRESSES, ActionSpec.Trait.ENTERS_TEXT)
                .says(fields -> fields.text("value").isEmpty()
                        ? "Clear " + fields.target().describe()
                        : "Enter " + Entries.shown(fields, fields.text("value")) + " in "
                                + fields.target().describe());
    }

    @Override
    public void run(StepContext step) {
        String value = step.fields().text("value");
        if (step.fields().flag("secret")) {
            step.secrets().add(value);
        }
        Locator field = Entries.reach(step, step.fields().target());
        if (Entries.isPassword(field, step)) {
            step.secrets().add(value);
        }
        int delay = Entries.typingDelayMs(step);
        if (delay > 0
                && !value.contains("\n")
                && TYPABLE.matcher(Objects.requireNonNullElse(field.getAttribute("type"), "text"))
                        .matches()) {
            step.deadline().allow(step.deadline().remainingMs() + (delay + 50L) * value.length());
            field.fill("", new Locator.FillOptions().setTimeout(step.timeout()));
            field.pressSequentially(
                    value,
                    new Locator.PressSequentiallyOptions().setDelay(delay).setTimeout(step.timeout()));
            return;
        }
        try {
            field.fill(value, new Locator.FillOptions().setTimeout(step.timeout()));
        } catch (PlaywrightException e) {
            if (String.valueOf(e.getMessage()).contains("is not an <input>")
                    && Boolean.TRUE.equals(field.evaluate("field => field.matches('select')"))) {
                field.selectOption(value, new Locator.SelectOptionOptions().setTimeout(step.timeout()));
                return;
            }
            if (String.valueOf(e.getMessage()).matches("(?s).*(is not an <input>|cannot be filled).*")) {
                throw new StepFailure(
                        "Text cannot be entered in " + step.fields().target().describe()
                                + ". Aim at the field itself, or use “select”, “check” or “type”.");
            }
            throw e;
        }
    }
}
