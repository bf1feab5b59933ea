package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Resources;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Scrolls the page or a part of it, at once or screen by screen so that lazy content loads. */
public final class Scroll implements Action {
    private static final String SCRIPT = "(element, request) => {" + Resources.text(Scroll.class, "scroll.js")
            + "\nreturn scrollOnce(element, request);}";
    private static final int MOST_MOVES = 500;

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("scroll", "Interact", "Scrolls the page, to an element, or inside an element.")
                .example("scroll: bottom")
                .fields(
                        Field.choice("to", "The end to scroll to.", "top", "bottom"),
                        Field.integer("x", "Pixels to scroll to the right.").signed(),
                        Field.integer("y", "Pixels to scroll down.").signed(),
                        Field.flag("gradual", "Whether it goes half a screen at a time, so that lazy content loads."))
                .shortForm(value ->
                        Value.Table.EMPTY.with(value.asText().matches("top|bottom") ? "to" : Target.SHORT, value))
                .traits(ActionSpec.Trait.TAKES_TARGET, ActionSpec.Trait.CHANGES_VIEW)
                .rule(
                        fields -> hasDistance(fields) || fields.optionalTarget().isPresent() || fields.flag("gradual"),
                        "“scroll” needs top, bottom, “x” and “y”, or an element to scroll to.")
                .says(fields -> "Scroll"
                        + fields.optionalTarget()
                                .map(target -> (hasDistance(fields) ? " in " : " to ") + target.describe())
                                .orElse("")
                        + fields.optionalText("to").map(end -> " to the " + end).orElse(""));
    }

    private static boolean hasDistance(Fields fields) {
        return fields.has("to") || fields.has("x") || fields.has("y");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Optional<Target> target = fields.optionalTarget();
        Locator element = target.map(given -> step.locate(given, Query.Purpose.POINT))
                .orElseGet(() -> step.page().locator("css=:root"));
        String to = fields.optionalText("to")
                .orElse(hasDistance(fields) ? "by" : target.isPresent() ? "element" : "bottom");
        Map<String, Object> request = new HashMap<>(Map.of(
                "to", to, "x", fields.integer("x", 0), "y", fields.integer("y", 0), "gradual", fields.flag("gradual")));
        for (int move = 0; move < MOST_MOVES; move++) {
            Map<?, ?> rest = (Map<?, ?>) Objects.requireNonNull(element.evaluate(SCRIPT, request));
            if (!fields.flag("gradual") || !Boolean.TRUE.equals(rest.get("moved"))) {
                return;
            }
            request.put("x", Objects.requireNonNull(rest.get("x")));
            request.put("y", Objects.requireNonNull(rest.get("y")));
            step.deadline().allow(5000);
            step.session().pump(80);
            step.session()
                    .await(new Deadline(1500), () -> step.session().actions().isIdleFor(40));
        }
        throw new StepFailure("The page still grows after " + MOST_MOVES + " moves. Scroll by “y” pixels instead.");
    }
}
