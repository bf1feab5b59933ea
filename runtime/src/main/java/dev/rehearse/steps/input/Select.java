package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.SelectOption;
import dev.rehearse.browser.PageFault;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses from a drop-down list, whether the browser's own or one that the app draws. */
public final class Select implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("select", "Interact", "Chooses from a drop-down list.")
                .example("select: {label: Status, option: Shipped}")
                .fields(Field.of("option", Field.Type.TEXTS, "The option's label, or a list of them.")
                        .needed())
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.PRESSES)
                .says(fields -> "Select " + quoted(fields.texts("option")) + " from "
                        + fields.target().describe());
    }

    private static String quoted(List<String> labels) {
        return labels.stream().map(Words::quote).collect(Collectors.joining(", "));
    }

    @Override
    public void run(StepContext step) {
        Target target = step.fields().target();
        Locator list = step.reach(target, Query.Purpose.EDIT);
        List<String> wanted = step.fields().texts("option");
        if (wanted.size() == 1 && step.finder().count(Query.offering(list, wanted.get(0))) == 1) {
            list.selectOption(
                    new SelectOption().setLabel(wanted.get(0)),
                    new Locator.SelectOptionOptions().setTimeout(step.timeout()));
            return;
        }
        if (labels(list) == null) {
            wanted.forEach(label -> chooseDrawn(step, list, label));
            return;
        }
        List<String> offered = new ArrayList<>();
        boolean present = step.session().await(step.deadline(), () -> {
            offered.clear();
            offered.addAll(Objects.requireNonNullElse(labels(list), List.of()));
            return wanted.stream().allMatch(label -> indexOf(label, offered) >= 0);
        });
        if (!present) {
            String missing = wanted.stream()
                    .filter(label -> indexOf(label, offered) < 0)
                    .findFirst()
                    .orElseThrow();
            throw new StepFailure("There is no option " + Words.quote(missing) + " in " + target.describe() + ". "
                    + (offered.isEmpty() ? "It is empty." : Words.didYouMean(missing, offered)));
        }
        SelectOption[] options = wanted.stream()
                .map(label -> new SelectOption().setIndex(indexOf(label, offered)))
                .toArray(SelectOption[]::new);
        if (list.selectOption(options, new Locator.SelectOptionOptions().setTimeout(step.timeout()))
                        .size()
                < wanted.size()) {
            throw new StepFailure(target.describe() + " takes only one option at a time.");
        }
    }

    private static int indexOf(String label, List<String> offered) {
        TextPattern pattern = TextPattern.of(label);
        return IntStream.range(0, offered.size())
                .filter(i -> pattern.matches(offered.get(i)))
                .findFirst()
                .orElse(-1);
    }

    /** Null if it is not the browser's own kind of list. */
    private static @Nullable List<String> labels(Locator list) {
        Object labels =
                list.evaluate("list => list instanceof HTMLSelectElement ? [...list.options].map(o => o.label) : null");
        return labels == null
                ? null
                : Value.of(labels).asList().stream().map(Value::asText).toList();
    }

    private static void chooseDrawn(StepContext step, Locator list, String label) {
        Target option = Target.of(Map.of("role", "option", "name", label))
                .with("frame", step.fields().target().values().get("frame").orElse(null));
        if (!"listbox".equals(list.getAttribute("role")) && !"true".equals(list.getAttribute("aria-expanded"))) {
            Pointer.click(step, list);
        }
        try {
            Pointer.click(step, step.reach(option, Query.Purpose.POINT));
        } catch (PageFault e) {
            // Without the proposal, which is for the option and would be taken for the list.
            throw new StepFailure(String.valueOf(e.getMessage()));
        }
    }
}
