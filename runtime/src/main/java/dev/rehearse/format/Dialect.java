package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.guide.Statements;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Optional;

/**
 * What another tool adds to the native format in one file. The native readers hand it the file's spec, tests and steps
 * in the order in which they are written. Faults are {@link InputException}s. Each default is the native meaning.
 */
public interface Dialect {
    /** The native format with nothing added. */
    Dialect NONE = new Dialect() {};

    /** A step that no statement spells out. */
    record ImpliedStep(Value step, Location location) {}

    /** A spec's native fields. */
    default Value.Table spec(Value.Table written) {
        return written;
    }

    /** A test's native fields. */
    default Value.Table test(Value.Table written) {
        return written;
    }

    /** A native step. Throws an {@link UnsupportedStep} for one that needs what Rehearse does not have. */
    default Value step(Value written) {
        return written;
    }

    /** Whether the last step has the other tool's meaning, and so keeps that tool's verdicts. */
    default boolean isForeign() {
        return false;
    }

    /** What was left out or changed since the last call, each at its own line if that is known. */
    default List<Problem> takeWarnings(Location around) {
        return List.of();
    }

    /** Whether the tests read so far expect the variables of those before them. */
    default boolean isChained() {
        return false;
    }

    /** The steps around the whole run. */
    default Hooks runHooks(Catalogue catalogue) {
        return Hooks.NONE;
    }

    /** The one step that stands for a file which is run, not read. */
    default Optional<Value> wholeFileStep() {
        return Optional.empty();
    }

    /** A guide's statements, in every form. */
    default Statements statements(TextFile file) {
        return Guides.of(file).statements();
    }

    /** Whether implied steps count in a test that does not say so itself. */
    default boolean detectsSteps() {
        return false;
    }

    /** The steps that a guide's prose implies, in the order in which a reader comes to their ends. */
    default List<ImpliedStep> impliedSteps(TextFile file, Statements statements) {
        return List.of();
    }
}
