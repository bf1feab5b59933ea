package dev.rehearse.steps.custom;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rehearse.data.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an action may ask of Rehearse while it runs, and the answers that have fields. */
public final class Callbacks {
    private Callbacks() {}

    /** For a method that takes nothing. */
    public record Nothing() {}

    /** For {@code getVariable} and {@code setVariable}. */
    public record Variable(@JsonProperty(required = true) String name, String value) {}

    /** @param step as a guide would have it */
    record Perform(@JsonProperty(required = true) Value step) {}

    /** @param script a function's body */
    record Evaluate(@JsonProperty(required = true) String script, List<Value> args) {}

    /**
     * For {@code text} and {@code find}.
     *
     * @param within the number of an element to search in
     */
    record Lookup(
            @JsonProperty(required = true) Value target,
            @Nullable String within) {}

    record Act(
            @JsonProperty(required = true) String element,
            @JsonProperty(required = true) String action,
            String value) {}

    record ChangeCookies(
            Value.@Nullable Table add,
            @Nullable String remove,
            @Nullable Value clear) {}

    /** An element that an action holds. */
    record ElementNumber(@JsonProperty(PageElements.KEY) int number) {}

    record OpenTabs(int count, int active) {}
}
