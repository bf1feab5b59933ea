package dev.rehearse.studio.inspector;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Target;
import dev.rehearse.studio.form.Form;
import dev.rehearse.studio.form.FormContext;
import dev.rehearse.studio.form.TargetInput;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.layout.VBox;

/** The form for one step: its target, its own fields and those that every step takes. */
final class StepForm {
    final VBox node = Controls.styled(new VBox(), "form");
    private final Value.Table original;
    private final Optional<TargetInput> target;
    private final Form rest;
    private final Consumer<StepForm> changed;
    private Optional<Value.Table> reported;

    /** @param changed is told when the writer has finished changing a value */
    StepForm(ActionSpec spec, Value.Table values, TargetPicking pointer, Consumer<StepForm> changed) {
        original = values;
        this.changed = changed;
        FormContext context = new FormContext(this::flush, pointer, false);
        Predicate<String> ofTarget = key -> spec.hasTarget() && Target.isField(key);
        target = spec.hasTarget()
                ? Optional.of(new TargetInput(values.only(ofTarget), context, false))
                : Optional.empty();
        List<Field> fields = Stream.concat(spec.ownFields().stream(), ActionSpec.COMMON.stream())
                .toList();
        List<Field> leading = spec.ownFields().stream()
                .limit(values.entries().isEmpty() && !spec.is(ActionSpec.Trait.NEEDS_TARGET) ? 1 : 0)
                .toList();
        rest = new Form(
                fields, values.only(ofTarget.negate()), context, field -> field.required() || leading.contains(field));
        target.ifPresent(input -> node.getChildren()
                .add(Controls.styled(new VBox(Controls.label("Element", "field-name"), input.node()), "entry")));
        node.getChildren().add(rest.node());
        reported = readable();
    }

    /** Reports what has been typed since the last report, even if its box still has the keyboard. */
    void flush() {
        Optional<Value.Table> now = readable();
        if (now.isEmpty() || !now.equals(reported)) {
            reported = now;
            changed.accept(this);
        }
    }

    private Optional<Value.Table> readable() {
        try {
            return Optional.of(values());
        } catch (InputException unfinished) {
            return Optional.empty();
        }
    }

    /** Throws an {@link InputException} if what was typed cannot be read. */
    Value.Table values() {
        Value.Table aim = target.map(TargetInput::fields).orElse(Value.Table.EMPTY);
        Value.Table all = aim.withAll(rest.value());
        return original.entries().keySet().containsAll(aim.entries().keySet())
                ? original.only(all::has).withAll(all)
                : all;
    }
}
