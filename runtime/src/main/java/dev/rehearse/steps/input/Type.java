package dev.rehearse.steps.input;

import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Readiness;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Presses real keys, for fields that react to each one. */
public final class Type implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("type", "Interact", "Types key by key, in an element or wherever the focus is.")
                .example("type: {label: Search, keys: kettle$ENTER$}")
                .fields(
                        Field.of(
                                        "keys",
                                        Field.Type.TEXTS,
                                        "The text, with keys such as $ENTER$, $TAB$ and $ARROW_DOWN$.")
                                .needed(),
                        Field.flag(
                                "replace",
                                "true replaces what the field holds; false adds to its end, wherever the caret is."),
                        Field.integer("inputDelay", "The pause between keys, in milliseconds.")
                                .orElse(0),
                        Entries.SECRET)
                .shortFor("keys")
                .traits(
                        ActionSpec.Trait.TAKES_TARGET,
                        ActionSpec.Trait.PRESSES,
                        ActionSpec.Trait.ENTERS_TEXT,
                        ActionSpec.Trait.CHANGES_VIEW)
                .says(fields -> "Type " + Entries.shown(fields, String.join("", fields.texts("keys")))
                        + fields.optionalTarget()
                                .map(target -> " in " + target.describe())
                                .orElse(""));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Keyboard keyboard = step.page().keyboard();
        Optional<Locator> field = fields.optionalTarget().map(target -> Entries.reach(step, target));

        if (field.isEmpty()) {
            step.session().dismisser().dismiss();
        }
        if (field.isPresent() && "file".equalsIgnoreCase(field.get().getAttribute("type"))) {
            field.get().setInputFiles(chosenFile(step));
            return;
        }
        field.ifPresent(element -> Focus.give(step, element, fields.has("replace")));
        if (fields.flag("replace")) {
            keyboard.press("ControlOrMeta+a");
            keyboard.press("Backspace");
        }
        int delay = Math.max(fields.integer("inputDelay"), Entries.typingDelayMs(step));
        List<String> held = new ArrayList<>();
        boolean afterText = false;
        // As written, so that $HOME$ is a key and a variable's value is only ever text.
        for (Keys.Part part : step.step().fields().texts("keys").stream()
                .flatMap(keys -> Keys.parts(keys).stream())
                .toList()) {
            String text = part.isKey() ? part.text() : step.variables().expand(part.text());
            step.deadline().allow(2000 + (delay + 100L) * text.length());
            if (part.isKey() && Keys.isModifier(text)) {
                held.add(text);
                continue;
            }
            if (!held.isEmpty() && !text.isEmpty()) {
                String first = part.isKey() ? text : Character.toString(text.codePointAt(0));
                keyboard.press(Keys.chord(String.join("+", held) + "+" + first));
                text = text.substring(first.length());
                held.clear();
            } else if (part.isKey()) {
                if (afterText) {
                    // A key after text often chooses from a list that the text brings up.
                    step.session().actions().settle(Readiness.TO_ACT, step.deadline());
                    step.deadline().allow(2000);
                }
                keyboard.press(text);
            }
            afterText = !part.isKey();
            if (!part.isKey() && !text.isEmpty()) {
                if (fields.flag("secret") || Focus.isOnPassword(step)) {
                    step.secrets().add(text);
                }
                keyboard.type(text, new Keyboard.TypeOptions().setDelay(delay));
            }
        }
        held.forEach(keyboard::press);
    }

    /**
     * Keys do nothing in a file field, and scripts written for WebDriver mean them as a path. A page must never choose
     * that path, as it could in a guide that was recorded from it, or through a variable that a step read from it.
     */
    private static Path chosenFile(StepContext step) {
        boolean inScript = FileNames.extension(step.step().location().file()).matches("behave|json|ya?ml");
        boolean fromSteps = step.step().fields().texts("keys").stream()
                .flatMap(keys -> Variables.namesIn(keys).stream())
                .anyMatch(step.variables().setBySteps()::containsKey);
        if (!inScript || fromSteps) {
            throw new StepFailure(
                    step.fields().target().describe() + " is a file field. To give it a file, use “upload”"
                            + (inScript ? ", or write the path in this step." : "."));
        }
        return step.existingInput(String.join("", step.fields().texts("keys")));
    }
}
