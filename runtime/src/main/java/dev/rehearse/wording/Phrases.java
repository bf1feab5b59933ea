package dev.rehearse.wording;

import static dev.rehearse.wording.ClausePatterns.literal;
import static dev.rehearse.wording.ClausePatterns.named;
import static dev.rehearse.wording.ClausePatterns.pattern;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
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
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an instruction into the steps that carry it out. One that leaves any doubt yields none. */
public final class Phrases {
    /** A step that is not checked yet. */
    public record Implied(String action, Object payload) {}

    private record Rule(Pattern pattern, BiFunction<Phrases, Matcher, List<Implied>> steps) {}

    private static final Pattern UNSURE = pattern("^(?:if|optional)|\\b(?:if|unless|or|until|twice|each|every|all)\\b");
    private static final Pattern IN_NEW_TAB = pattern("\\bin a new tab\\b");
    private static final Pattern HELD = pattern("\\bhold(?: down)? {keys} and $");
    private static final String SURE = "(?:check|verify|confirm|make sure|ensure)(?: that)? ";
    private static final int SHORTENED_FROM = 195;

    /** The first rule that gives a step counts. */
    private static final List<Rule> RULES = List.of(
            rule("press {keys}(?: key)?(?:$| to | on )", Phrases::press),
            rule("(?:open|visit|(?:go|navigate|browse|return|go back) to) (?:the )?(?<value>[LC])", Phrases::open),
            rule("(?:reload|refresh) the page", (it, found) -> one("history", "reload")),
            rule(
                    "go (?<way>back|forward)(?:$| to the (?:previous|next) page)",
                    (it, found) -> one("history", lower(found, "way"))),
            rule(
                    "switch to {name} tab",
                    (it, found) -> one("tab", Map.of("title", literal(it.say.text(found, "name"))))),
            rule("switch to the new tab$", (it, found) -> one("tab", "newest")),
            rule("close the tab$", (it, found) -> one("tab", "close")),
            rule(
                    SURE + "{control}(?: \\w+)? (?:appears|opens|is (?:shown|displayed|visible))",
                    (it, found) -> one("find", it.say.control(found))),
            rule(
                    SURE + "{control} is (?<state>selected|cleared)",
                    (it, found) -> one(
                            "find",
                            (found.group("name") == null
                                            ? it.say.control(found)
                                            : it.say.labelled(it.say.text(found, "name")))
                                    .with("checked", lower(found, "state").equals("selected")))),
            rule(
                    SURE + "{name} shows (?<value>C)",
                    (it, found) -> one(
                            "find",
                            it.say
                                    .labelled(it.say.text(found, "name"))
                                    .with("value", literal(it.say.text(found, "value"))))),
            rule(
                    "(?:" + SURE + "you see|wait for) {name}",
                    (it, found) -> one("find", it.say.control(it.say.text(found, "name")))),
            rule(
                    "(?:select|choose|check|tick) {name} (?:check ?box|option|radio button|switch|toggle)",
                    (it, found) -> one("check", it.say.field(it.say.text(found, "name")))),
            rule(
                    "(?:check|tick|turn on|switch on|select(?= the checkbox)) {control}(?:$| to | in )",
                    (it, found) -> one("check", it.say.control(found))),
            rule(
                    "clear {name} (?:text |search )?(?:field|box)",
                    (it, found) -> it.fill(it.say.text(found, "name"), "")),
            rule(
                    "delete the text in ",
                    (it, found) ->
                            it.say.fieldName().map(name -> it.fill(name, "")).orElse(List.of())),
            rule(
                    "(?:clear|uncheck|untick|deselect|turn off|switch off) {control}",
                    (it, found) -> one("uncheck", it.say.control(found))),
            rule(
                    "(?:select|highlight) the (?:text|words?) (?<value>C)",
                    (it, found) -> it.say
                            .fieldName()
                            .map(name -> one(
                                    "selectText",
                                    it.say.field(name).with("words", Variables.escape(it.say.text(found, "value")))))
                            .orElse(List.of())),
            rule("(?<how>enter|type|paste) (?<value>[CB])", Phrases::enter),
            rule(
                    "add (?<value>C) to the text in {name}",
                    (it, found) -> it.type(it.say.text(found, "name"), found, null)),
            rule(
                    "(?:fill(?: in| out)?|set) {name}" + ClausePatterns.NOUN + " (?:with|to) (?<value>C)",
                    (it, found) -> it.fill(it.say.text(found, "name"), it.say.text(found, "value"))),
            rule(
                    "(?:enter|type) (?:your|the) (?:\\w+ )?(?:password|passphrase)\\b",
                    (it, found) -> it.say.fieldName().map(it::password).orElse(List.of())),
            rule("(?:select|choose|pick) (?<all>[BC](?:(?:,|,? and) [BC])*+)", Phrases::select),
            rule(
                    "click {control} and choose (?<all>C(?:, C)*+)",
                    (it, found) -> it.upload(it.say.control(found), found)),
            rule(
                    "(?:upload|attach) (?:the file )?(?<all>C)",
                    (it, found) -> it.say
                            .fieldName()
                            .filter(name -> !name.isEmpty())
                            .map(name -> it.upload(it.say.control(name), found))
                            .orElse(List.of())),
            rule("click {control} to download the file", (it, found) -> one("download", it.say.control(found))),
            rule(
                    "(?:hover(?: over| on)?|point (?:to|at)) {control}",
                    (it, found) -> one("hover", it.say.control(found))),
            rule(
                    "drag {name}" + ClausePatterns.NOUN + " (?:to|onto|into) {other}",
                    (it, found) -> one(
                            "dragAndDrop",
                            Value.Table.EMPTY
                                    .with(
                                            "source",
                                            named(it.say.text(found, "name")).written())
                                    .with(
                                            "target",
                                            named(it.say.text(found, "other")).written()))),
            rule("scroll (?:down |up )?to the (?<end>top|bottom)", (it, found) -> one("scroll", lower(found, "end"))),
            rule("scroll down$", (it, found) -> one("scroll", "bottom")),
            rule("scroll (?:down |up )?to {control}", (it, found) -> one("scroll", it.say.control(found))),
            rule(
                    "(?:(?<how>double|right|middle)[- ])?(?:click|tap|press)(?: on)? (?:{path}|the (?<kind>button|field)$)(?<middle> with the middle button)?",
                    Phrases::click),
            rule(
                    "(?:click|tap)(?: on)? (?:the )?(?<name>L)",
                    (it, found) -> Clause.isAddress(it.say.mark(found, "name").destination())
                            ? one("click", it.say.control(found))
                            : List.of()),
            // A click selects a checkbox as well as a button, and the sentence does not say which this is.
            rule(
                    "(?:select|choose|pick) {path}",
                    (it, found) -> it.say.all(found).stream()
                            .map(name -> new Implied("click", it.say.control(name)))
                            .toList()));

