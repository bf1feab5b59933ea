package dev.rehearse.export.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.browser.SavedLogin;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Access;
import dev.rehearse.project.EnvFile;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which variables an export must be given, and makes sure that no secret's value goes with it. */
public final class SecretAudit {
    private static final Pattern SOUNDS_SECRET = Pattern.compile(
            "(?i)pass(w|ph|code|_|$)|pwd|secret|token|credential|(^|_)key($|_)|apikey|(^|_)(pin|auth|authorization|cookie)$");
    /** The password in an address. */
    private static final Pattern LOGIN = Pattern.compile("://[^/:@\\s]*+:([^/\\s]+)@");

    private static final Pattern BRACED = Pattern.compile("(?<!\\\\)\\$\\{(\\w+)}");
    private static final int SHORTEST = 4;

    private final Needs needs;
    private final Set<String> secretNames = new TreeSet<>();
    private final Set<String> needed = new TreeSet<>();
    private final List<Problem> doubts = new ArrayList<>();
    private final Secrets values = new Secrets();

    public SecretAudit(Needs needs) {
        this.needs = needs;
        Set<String> used = new HashSet<>();
        Set<String> insisted = new HashSet<>();
        Set<String> provided = new HashSet<>();
        Set<String> inCode = new HashSet<>();
        needs.projects()
                .forEach(project -> secretNames.addAll(project.settings().texts("secrets")));
        insisted.addAll(secretNames);
        needs.projects().forEach(project -> {
            String origin = project.settings().optionalText("origin").orElse("");
            insisted.addAll(Variables.namesIn(origin));
            passwordIn(origin).ifPresent(this::hide);
            Fields access = Access.writtenIn(project.browser());
            insisted.addAll(Variables.namesIn(access.values().asText()));
            for (String written : Access.secretsIn(access)) {
                secretNames.addAll(Variables.namesIn(written));
                hide(Variables.namesIn(written).isEmpty() ? written : "");
            }
            if (project.browser().state().filter(SavedLogin::wasMadeByHand).isPresent()) {
                insisted.add(Access.LOGIN_VARIABLE);
            }
            inCode.addAll(Variables.namesIn(
                    project.settings().group("server").values().asText()));
        });
        for (Step step : needs.steps()) {
            Fields fields = step.fields();
            fields.optionalText("saveAs").ifPresent(provided::add);
            provided.addAll(fields.values().table("variables").entries().keySet());
            if (step.is(ActionSpec.Trait.SETS_VARIABLES)) {
                provided.addAll(fields.values().entries().keySet());
            }
            Entries.secretsOf(step).forEach(written -> noteSecret(step, written));
            fields.values()
                    .entries()
                    .forEach((key, value) -> value.mapText(text -> {
                        boolean code = fields.field(key)
                                .filter(field -> field.type() == Field.Type.CODE)
                                .isPresent();
                        (code ? inCode : used)
                                .addAll(Variables.namesIn(
                                        key.equals("keys") ? text.replaceAll("\\$[A-Z_]+\\$", " ") : text));
                        BRACED.matcher(code ? "" : text).results().forEach(name -> insisted.add(name.group(1)));
                        return text;
                    }));
        }
        needs.tools().sentToServers().stream()
                .filter(sent -> isSecret(sent.getKey().replace('-', '_'))
                        && Variables.namesIn(sent.getValue()).isEmpty())
                .forEach(sent -> hide(sent.getValue()));
        Set<String> local = noteLocalValues(provided);
        used.addAll(inCode.stream().filter(local::contains).toList());
        used.stream()
                .filter(name ->
                        local.contains(name) || needs.project().environment().containsKey(name))
                .forEach(needed::add);
        insisted.forEach(name -> needed.add(Variables.sourceOf(name)));
        insisted.stream()
                .filter(name -> !Variables.sourceOf(name).equals(name))
                .map(Variables::sourceOf)
                .forEach(secretNames::add);
        needed.removeAll(provided);

        Stream.concat(secretNames.stream(), needed.stream())
                .filter(this::isSecret)
                .forEach(name -> hide(needs.project().environment().getOrDefault(name, "")));
        needs.steps().stream()
                .filter(step -> step.is(ActionSpec.Trait.SETS_VARIABLES))
                .forEach(step -> step.fields()
                        .values()
                        .entries()
                        .forEach((name, value) -> hide(
                                secretNames.contains(name)
                                                && Variables.namesIn(value.asText())
                                                        .isEmpty()
                                        ? value.asText()
                                        : "")));
    }

    /** A password that the guide prints for its readers, as of a training account, is no secret. */
    private void noteSecret(Step step, String written) {
        List<String> names = Variables.namesIn(written);
        secretNames.addAll(names);
        if (names.isEmpty() && step.fields().flag("secret")) {
            hide(written);
        } else if (names.isEmpty() && !step.prose().contains(written)) {
            doubts.add(
                    Problem.warning(
                            step.location(),
                            "A password is written in this step, and is exported with it. If it is real, write ${NAME} and keep it in .env."));
        }
    }

