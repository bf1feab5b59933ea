package dev.rehearse.steps.checks;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Checks which page the browser is on. */
public final class CheckPage implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("page", "Check", "Checks the page's title or address.")
                .example("page: {title: Orders}")
                .fields(
                        Field.pattern("title", "Its whole title, or a /regex/."),
                        Field.pattern("url", "Its address or path, a pattern with *, or a /regex/."))
                .rule(fields -> fields.has("title") || fields.has("url"), "“page” needs “title” or “url”.")
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.CHECKS)
                .says(fields -> "Be on " + wanted(fields));
    }

    private static String wanted(Fields fields) {
        return "the page"
                + fields.optionalText("title")
                        .map(title -> " " + Words.quote(title))
                        .orElse("")
                + fields.optionalText("url").map(url -> " at " + url).orElse("");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Predicate<String> url = fields.optionalText("url").map(Urls::matcher).orElse(any -> true);
        Supplier<String> title = () -> step.finder().ask(step.page()::title).orElse("");
        BooleanSupplier there = () -> url.test(step.page().url())
                && (!fields.has("title") || fields.pattern("title").matches(title.get()));
        // The address is known from events, which arrive only during a call.
        step.session().pump(0);
        if (!step.session().await(step.deadline(), there)) {
            throw new StepFailure("Expected " + wanted(fields) + ", but this is " + Words.quote(title.get()) + " at "
                    + step.page().url() + ".");
        }
    }
}
