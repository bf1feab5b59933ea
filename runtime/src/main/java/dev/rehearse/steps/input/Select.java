package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.SelectOption;
import dev.rehearse.browser.PageFault;
import dev.rehearse.browser.Query;
import dev.rehearse.data.JsonRecords;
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
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses from a drop-down list, whether the browser's own or one that the app draws. */
public final class Select implements Action {
    private static final String OPTIONS =
            "list => list instanceof HTMLSelectElement ? [...list.options].map(option => ({"
                    + "index: option.index, label: option.label, value: option.value, "
                    + "open: !option.matches(':disabled') && getComputedStyle(option).display !== 'none'})) : null";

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
        if (options(list) == null) {
            wanted.forEach(label -> chooseDrawn(step, list, label));
            return;
        }
        chooseNative(
                step, list, wanted, (label, option) -> TextPattern.of(label).matches(option.label()));
    }

    /** @param open whether a reader can choose it, which they cannot if it is disabled or hidden */
    record ListOption(int index, String label, String value, boolean open) {}

    /** Waits until the browser's own kind of list offers all that is wanted, and chooses that. */
    static void chooseNative(
            StepContext step, Locator list, List<String> wanted, BiPredicate<String, ListOption> means) {
        String described = step.fields().target().describe();
        List<ListOption> offered = new ArrayList<>();
        Function<String, Optional<ListOption>> find = name ->
                offered.stream().filter(option -> means.test(name, option)).max(Comparator.comparing(ListOption::open));
        step.session().await(step.deadline(), () -> {
            offered.clear();
            offered.addAll(Objects.requireNonNullElse(options(list), List.of()));
            return wanted.stream()
                    .allMatch(name -> find.apply(name).filter(ListOption::open).isPresent());
        });
        List<SelectOption> chosen = new ArrayList<>();
        for (String name : wanted) {
            ListOption option = find.apply(name)
                    .orElseThrow(() ->
                            new StepFailure("There is no option " + Words.quote(name) + " in " + described + ". "
                                    + (offered.isEmpty()
                                            ? "It is empty."
                                            : Words.didYouMean(
                                                    name,
                                                    offered.stream()
                                                            .map(ListOption::label)
                                                            .toList()))));
            if (!option.open()) {
                Entries.refuse(
                        step,
                        "The option " + Words.quote(option.label()) + " in " + described
                                + " is disabled or hidden, so a reader cannot choose it. A step that enables it may be missing.");
            }
            chosen.add(new SelectOption().setIndex(option.index()));
        }
        step.deadline().allow(1000);
        if (list.selectOption(
                                chosen.toArray(SelectOption[]::new),
                                new Locator.SelectOptionOptions().setTimeout(step.timeout()))
                        .size()
                < wanted.size()) {
            throw new StepFailure(described + " takes only one option at a time.");
        }
    }

    /** Null if it is not the browser's own kind of list. */
    private static @Nullable List<ListOption> options(Locator list) {
        Object options = list.evaluate(OPTIONS);
        return options == null ? null : List.of(JsonRecords.read(Value.of(options), ListOption[].class));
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