    private void hide(String value) {
        if (value.length() >= SHORTEST) {
            values.add(value);
        }
    }

    /**
     * Hides the secrets among the values that stay on this machine, and gives the names of them all. The names of those that go along are added to {@code provided}.
     */
    private Set<String> noteLocalValues(Set<String> provided) {
        Set<String> local = new HashSet<>();
        BiConsumer<String, String> note = (name, value) -> {
            local.add(name);
            if (isSecret(name, value)) {
                hide(value);
            }
        };
        for (Project project : needs.projects()) {
            project.settings().map("env").forEach(note);
            provided.addAll(defaults(project).keySet());
            envFiles(project).forEach(file -> read(file).forEach(note));
        }
        for (Path file : needs.files().variableFiles()) {
            read(file).forEach(note);
            provided.addAll(harmless(file).keySet());
        }
        return local;
    }

    /** The files that a project reads by itself, which are private whatever is in them. */
    public static List<Path> envFiles(Project project) {
        return Stream.concat(
                        Stream.of(".env"),
                        project.written().list("env").stream()
                                .filter(Value.Scalar.class::isInstance)
                                .map(Value::asText))
                .map(name -> project.root().resolve(name).normalize())
                .toList();
    }

    private static Map<String, String> read(Path file) {
        try {
            return Files.isRegularFile(file) ? EnvFile.read(file) : new HashMap<>();
        } catch (InputException e) {
            throw Project.invalid(file, e);
        }
    }

    private boolean isSecret(String name) {
        return secretNames.contains(name) || SOUNDS_SECRET.matcher(name).find();
    }

    private boolean isSecret(String name, String value) {
        return isSecret(name) || passwordIn(value).isPresent();
    }

    private static Optional<String> passwordIn(String address) {
        return LOGIN.matcher(address)
                .results()
                .map(login -> login.group(1))
                .filter(password -> Variables.namesIn(password).isEmpty())
                .findFirst();
    }

    private Map<String, String> harmless(Path file) {
        boolean isPrivate = FileNames.lowerName(file).startsWith(".env")
                || needs.projects().stream()
                        .anyMatch(project -> envFiles(project).contains(file));
        Map<String, String> kept = read(file);
        kept.entrySet().removeIf(variable -> isPrivate || isSecret(variable.getKey(), variable.getValue()));
        return kept;
    }

    /** A project's default values, without those of secrets. */
    public Map<String, String> defaults(Project project) {
        Map<String, String> kept = project.settings().map("env");
        kept.entrySet().removeIf(variable -> isSecret(variable.getKey(), variable.getValue()));
        return kept;
    }

    /** Adds the files that are copied as they are, and those of variables without their secrets. */
    public void copyFiles(Bundle bundle) {
        needs.files().copied().forEach(file -> bundle.copy(needs.project().show(file), file));
        for (Path file : needs.files().variableFiles()) {
            String lines = harmless(file).entrySet().stream()
                    .map(variable -> variable.getKey() + "=" + EnvFile.quote(variable.getValue()) + "\n")
                    .collect(Collectors.joining(
                            "", "# Exported without its secrets, which come from the environment.\n", ""));
            bundle.add(needs.project().show(file), lines.getBytes(UTF_8), file);
        }
    }

    /** The names of the variables that must be set where the export runs. */
    public List<String> needed() {
        return needed.stream().filter(name -> name.matches("[A-Za-z_]\\w*")).toList();
    }

    /** The files that came from the project and hold a secret's value. The app may well know its own test password. */
    public List<Problem> leaksIn(Bundle bundle) throws IOException {
        List<Problem> leaks = new ArrayList<>(doubts);
        for (Bundle.Entry entry : values.values().isEmpty()
                ? List.<Bundle.Entry>of()
                : bundle.entries().values()) {
            Path source = entry.source();
            if (source == null || FileNames.extension(source).matches("jar|png|jpe?g|gif|mp4")) {
                continue;
            }
            int line = firstLeak(entry, source);
            Location place = Location.of(source, entry.bytes() == null ? line : 0);
            if (line > 0 && needs.isServed(source)) {
                leaks.add(Problem.warning(
                        place, "This file of the app holds the value of a secret, and is exported with it."));
            } else if (line > 0) {
                leaks.add(
                        Problem.error(
                                place,
                                "The value of a secret is written here, and would be exported. Write ${NAME} in its place"
                                        + " and keep the value in .env or, if it is only the same word, export with --allow-secrets."));
            }
        }
        return leaks;
    }

    private int firstLeak(Bundle.Entry entry, Path source) throws IOException {
        byte[] bytes;
        try (InputStream in = entry.open()) {
            bytes = in.readNBytes(Limits.FILE_BYTES);
        }
        String text;
        try {
            text = TextFile.decode(source, bytes).text();
        } catch (InputException binary) {
            text = new String(bytes, UTF_8);
        }
        int differs = Arrays.mismatch(text.toCharArray(), values.hide(text).toCharArray());
        return differs < 0 ? 0 : new LineIndex(text).lineOf(differs);
    }
}
