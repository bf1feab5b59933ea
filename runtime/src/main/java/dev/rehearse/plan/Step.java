package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.Location;

/**
 * One action with its checked fields, in which variables still stand as written.
 *
 * @param location the whole statement, with its comment marks
 * @param prose the plain text of the sentence that the step follows in its guide; empty if there is none
 */
public record Step(ActionSpec spec, Fields fields, Location location, String prose) {
    public String action() {
        return spec.name();
    }

    /** The step in plain words, or its description if it has one. */
    public String sentence() {
        return fields.optionalText("description")
                .orElseGet(() -> spec.sentence().apply(fields));
    }

    public Flow flow() {
        return Flow.within(fields.values());
    }

    public boolean isDisabled() {
        return fields.flag("disabled");
    }

    public Step withProse(String text) {
        return new Step(spec, fields, location, text);
    }

    /** The same step with other fields, checked. */
    public Step withFields(Value.Table values) {
        return new Step(spec, spec.check(values, FieldCheck.WRITTEN), location, prose);
    }

    /** The same step aimed at another element. */
    public Step withTarget(Target target) {
        return withFields(target.values().withAll(fields.values().only(key -> !Target.isField(key))));
    }

    @Override
    public String toString() {
        return action() + ": " + fields;
    }
}
