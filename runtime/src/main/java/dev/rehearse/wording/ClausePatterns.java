package dev.rehearse.wording;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Variables;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches patterns against one instruction, and makes targets of what they find. */
final class ClausePatterns {
    static final String NOUN =
            "(?: (?:text |search |input |drop-?down |option |radio |check ?)?(?:field|box|list|menu|button|link|tab|icon|option|item|switch|toggle|key|drop-?down|slider|input|textbox|checkbox))?";

    private static final Pattern ROW = pattern("\\b(?:in|on) the (?:{name} row|row (?:for|with|of) {other})");
    private static final Pattern PART =
            pattern("\\bin the (?:{name} )?(?<role>dialog|form|group|table|region|frame)\\b");
    private static final Pattern SECTION = pattern("^(?:under {name}|in the {other} section),");
    private static final Pattern FIELD =
            pattern("\\b(?:in|into|from|for|as) (?:{name}" + NOUN + "|the field)(?=$| to | in the |,)");
    private static final Pattern MENU =
            pattern("\\b(?:in|from|on|under) {name} (?:drop-?down(?: menu| list)?|menu)\\b");
    private static final String ROWS = "tr, li, [role=row]";

    private final Clause clause;
    private final String words;

    ClausePatterns(Clause clause) {
        this.clause = clause;
        words = clause.passage().words();
    }

    /** In these patterns B, C, L and K stand for bold text, code, a link and a key. */
    static Pattern pattern(String source) {
        return Pattern.compile(
                source.replace("{control}", "(?:(?:(?:the )?check ?box )?{name}|the (?<kind>button|checkbox)\\b)")
                        .replace("{name}", "(?:the )?(?<name>B)")
                        .replace("{other}", "(?:the )?(?<other>B)")
                        .replace(
                                "{path}",
                                "(?:(?:the|your) (?:[\\w-]+ (?=B (?:tab|button|page|screen|menu|link|icon)\\b))?)?(?<all>B(?:(?: (?:menu|tab|button))?(?: ?(?:-?>|→|›|») ?|,? (?:and )?then (?:the )?|,? followed by )B)*+)")
                        .replace("{keys}", "(?:the )?(?<all>[BCK](?: ?\\+ ?[BCK])*+)")
                        .replace('B', Passage.BOLD)
                        .replace('C', Passage.CODE)
                        .replace('L', Passage.LINK)
                        .replace('K', Passage.KEY),
                Pattern.CASE_INSENSITIVE);
    }

    Optional<Matcher> atVerb(Pattern pattern) {
        return Optional.of(pattern.matcher(words).region(clause.verb(), clause.to()))
                .filter(Matcher::lookingAt);
    }

    Optional<Matcher> anywhere(Pattern pattern) {
        return Optional.of(pattern.matcher(words).region(clause.from(), clause.to()))
                .filter(Matcher::find);
    }

    Passage.Mark mark(Matcher found, String group) {
        return clause.passage()
                .marks(found.start(group), found.end(group))
                .firstEntry()
                .getValue();
    }

    String text(Matcher found, String group) {
        return mark(found, group).text();
    }

    String either(Matcher found) {
        return text(found, found.group("name") == null ? "other" : "name");
    }

    List<String> all(Matcher found) {
        return clause.passage().marks(found.start("all"), found.end("all")).values().stream()
                .map(Passage.Mark::text)
                .toList();
    }

    /** The names along a path through menus, which may all be in one piece of bold. A menu that is named has to be opened first. */
    List<String> path(Matcher found) {
        Stream<String> menu = anywhere(MENU)
                .filter(named -> named.start("name") != found.start("all"))
                .map(named -> text(named, "name"))
                .stream();
        return Stream.concat(menu, all(found).stream())
                .flatMap(name -> Stream.of(name.split(" (?:-?>|→|›|») ")))
                .toList();
    }

    /** Whether the words right after a match are these. */
    boolean follows(Matcher found, Pattern pattern) {
        return pattern.matcher(words).region(found.end(), clause.to()).lookingAt();
    }

    /** The name of the list that the instruction chooses from; empty text for "the field". */
    Optional<String> listName() {
        return field().filter(found -> !found.group().matches("(?i).* (?:tab|button|link|icon)|.*\\W menu"))
                .flatMap(found -> fieldName());
    }

    /** The name of the field that the instruction is about; empty text for "the field". */
    Optional<String> fieldName() {
        return field().map(found -> found.group("name") == null ? "" : text(found, "name"));
    }

    /** One that is named after the verb is nearer to the point than one that leads in. */
    private Optional<Matcher> field() {
        return Optional.of(FIELD.matcher(words).region(clause.verb(), clause.to()))
                .filter(Matcher::find)
                .or(() -> anywhere(FIELD));
    }

    /** The heading that a value is entered under, which is then the field's label. */
    Optional<String> heading() {
        return anywhere(SECTION).filter(found -> found.group("name") != null).map(found -> text(found, "name"));
    }

    /** What a click opens is rarely within the row or the section that the click was in. */
    List<Value.Table> controlsAlong(Matcher found) {
        List<String> names = path(found).stream()
                .map(name -> name.replaceFirst("(?<=\\S) (?:button|tab)$", ""))
                .toList();
        return Stream.concat(
                        Stream.of(control(names.get(0))),
                        names.stream().skip(1).map(name -> named(name).values()))
                .toList();
    }

    /** What a pattern's <code>{control}</code> found. */
    Value.Table control(Matcher found) {
        return found.group("name") == null ? ofRole(found.group("kind")) : control(text(found, "name"));
    }

    Value.Table control(String name) {
        return scoped(named(name));
    }

    Value.Table field(String label) {
        return label.isEmpty() ? ofRole("textbox") : control(label);
    }

    /** For a check, in which plain words could also mean text that only looks like the field's label. */
    Value.Table labelled(String label) {
        return scoped(Target.of(Map.of("label", literal(label))));
    }

    Value.Table ofRole(String role) {
        return scoped(Target.of(Map.of("role", role.toLowerCase(Locale.ROOT))));
    }

    /** To a reader an item of a list is a row too. */
    private Value.Table scoped(Target target) {
        return anywhere(ROW)
                .map(row -> target.with(
                        "within", Target.of(Map.of("selector", ROWS)).with("has", named(either(row)))))
                .or(() -> anywhere(SECTION).map(section -> target.with("under", literal(either(section)))))
                .or(() -> anywhere(PART).map(part -> inPart(target, part)))
                .orElse(target)
                .values();
    }

    private Target inPart(Target target, Matcher part) {
        String role = part.group("role").toLowerCase(Locale.ROOT);
        Target name = part.group("name") == null ? null : named(text(part, "name"));
        if (role.equals("frame")) {
            return target.with("frame", name == null ? "iframe" : name);
        }
        return name == null && !role.equals("dialog")
                ? target
                : target.with("within", Target.of(Map.of("role", role)).with("has", name));
    }

    /** Words that look like a selector go where they can only be words. */
    static Target named(String name) {
        return name.matches("(?s)(css|text|xpath|aria|pierce)/.*|[(.#/\\[*].*")
                ? Target.of(Map.of("text", literal(name)))
                : Target.of(literal(name));
    }

    static String literal(String text) {
        return Variables.escape(TextPattern.exactly(text));
    }
}
