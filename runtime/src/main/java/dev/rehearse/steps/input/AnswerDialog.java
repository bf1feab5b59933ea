package dev.rehearse.steps.input;

import dev.rehearse.browser.Dialogs;
import dev.rehearse.browser.Session;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;

/** Says how the next alert, confirm or prompt box is answered, and fails if none comes. */
public final class AnswerDialog implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "dialog", "Interact", "Answers the alert, confirm or prompt box that a later step opens.")
                .example("dialog: accept")
                .fields(
                        Field.choice("answer", "OK or Cancel.", "accept", "dismiss")
                                .orElse("accept"),
                        Field.pattern("message", "Part of what the box must say."),
                        Field.text("input", "What to enter in a prompt."))
                .shortFor("answer")
                .traits(ActionSpec.Trait.PREPARES)
                .says(fields -> (fields.text("answer").equals("accept") ? "Accept" : "Dismiss") + " the next dialog");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Session session = step.session();
        Dialogs.Answer answer = new Dialogs.Answer(
                fields.text("answer").equals("accept"),
                fields.optionalText("message").map(TextPattern::of).orElse(null),
                fields.optionalText("input").orElse(null));
        session.dialogs().expect(answer);
        step.keep(new TestResource() {
            @Override
            public void finish(StepContext starter, boolean testFailed) {
                if (testFailed || !session.dialogs().isWaiting(answer)) {
                    return;
                }
                if (!session.await(starter.deadline(), () -> !session.dialogs().isWaiting(answer))) {
                    throw new StepFailure(
                            "No dialog opened after this step. It must stand before the step that opens the box.");
                }
                session.takeFault().ifPresent(fault -> {
                    throw new StepFailure(fault);
                });
            }
        });
    }
}
