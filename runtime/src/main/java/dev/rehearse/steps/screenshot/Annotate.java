package dev.rehearse.steps.screenshot;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.function.Predicate;

/** Sets annotations that stay for the test's later pictures and videos. */
public final class Annotate implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "annotate",
                        "Pictures and video",
                        "Adds or clears annotations that stay for later pictures and videos.")
                .example("annotate: {add: {blur: .email}}")
                .fields(
                        Field.groups(
                                "add",
                                "Annotations to add. One replaces an earlier one with its id.",
                                Annotation.FIELDS),
                        Field.of("clear", Field.Type.TEXTS, "The ids of annotations to remove, or true for all."))
                .shortForm(value -> value.asText().equals("clear")
                        ? Value.Table.EMPTY.with("clear", true)
                        : Value.Table.EMPTY.with("add", value))
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.ILLUSTRATES)
                .rule(fields -> fields.has("add") || fields.has("clear"), "“annotate” needs “add” or “clear”.")
                .rule(Annotate::check)
                .shownIn("add.label", "add.text")
                .says(fields -> fields.has("add") ? "Annotate the page" : "Clear annotations");
    }

    private static void check(Fields fields) {
        Annotation.listed(fields, "add");
    }

    /** Those in force, oldest first. */
    public static List<Annotation> standing(StepContext step) {
        return step.resources(Standing.class).stream().map(Standing::annotation).toList();
    }

    @Override
    public void run(StepContext step) {
        for (String id : step.fields().texts("clear")) {
            if (!remove(step, other -> id.equals("true") || other.id().equals(id)) && !id.matches("true|false")) {
                throw new StepFailure("No annotation has the id " + Words.quote(id) + ". Give it one with “id”.");
            }
        }
        for (Annotation added : Annotation.listed(step.fields(), "add")) {
            // A blur may come before what it hides, so that no frame of a video shows that.
            if (!added.isBlur()) {
                added.await(step);
            }
            remove(step, other -> !other.id().isEmpty() && other.id().equals(added.id()));
            step.keep(new Standing(added));
        }
    }

    private static boolean remove(StepContext step, Predicate<Annotation> unwanted) {
        List<Standing> removed = step.resources(Standing.class).stream()
                .filter(standing -> unwanted.test(standing.annotation))
                .toList();
        removed.forEach(step::release);
        return !removed.isEmpty();
    }

    private record Standing(Annotation annotation) implements TestResource {}
}
