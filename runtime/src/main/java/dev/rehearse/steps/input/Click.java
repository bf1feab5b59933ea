package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.MouseButton;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Clicks an element, as a person could: it must be visible, enabled and not covered. */
public final class Click implements Action {
    private static final Map<String, KeyboardModifier> MODIFIERS = Map.of(
            "alt", KeyboardModifier.ALT,
            "control", KeyboardModifier.CONTROL,
            "ctrl", KeyboardModifier.CONTROL,
            "controlormeta", KeyboardModifier.CONTROLORMETA,
            "meta", KeyboardModifier.META,
            "shift", KeyboardModifier.SHIFT);

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("click", "Interact", "Clicks an element.")
                .example("click: {role: button, name: Save}")
                .fields(
                        Field.choice("button", "The mouse button.", "left", "right", "middle")
                                .orElse("left"),
                        Field.integer("count", "2 for a double click.")
                                .between(1, 10)
                                .orElse(1),
                        Field.of(
                                "modifiers",
                                Field.Type.TEXTS,
                                "Keys to hold: Alt, Control, ControlOrMeta, Meta or Shift."),
                        Pointer.position("position", "The point in the element. By default its middle."),
                        Field.integer("duration", "How long the button is held, in milliseconds.")
                                .orElse(0))
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.PRESSES)
                .rule(Click::modifiers)
                .says(fields -> verb(fields) + " " + fields.target().describe());
    }

    private static String verb(Fields fields) {
        if (fields.text("count").equals("2")) {
            return "Double-click";
        }
        return fields.text("button").equals("right") ? "Right-click" : "Click";
    }

    private static List<KeyboardModifier> modifiers(Fields fields) {
        return fields.texts("modifiers").stream()
                .map(name -> Optional.ofNullable(MODIFIERS.get(name.toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> new InputException(
                                fields.values().line(),
                                Words.quote(name)
                                        + " is no key to hold. Use Alt, Control, ControlOrMeta, Meta or Shift.")))
                .toList();
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Locator element = step.reach(fields.target(), Query.Purpose.POINT);
        step.deadline().allow(step.deadline().remainingMs() + fields.integer("duration"));
        Pointer.clickTarget(
                step,
                element,
                Pointer.clickAt(fields, "position", element)
                        .setButton(MouseButton.valueOf(fields.text("button").toUpperCase(Locale.ROOT)))
                        .setClickCount(fields.integer("count"))
                        .setModifiers(modifiers(fields))
                        .setDelay(fields.integer("duration")));
    }
}
