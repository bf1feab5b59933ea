package dev.rehearse.host;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.rehearse.data.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Rehearse asks of a host, and what a host answers. docs/custom-actions.md describes each for hosts' authors. */
public final class Protocol {
    /** It changes only when an existing message changes its meaning. */
    static final int VERSION = 1;

    private Protocol() {}

    record Initialize(int protocol, Map<String, ?> options) {}

    /** The answer to {@code initialize} and to {@code load}. */
    record Announcement(
            String protocol,
            String strayOutput,
            List<Offered> actions,
            List<String> selectors,
            List<LoadFault> problems) {}

    /**
     * An action that a host has.
     *
     * @param name as the host spells it
     * @param file where it is defined; empty if the host did not say
     */
    public record Offered(String name, String file) {
        /** A host may give the name alone. */
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Offered of(String name) {
            return new Offered(name, "");
        }
    }

    /** A file of actions that could not be loaded. */
    record LoadFault(String message, String file, String line) {}

    /** @param params the step's own fields */
    public record Run(String action, Value.Table params, StepPlace location) {}

    public record StepPlace(Path file, int line) {}

    /** @param name what the step is to be called from now on */
    public record Outcome(
            String status,
            @Nullable String message,
            @Nullable String name,
            Value.Table outputs) {}

    public record Select(String prefix, String value) {}

    /** @param query the source of a function of a root and the value, in place of a selector */
    public record Selected(
            @Nullable String selector, @Nullable String query) {}

    record LogLine(String text) {}

    /** An answer's {@code error}. */
    record Fault(@Nullable Value code, @Nullable String message, Value.@Nullable Table data) {}

    /** The {@code data} of a fault: where in the action's source it arose. */
    record SourcePlace(String file, String line) {}
}
