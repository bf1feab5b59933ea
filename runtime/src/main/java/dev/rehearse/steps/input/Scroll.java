package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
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

    /** More come from a touchpad, and follow each other closely. A map ignores single ones while it is still zooming. */
    private static final int FEW_TURNS = 10;

    private static final int ZOOM_MS = 350;

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("scroll", "Interact", "Scrolls the page, to an element, or inside an element.")
                .example("scroll: bottom")
                .fields(
                        Field.choice("to", "The end to scroll to.", "top", "bottom"),
                        Field.integer("x", "Pixels to scroll to the right.").signed(),
                        Field.integer("y", "Pixels to scroll down.").signed(),
                        Field.flag("gradual", "Whether it goes half a screen at a time, so that lazy content loads."),
                        Field.integer("wheel", "In how many turns the mouse wheel goes that far, for a map that zooms.")
                                .between(1, 200),
                        Pointer.position("position", "With “wheel”: the point in the element. By default its middle."))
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

    private static void turnWheel(StepContext step, Locator element) {
        Fields fields = step.fields();
        int turns = fields.integer("wheel");
        Pointer.hover(step, element, Pointer.position(fields, "position", element));
        for (int turn = 0; turn < turns; turn++) {
            step.deadline().allow(2000);
            step.page().mouse().wheel((double) fields.integer("x", 0) / turns, (double) fields.integer("y", 0) / turns);
            step.session().pump(turns > FEW_TURNS ? 10 : ZOOM_MS);
        }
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
        if (fields.has("wheel")) {
            turnWheel(step, element);
            return;
        }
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
