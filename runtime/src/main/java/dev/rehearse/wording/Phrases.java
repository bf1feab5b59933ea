package dev.rehearse.wording;

import static dev.rehearse.wording.ClausePatterns.pattern;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an instruction into the steps that carry it out. One that leaves any doubt yields none. */
public final class Phrases {
    /** A step that is not checked yet. */
    public record Implied(String action, Object payload) {}

    private static final Pattern IN_NEW_TAB = pattern("\\bin a new tab\\b");
    private static final Pattern HELD = pattern("\\bhold(?: down)? {keys} and $");

    private static final Pattern ANSWER = pattern("(?:enter (?<value>C) and )?click {name}");

    private final Clause clause;
    private final Project project;
    final ClausePatterns say;

    private Phrases(Clause clause, Project project) {
        this.clause = clause;
        this.project = project;
        say = new ClausePatterns(clause);
    }

    public static List<Implied> of(Clause clause, Project project) {
        Phrases phrases = new Phrases(clause, project);
        if (Doubts.about(clause)) {
            return List.of();
        }
        if (clause.answersAMessage()) {
            return phrases.say.atVerb(ANSWER).map(phrases::answer).orElse(List.of());
        }
        return PhraseRules.ALL.stream()
                .flatMap(rule ->
                        phrases
                                .say
                                .atVerb(rule.pattern())
                                .map(found -> rule.steps().apply(phrases, found))
                                .stream())
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The steps that an instruction calls for, checked; none if one of them is no valid step. */
    static List<Step> steps(Clause clause, Project project) {
        try {
            return of(clause, project).stream()
                    .map(implied -> Actions.CATALOGUE.step(implied.action(), implied.payload(), clause.location()))
                    .toList();
        } catch (InputException notAStepAfterAll) {
            return List.of();
        }
    }

    static List<Implied> one(String action, Object payload) {
        return List.of(new Implied(action, payload));
    }

    static String lower(Matcher found, String group) {
        return Objects.requireNonNullElse(found.group(group), "").toLowerCase(Locale.ROOT);
    }

    private static List<String> keys(List<String> written) {
        return Stream.of(String.join("+", written).split("(?<=[^+])\\+(?=.)"))
                .map(key -> key.strip().replaceFirst("^(\\w+) Arrow$", "Arrow$1"))
                .toList();
    }

    List<Implied> press(Matcher found) {
        List<String> keys = keys(say.all(found));
        return keys.stream().allMatch(key -> Keys.named(key).isPresent())
                ? one("press", String.join("+", keys))
                : List.of();
    }

    List<Implied> open(Matcher found) {
        Passage.Mark mark = say.mark(found, "value");
        String origin = project.settings().optionalText("origin").orElse(null);
        String url = mark.kind() == Passage.LINK ? mark.destination() : mark.text();
        // In code, a leading slash begins a file's path as often as a page's.
        boolean isPage = mark.kind() == Passage.LINK
                ? Clause.isAddress(url)
                : url.matches("(?i)https?://\\S+") || (origin != null && url.matches("/[^\\s.]*"));
        String written = Variables.escape(Urls.relative(url, origin));
        return !isPage
                ? List.of()
                : say.anywhere(IN_NEW_TAB).isPresent() ? one("tab", Map.of("open", written)) : one("goTo", written);
    }

    List<Implied> enter(Matcher found) {
        String value = say.text(found, "value");
        return say.fieldName()
                .map(name -> lower(found, "how").equals("type") ? type(name, found, true) : fill(name, value))
                .or(() -> say.heading()
                        .map(label -> one(
                                "fill", ClausePatterns.named(label).values().with("value", Variables.escape(value)))))
                // Without a field, the text goes where the caret is, unless the sentence speaks of some other place.
                .orElseGet(() -> clause.words().matches("(?i)(?:(?:then|now|next),? )?\\w+ .(?: to .*)?")
                        ? one("type", Variables.escape(value))
                        : List.of());
    }

    List<Implied> type(String name, Matcher found, @Nullable Boolean replace) {
        return one(
                "type",
                say.field(name)
                        .with("keys", Variables.escape(say.text(found, "value")))
                        .with("replace", replace));
    }

    List<Implied> fill(String name, String value) {
        return one("fill", say.field(name).with("value", Variables.escape(value)));
    }

    List<Implied> password(String name) {
        return one(
                "fill",
                say.field(name)
                        .with("value", "${" + passwordVariable(name) + "}")
                        .with("secret", true));
    }

    /** The variable for the password in a field with this label, such as NEW_PASSWORD. */
    public static String passwordVariable(String label) {
        String words = FileNames.slug(label).toUpperCase(Locale.ROOT).replace('-', '_');
        return words.matches("[A-Z]\\w{0,30}") && words.matches(".*PASS.*|ONE_TIME_CODE") ? words : "PASSWORD";
    }

    List<Implied> select(Matcher found) {
        List<String> options =
                say.all(found).stream().map(ClausePatterns::literal).toList();
        return say.listName()
                .map(list -> one(
                        "select",
                        say.field(list)
                                .with("role", list.isEmpty() ? "combobox" : null)
                                .with("option", options.size() == 1 ? options.get(0) : options)))
                .orElse(List.of());
    }

    /** A sentence may give a file's name alone, wherever in the project the file is. */
    private String pathOf(String name) {
        Path folder = FileNames.folderOf(clause.location().file());
        try {
            List<Path> found = new File(folder.toFile(), name).isFile()
                    ? List.of()
                    : Folders.search(
                            project.root(),
                            file -> String.valueOf(file.getFileName()).equals(name));
            return found.size() == 1 ? FileNames.relative(folder, found.get(0)) : name;
        } catch (IOException | UncheckedIOException unsearchable) {
            return name;
        }
    }

    List<Implied> upload(Value.Table control, Matcher found) {
        List<String> files =
                say.all(found).stream().map(this::pathOf).map(Variables::escape).toList();
        return one("upload", control.with("files", files.size() == 1 ? files.get(0) : files));
    }

    List<Implied> clickThrough(Matcher found) {
        return Doubts.aboutClicking(say, found)
                ? List.of()
                : say.controlsAlong(found).stream()
                        .map(control -> new Implied("click", control))
                        .toList();
    }

    List<Implied> click(Matcher found) {
        if (found.group("all") != null && Doubts.aboutClicking(say, found)) {
            return List.of();
        }
        String how = found.group("middle") == null ? lower(found, "how") : "middle";
        Matcher held = HELD.matcher(clause.passage().words()).region(clause.from(), clause.verb());
        List<String> modifiers = held.find()
                ? keys(say.all(held)).stream()
                        .map(key -> Keys.named(key).orElse(key))
                        .toList()
                : null;
        Stream<Value.Table> targets = found.group("all") == null
                ? Stream.of(say.ofRole(lower(found, "kind").equals("field") ? "textbox" : "button"))
                : say.controlsAlong(found).stream();
        return targets.map(target -> new Implied(
                        "click",
                        target.with("count", how.equals("double") ? 2 : null)
                                .with("button", how.matches("right|middle") ? how : null)
                                .with("modifiers", modifiers)))
                .toList();
    }

    private List<Implied> answer(Matcher found) {
        String button = say.text(found, "name");
        String input = found.group("value") == null ? null : Variables.escape(say.text(found, "value"));
        return button.matches("OK|Cancel")
                ? one(
                        "dialog",
                        Value.Table.EMPTY
                                .with("answer", button.equals("OK") ? "accept" : "dismiss")
                                .with("input", input))
                : List.of();
    }
}