    private static final Pattern ANSWER = pattern("(?:enter (?<value>C) and )?click {name}");

    private final Clause clause;
    private final Project project;
    private final ClausePatterns say;

    private Phrases(Clause clause, Project project) {
        this.clause = clause;
        this.project = project;
        say = new ClausePatterns(clause);
    }

    public static List<Implied> of(Clause clause, Project project) {
        Phrases phrases = new Phrases(clause, project);
        // The recorder shortens long texts and hides secrets in a sentence, so only the step had all of it.
        if (phrases.say.anywhere(UNSURE).isPresent()
                || clause.names().stream()
                        .anyMatch(name -> (name.length() > SHORTENED_FROM && name.endsWith("…"))
                                || name.contains(Secrets.MASK))) {
            return List.of();
        }
        if (clause.answersAMessage()) {
            return phrases.say.atVerb(ANSWER).map(phrases::answer).orElse(List.of());
        }
        return RULES.stream()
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

    private static Rule rule(String source, BiFunction<Phrases, Matcher, List<Implied>> steps) {
        return new Rule(pattern(source), steps);
    }

    private static List<Implied> one(String action, Object payload) {
        return List.of(new Implied(action, payload));
    }

    private static String lower(Matcher found, String group) {
        return Objects.requireNonNullElse(found.group(group), "").toLowerCase(Locale.ROOT);
    }

    private static List<String> keys(List<String> written) {
        return Stream.of(String.join("+", written).split("(?<=[^+])\\+(?=.)"))
                .map(key -> key.strip().replaceFirst("^(\\w+) Arrow$", "Arrow$1"))
                .toList();
    }

    private List<Implied> press(Matcher found) {
        List<String> keys = keys(say.all(found));
        return keys.stream().allMatch(key -> Keys.named(key).isPresent())
                ? one("press", String.join("+", keys))
                : List.of();
    }

    private List<Implied> open(Matcher found) {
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

    private List<Implied> enter(Matcher found) {
        String value = say.text(found, "value");
        return say.fieldName()
                .map(name -> lower(found, "how").equals("type") ? type(name, found, true) : fill(name, value))
                .orElseGet(() -> one("type", Variables.escape(value)));
    }

    private List<Implied> type(String name, Matcher found, @Nullable Boolean replace) {
        return one(
                "type",
                say.field(name)
                        .with("keys", Variables.escape(say.text(found, "value")))
                        .with("replace", replace));
    }

    private List<Implied> fill(String name, String value) {
        return one("fill", say.field(name).with("value", Variables.escape(value)));
    }

    private List<Implied> password(String name) {
        return one(
                "fill",
                say.field(name)
                        .with("value", "${" + passwordVariable(name) + "}")
                        .with("secret", true));
    }

    /** The variable for the password in a field with this label, such as NEW_PASSWORD. */
    public static String passwordVariable(String label) {
        String words = FileNames.slug(label).toUpperCase(Locale.ROOT).replace('-', '_');
        return words.matches("[A-Z]\\w{0,30}") && words.contains("PASS") ? words : "PASSWORD";
    }

    private List<Implied> select(Matcher found) {
        List<String> options =
                say.all(found).stream().map(ClausePatterns::literal).toList();
        return say.fieldName()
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

    private List<Implied> upload(Value.Table control, Matcher found) {
        List<String> files =
                say.all(found).stream().map(this::pathOf).map(Variables::escape).toList();
        return one("upload", control.with("files", files.size() == 1 ? files.get(0) : files));
    }

    private List<Implied> click(Matcher found) {
        String how = found.group("middle") == null ? lower(found, "how") : "middle";
        Matcher held = HELD.matcher(clause.passage().words()).region(clause.from(), clause.verb());
        List<String> modifiers = held.find()
                ? keys(say.all(held)).stream()
                        .map(key -> Keys.named(key).orElse(key))
                        .toList()
                : null;
        Stream<Value.Table> targets = found.group("all") == null
                ? Stream.of(say.ofRole(lower(found, "kind").equals("field") ? "textbox" : "button"))
                : say.all(found).stream().map(say::control);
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
