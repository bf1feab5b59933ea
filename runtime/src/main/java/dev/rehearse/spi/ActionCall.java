package dev.rehearse.spi;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CustomAction} has to work with. It is valid during one call, on the calling thread. Values are strings,
 * numbers, booleans, lists, maps and null, and a target is a string or a map, as in a step.
 */
public interface ActionCall {
    /** The step's fields other than its name, with variables replaced. */
    Map<String, @Nullable Object> params();

    /** The document that the step is in. */
    Path file();

    int line();

    void log(String text);

    /** Has the step count as skipped. */
    void skip();

    Optional<String> variable(String name);

    void setVariable(String name, String value);

    /** Does any step, such as {@code Map.of("click", "Save")}, and throws if that fails. */
    void step(Map<String, ?> step);

    /** Runs a function body in the page, which finds the values in {@code arguments}. */
    @Nullable
    Object evaluate(String script, Object... arguments);

    /** Waits for one element, and gives its text or, for a field, its value. */
    String text(Object target);

    /** How many elements match now. */
    int count(Object target);
}
