package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.MatchScripts;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.List;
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
        if (step.found(step.fields().target())
                .map(found -> found.is(FoundElement.State.PASSWORD))
                .orElseGet(() -> Entries.isPassword(field, step))) {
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
            requireKept(step, field, value);
            return;
        }
        try {
            field.fill(value, new Locator.FillOptions().setTimeout(step.timeout()));
        } catch (PlaywrightException e) {
            if (String.valueOf(e.getMessage()).contains("is not an <input>")
                    && Boolean.TRUE.equals(field.evaluate("field => field.matches('select')"))) {
                Select.chooseNative(
                        step,
                        field,
                        List.of(value),
                        (name, option) ->
                                name.equals(option.value()) || Words.fold(name).equals(Words.fold(option.label())));
                return;
            }
            if (String.valueOf(e.getMessage()).matches("(?s).*(is not an <input>|cannot be filled).*")) {
                throw new StepFailure(
                        "Text cannot be entered in " + step.fields().target().describe()
                                + ". Aim at the field itself, or use “select”, “check” or “type”.");
            }
            throw e;
        }
        requireKept(step, field, value);
    }

    /** An app may put the text back a moment later, as when it asks a server first. A field that has gone took it. */
    private static void requireKept(StepContext step, Locator field, String value) {
        Locator lacking = Query.lacking(field, value);
        if (step.session().await(step.deadline(), () -> step.finder().count(lacking) <= 0)) {
            return;
        }
        String held = String.valueOf(MatchScripts.run(lacking, "fields => fields[0]?.value ?? ''", null));
        String described = Words.capitalised(step.fields().target().describe());
        // The start of a secret would not be recognised, and so not be hidden.
        boolean secret = !step.secrets().hide(value).equals(value);
        Entries.refuse(
                step,
                held.codePoints().noneMatch(Character::isLetterOrDigit)
                        ? described + " is empty again, so the app did not take the text. Enter one that it accepts."
                        : described + " cut the text off" + (secret ? "" : " after " + Words.quote(Words.shorten(held)))
                                + ". Enter a shorter one.");
    }
}
