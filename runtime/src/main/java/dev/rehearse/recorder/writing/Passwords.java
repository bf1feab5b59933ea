package dev.rehearse.recorder.writing;

import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.wording.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Gives each password a variable, so that its value is in no step and no sentence. */
public final class Passwords {
    private static final int SHORTEST_RECOGNISED = 4;

    /** What the label of a code that a user is sent stands as. */
    static final String ONE_TIME_CODE = "ONE_TIME_CODE";

    private record Password(String variable, String value) {}

    private final Map<String, Password> byEntry = new LinkedHashMap<>();
    private final Variables variables;
    private final Map<String, String> given;

    public Passwords(Variables variables) {
        this.variables = variables;
        given = variables.all();
    }

    /** The variable for what is being typed under a key, which may still change with the next character. */
    synchronized String variableFor(String key, String label, String value) {
        byEntry.remove(key);
        String base = Phrases.passwordVariable(label);
        String variable = byEntry.values().stream()
                .filter(known -> known.value().equals(value))
                .map(Password::variable)
                .findFirst()
                .orElse(null);
        for (int n = 1; variable == null; n++) {
            String name = n == 1 ? base : base + "_" + n;
            boolean taken = !given.getOrDefault(name, value).equals(value)
                    || byEntry.values().stream()
                            .anyMatch(known -> known.variable().equals(name));
            variable = taken ? null : name;
        }
        byEntry.put(key, new Password(variable, value));
        return variable;
    }

    /** Text that a page gave, with a password in it, as when the app shows it again, replaced. */
    synchronized String conceal(String text, UnaryOperator<String> forVariable, UnaryOperator<String> asWritten) {
        String result = text;
        for (Password password : byEntry.values()) {
            if (password.value().length() >= SHORTEST_RECOGNISED) {
                result = result.replace(asWritten.apply(password.value()), forVariable.apply(password.variable()));
            }
        }
        return result;
    }

    /** Makes the values known to later steps in this browser, and has pictures and reports hide them. */
    public synchronized void share(Secrets secrets) {
        for (Password password : byEntry.values()) {
            secrets.add(password.value());
            variables.set(password.variable(), password.value());
        }
    }

    /** The values that some of these steps need and that the project does not have yet. */
    public synchronized Map<String, String> neededBy(List<RecordedEntry> entries) {
        Set<String> used = entries.stream()
                .flatMap(entry -> entry.steps().stream())
                .flatMap(step -> Variables.namesIn(step.fields().values().asText()).stream())
                .collect(Collectors.toSet());
        Map<String, String> values = new LinkedHashMap<>();
        byEntry.values().stream()
                .filter(password -> used.contains(password.variable()) && !given.containsKey(password.variable()))
                .forEach(password -> values.put(password.variable(), password.value()));
        return values;
    }
}
