package dev.rehearse.steps.navigation;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.util.function.Consumer;

/** The browser's Back, Forward and Reload buttons. */
public final class History implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("history", "Navigate", "Goes back or forward, or reloads the page.")
                .example("history: back")
                .fields(Field.choice("go", "Which of the browser's buttons.", "back", "forward", "reload")
                        .needed())
                .shortFor("go")
                .traits(ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.CHANGES_VIEW)
                .says(fields -> fields.text("go").equals("reload") ? "Reload the page" : "Go " + fields.text("go"));
    }

    @Override
    public void run(StepContext step) {
        Page page = step.page();
        String go = step.fields().text("go");
        boolean[] moved = {false};
        Consumer<Frame> note = frame -> moved[0] = true;
        page.onFrameNavigated(note);
        try {
            switch (go) {
                case "back" -> page.goBack(new Page.GoBackOptions().setTimeout(step.timeout()));
                case "forward" -> page.goForward(new Page.GoForwardOptions().setTimeout(step.timeout()));
                default -> page.reload(new Page.ReloadOptions().setTimeout(step.timeout()));
            }
        } finally {
            page.offFrameNavigated(note);
        }
        if (!go.equals("reload") && (!moved[0] || page.url().equals("about:blank"))) {
            throw new StepFailure("There is no page to go " + go + " to. Open one in an earlier step.");
        }
    }
}
