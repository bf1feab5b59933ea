package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads or sets the browser's clipboard. It does so by key presses in a page of its own, which needs no permission. */
public final class Clipboard implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("clipboard", "Interact", "Checks, reads or sets what was copied.")
                .example("clipboard: {matchText: /^https:/}")
                .fields(
                        Field.text("copy", "Text to put on the clipboard."),
                        Field.pattern("matchText", "What it must hold, or a /regex/ for a part."),
                        Field.text("saveAs", "A variable for what it holds."))
                .rule(
                        fields -> Stream.of("copy", "matchText", "saveAs").anyMatch(fields::has),
                        "“clipboard” needs “copy”, “matchText” or “saveAs”.")
                .says(fields -> fields.has("copy") ? "Copy " + Words.quote(fields.text("copy")) : "Read the clipboard");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        step.deadline().allow(15_000);
        String held;
        try (Page helper =
                Objects.requireNonNull(step.session().context().browser()).newPage()) {
            helper.setContent("<textarea></textarea>");
            Locator field = helper.locator("textarea");
            if (fields.has("copy")) {
                field.fill(fields.text("copy"));
                field.press("ControlOrMeta+a");
                field.press("ControlOrMeta+x");
            }
            field.press("ControlOrMeta+v");
            held = field.inputValue();
        }
        step.page().bringToFront();
        fields.optionalText("saveAs").ifPresent(name -> step.variables().set(name, held));
        if (fields.has("matchText") && !fields.pattern("matchText").matches(held)) {
            throw new StepFailure(
                    "The clipboard holds " + Words.quote(held) + ", not " + fields.pattern("matchText") + ".");
        }
    }
}
