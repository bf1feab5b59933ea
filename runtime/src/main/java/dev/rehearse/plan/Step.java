package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One action with its checked fields, in which variables still stand as written.
 *
 * @param location the whole statement, with its comment marks
 * @param prose the plain text of the sentence that the step follows in its guide; empty if there is none
 * @param foreign whether it was written for another tool, whose verdicts it must keep
 */
public record Step(ActionSpec spec, Fields fields, Location location, String prose, boolean foreign) {
    public Step(ActionSpec spec, Fields fields, Location location, String prose) {
        this(spec, fields, location, prose, false);
    }

    public Step asForeign() {
        return new Step(spec, fields, location, prose, true);
    }

    public Step at(Location other) {
        return new Step(spec, fields, other, prose, foreign);
    }

    public String action() {
        return spec.name();
    }

    public boolean is(ActionSpec.Trait trait) {
        return spec.is(trait);
    }

    /** The files that it reads, writes or compares. */
    public List<NamedFile> files() {
        return spec.files().apply(fields);
    }

    /** The names of the files that it uses in one way, as written. */
    public List<String> files(NamedFile.Use use) {
        return files().stream()
                .filter(file -> file.use() == use)
                .map(NamedFile::name)
                .toList();
    }

    /** Every element that it names: its own target first, and then those in its fields, such as a picture's marks. */
    public List<Target> targets() {
        List<Target> found = new ArrayList<>();
        mapTargets(target -> {
            found.add(target);
            return target;
        });
        return found;
    }

    /** The same step with the words changed that readers see of it, such as its description and its marks' labels. */
    public Step mapShownText(UnaryOperator<String> change) {
        Value.Table values = fields.values();
        for (String path : spec.shownFields()) {
            values = FieldPath.change(values, path, words -> words.mapText(change));
        }
        return withFields(values);
    }

    /** The same step with each of its {@link #targets} changed. */
    public Step mapTargets(UnaryOperator<Target> change) {
        Value.Table values = spec.hasTarget() ? Target.changeAmong(fields.values(), change) : fields.values();
        for (String path : spec.targetFields()) {
            values = FieldPath.change(
                    values,
                    path,
                    written -> written instanceof Value.Table table
                            ? Target.changeAmong(table, change)
                            : change.apply(Target.of(written)).written());
        }
        return values.equals(fields.values()) ? this : withFields(values);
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
        return new Step(spec, fields, location, text, foreign);
    }

    /** The same step with other fields, checked. */
    public Step withFields(Value.Table values) {
        return new Step(spec, spec.check(values, FieldCheck.WRITTEN), location, prose, foreign);
    }

    /** The same step aimed at another element. */
    public Step withTarget(Target target) {
        return withFields(target.values().withAll(fields.values().only(key -> !Target.isField(key))));
    }

    @Override
    public String toString() {
        return action() + ": " + fields;
    }

    /** Its sentence without any text that it enters, for when its field has not been seen and may take a password. */
    public String sentenceUnlessSecret() {
        return is(ActionSpec.Trait.ENTERS_TEXT)
                ? withFields(fields.values().with("secret", true)).sentence()
                : sentence();
    }
}
