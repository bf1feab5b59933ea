package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code $NAME} stands for: a value that a step set, then one from a .env file, then the environment's. */
public final class Variables {
    private static final Pattern REFERENCE =
            Pattern.compile("\\\\\\$|\\$\\{([A-Za-z_][\\w.-]*)(?::-([^}]*+))?}|\\$([A-Za-z_]\\w*+)");

    private final Map<String, String> given;
    private final Set<String> secretNames;
    private final Secrets secrets;
    private final Map<String, String> set = new LinkedHashMap<>();
    private final Set<String> declaredSecret = new HashSet<>();

    private Variables(Map<String, String> given, Set<String> secretNames, Secrets secrets) {
        this.given = given;
        this.secretNames = secretNames;
        this.secrets = secrets;
    }

    /** Reads the project's .env files, and notes the values of its secrets. */
    public static Variables of(Project project, Secrets secrets) {
        Fields settings = project.settings();
        Map<String, String> given = new HashMap<>(settings.map("env"));
        given.putAll(project.environment());
        List<Path> files = new ArrayList<>();
        if (Files.isRegularFile(project.root().resolve(".env"))) {
            files.add(project.root().resolve(".env"));
        }
        for (Value item : settings.value("env").map(Value::asList).orElse(List.of())) {
            // A listed .env is usually ignored by git, so that CI has the environment in its place.
            if (item instanceof Value.Scalar name && Files.exists(project.root().resolve(name.text()))) {
                files.add(project.root().resolve(name.text()));
            }
        }
        for (Path file : files) {
            try {
                given.putAll(EnvFile.read(file));
            } catch (InputException e) {
                throw Project.invalid(file, e);
            }
        }
        Set<String> secretNames = Set.copyOf(settings.texts("secrets"));
        secretNames.forEach(name -> secrets.add(given.getOrDefault(name, "")));
        return new Variables(given, secretNames, secrets);
    }

    /** Text written so that it comes through {@link #expand} unchanged, whatever variables there are. */
    public static String escape(String text) {
        return text.replaceAll("(?<=\\\\)\\$|\\$(?=\\{?[A-Za-z_])", "\\\\\\$");
    }

    /** Any words as a name that a reference can hold. */
    public static String nameFor(String words) {
        String name = Pattern.compile("[^\\w.-]")
                .matcher(Words.fold(words))
                .replaceAll(other -> "_" + Integer.toHexString(other.group().codePointAt(0)));
        return name.matches("[A-Za-z_].*") && !ActionSpec.isCommon(name) ? name : "_" + name;
    }

    /** The variables that a text refers to. */
    public static List<String> namesIn(String text) {
        return REFERENCE
                .matcher(text)
                .results()
                .map(Variables::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static String name(MatchResult reference) {
        return Objects.requireNonNullElse(reference.group(1), Objects.requireNonNullElse(reference.group(3), ""));
    }

    /** A copy whose changes do not come back here. */
    public Variables copy() {
        Variables copy = new Variables(given, secretNames, secrets);
        copy.set.putAll(set);
        return copy;
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(set.getOrDefault(name, given.get(name)))
                .or(() -> builtIn(name))
                .or(() -> oneTimeCode(name));
    }

    /** The variable that must be set for a reference to have a value: {@code KEY} for {@code totp.KEY}, and else its own. */
    public static String sourceOf(String name) {
        return name.replaceFirst("^totp\\.", "");
    }

    private Optional<String> oneTimeCode(String name) {
        String source = sourceOf(name);
        Optional<String> key = source.equals(name) ? Optional.empty() : get(source);
        key.ifPresent(secrets::add);
        return key.map(secret -> OneTimeCode.at(Instant.now(), source, secret));
    }

    /** {@code random.uuid}, which is new each time, and today's date in a pattern, such as {@code date.yyyy-MM-dd}. */
    private static Optional<String> builtIn(String name) {
        if (name.matches("date\\.(?:(?:y{2}|y{4}|M{1,4}|d{1,2})(?:[-._]|$)){1,4}")) {
            return Optional.of(LocalDate.now(ZoneId.systemDefault())
                    .format(DateTimeFormatter.ofPattern(name.substring(5), Locale.ENGLISH)));
        }
        return name.equals("random.uuid") ? Optional.of(UUID.randomUUID().toString()) : Optional.empty();
    }

    public void set(String name, String value) {
        if (secretNames.contains(name) || declaredSecret.contains(name)) {
            secrets.add(value);
        }
        set.put(name, value);
    }

    /** Hides what a text stands for. If the text is one variable, so is every value that it is given later. */
    public void declareSecret(String written) {
        Matcher whole = REFERENCE.matcher(written);
        if (whole.matches()) {
            declaredSecret.add(name(whole));
        }
        try {
            String value = expand(written);
            if (!whole.matches() || !value.equals(written)) {
                secrets.add(value);
            }
        } catch (InputException notSetYet) {
            // The step that enters it hides it then.
        }
    }

    /** Those that steps have set. */
    public Map<String, String> setBySteps() {
        return new LinkedHashMap<>(set);
    }

    /** All of them, as a command's environment. */
    public Map<String, String> all() {
        Map<String, String> all = new HashMap<>(given);
        all.putAll(set);
        return all;
    }

    /** Replaces references once; throws an {@link InputException} for an undefined {@code ${NAME}}. */
    public String expand(String text) {
        if (text.indexOf('$') < 0) {
            return text;
        }
        return REFERENCE.matcher(text).replaceAll(reference -> {
            String name = name(reference);
            Optional<String> value =
                    name.isEmpty() ? Optional.of("$") : get(name).or(() -> Optional.ofNullable(reference.group(2)));
            if (value.isEmpty() && (reference.group(1) != null || secretNames.contains(name))) {
                throw new InputException(
                        "The variable " + sourceOf(name) + " has no value. Set it in .env, in the environment or"
                                + " in an earlier step, or write \\$ for a plain dollar sign.");
            }
            return Matcher.quoteReplacement(value.orElse(reference.group()));
        });
    }
}
