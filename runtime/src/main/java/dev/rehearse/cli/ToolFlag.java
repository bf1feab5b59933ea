package dev.rehearse.cli;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A flag of another tool that {@code run} takes, so that scripts keep working. Two tools may have a flag of one name:
 * then the first whose reader takes the arguments gets it.
 *
 * @param arity how many values follow it, as picocli writes that
 */
public record ToolFlag(List<String> names, String arity, Reader reader) {
    /** Takes a flag's value from the top of the remaining arguments. */
    public interface Reader {
        /**
         * @param settings the configuration's values that flags have set so far, by their dotted names
         * @return false, with nothing taken, if the arguments are not what this flag needs
         */
        boolean read(Deque<String> arguments, Map<String, String> settings);
    }

    /** @param names separated by spaces */
    public static ToolFlag of(String names, String arity, Reader reader) {
        return new ToolFlag(List.of(names.split(" ")), arity, reader);
    }

    /** Sets a setting to its value. */
    public static ToolFlag value(String names, String setting) {
        return valued(names, (settings, value) -> settings.put(setting, value));
    }

    /** Its value is a regular expression. If it is repeated, any of them may match. */
    public static ToolFlag pattern(String names, String setting) {
        return valued(
                names, (settings, value) -> settings.merge(setting, value, (first, second) -> first + "|" + second));
    }

    public static ToolFlag ignoredValue(String names) {
        return valued(names, (settings, value) -> {});
    }

    private static ToolFlag valued(String names, BiConsumer<Map<String, String>, String> take) {
        return of(names, "1", (arguments, settings) -> {
            if (arguments.isEmpty()) {
                return false;
            }
            take.accept(settings, arguments.pop());
            return true;
        });
    }

    /** Switches a setting on, unless {@code false} follows. */
    public static ToolFlag on(String names, String setting) {
        return of(names, "0..1", (arguments, settings) -> {
            settings.put(setting, nextValue(arguments).matches("(?i)true|false") ? arguments.pop() : "true");
            return true;
        });
    }

    public static ToolFlag off(String names, String setting) {
        return of(names, "0", (arguments, settings) -> {
            settings.put(setting, "false");
            return true;
        });
    }

    public static ToolFlag ignored(String names) {
        return of(names, "0", (arguments, settings) -> true);
    }

    /** The next argument; empty if there is none, or if it is a flag. */
    public static String nextValue(Deque<String> arguments) {
        return arguments.isEmpty() || arguments.getFirst().startsWith("-") ? "" : arguments.getFirst();
    }
}
