package dev.rehearse.coverage;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.text.FileNames;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an instruction into the steps that carry it out. One that leaves any doubt yields none. */
final class Phrases {
    /** A step that is not checked yet. */
    record Draft(String action, Object payload) {}

    private static final String NOUN =
            "(?: (?:text |search |input |drop-?down |option |radio |check ?)?(?:field|box|list|menu|button|link|tab|icon|option|item|switch|toggle|key|drop-?down|slider))?";
    private static final String BOX = " (?:check ?box|option|radio button|switch|toggle)";

    private static final Pattern UNSURE = pattern("^(?:if|optional)|\\b(?:if|unless|or|until|twice|each|every|all)\\b");
    private static final Pattern ROW = pattern("\\b(?:in|on) the (?:{name} row|row (?:for|with|of) {other})");
    private static final Pattern PART =
            pattern("\\bin the {name} (?<role>dialog|form|group|table|menu|list|region|toolbar|frame)\\b");
    private static final Pattern FIELD =
            pattern("\\b(?:in|into|from|for|under|as) {name}" + NOUN + "(?:,? $|$| to | in the |,)");
    private static final Pattern KEYS = pattern("press {keys}(?: key)?(?:$| to | on )");
    private static final Pattern CLICK =
            pattern("(?:(?<how>double|right|middle)[- ])?(?:click|tap|press)(?: on)? {path}");
    private static final Pattern CHOOSE = pattern("(?:select|choose|pick) {path}");
    private static final Pattern OPTIONS = pattern("(?:select|choose|pick) (?<all>[BC](?:(?:,|,? and) [BC])*+)");
    private static final Pattern TICK = pattern("(?:(?:select|choose|check|tick) {name}" + BOX
            + "|(?:check|tick|turn on|switch on) {other}(?:$| to | in ))");
    private static final Pattern EMPTY = pattern("clear {name} (?:text |search )?(?:field|box)");
    private static final Pattern UNTICK = pattern("(?:clear|uncheck|untick|deselect|turn off|switch off) {name}");
    private static final Pattern ENTER = pattern("(?:enter|type|paste) (?<value>[CB])");
    private static final Pattern SET = pattern("fill(?: in| out)? {name}" + NOUN + " with (?<value>C)");
    private static final Pattern SECRET =
            pattern("(?:enter|type) (?:your|the) (?:\\w+ )?(?:password|passphrase|secret)\\b");
    private static final Pattern OPEN =
            pattern("(?:open|visit|(?:go|navigate|browse|return|go back) to) (?:the )?(?<value>[LC])");
    private static final Pattern HISTORY =
            pattern("(?:(?:reload|refresh) the page|go (?<way>back|forward)(?:$| to the (?:previous|next) page))");
    private static final Pattern HOVER = pattern("(?:hover(?: over| on)?|point (?:to|at)) {name}");
    private static final Pattern DRAG = pattern("drag {name}" + NOUN + " (?:to|onto|into) {other}");
    private static final Pattern SCROLL = pattern("scroll (?:down |up )?to (?:the (?<end>top|bottom)|{name})");
    private static final Pattern UPLOAD = pattern("(?:upload|attach) (?:the file )?(?<value>C)");
    private static final Pattern SEE = pattern(
            "(?:(?:check|verify|confirm|make sure|ensure)(?: that)? {name}(?: \\w+)? (?:appears|opens|is (?:shown|displayed|visible))|(?:(?:check|verify) that you see|wait for) {other})");

    private final Clause clause;
    private final String words;
    private final @Nullable String origin;

    private Phrases(Clause clause, @Nullable String origin) {
        this.clause = clause;
        this.words = clause.passage().words();
        this.origin = origin;
    }

    /** In these patterns B, C, L and K stand for bold text, code, a link and a key. */
    private static Pattern pattern(String source) {
        return Pattern.compile(
                source.replace("{name}", "(?:the )?(?<name>B)")
                        .replace("{other}", "(?:the )?(?<other>B)")
                        .replace("{path}", "(?:the )?(?<all>B(?: ?(?:>|→) ?B)*+)")
                        .replace("{keys}", "(?:the )?(?<all>[BCK](?: ?\\+ ?[BCK])*+)")
                        .replace('B', Passage.BOLD)
                        .replace('C', Passage.CODE)
                        .replace('L', Passage.LINK)
                        .replace('K', Passage.KEY),
                Pattern.CASE_INSENSITIVE);
    }

    static List<Draft> of(Clause clause, @Nullable String origin) {
        Phrases phrases = new Phrases(clause, origin);
        return phrases.anywhere(UNSURE).isPresent() ? List.of() : phrases.drafts();
    }

    private List<Draft> drafts() {
        return at(KEYS).flatMap(this::press)
                .or(() -> at(OPEN).flatMap(this::open))
                .or(() -> at(HISTORY)
                        .map(found -> new Draft(
                                "history",
                                Objects.requireNonNullElse(found.group("way"), "reload")
                                        .toLowerCase(Locale.ROOT))))
                .or(() -> at(SEE).map(found -> new Draft("find", control(either(found)))))
                .or(() -> at(TICK).map(found -> new Draft("check", field(either(found)))))
                .or(() -> at(EMPTY)
                        .map(found ->
                                new Draft("fill", field(text(found, "name")).with("value", ""))))
                .or(() -> at(UNTICK).map(found -> new Draft("uncheck", field(text(found, "name")))))
                .or(() -> at(ENTER).map(found -> enter(Variables.escape(text(found, "value")))))
                .or(() -> at(SET).map(found -> new Draft(
                        "fill", field(text(found, "name")).with("value", Variables.escape(text(found, "value"))))))
                .or(() -> at(SECRET).flatMap(found -> fieldName()).map(this::secret))
                .or(() -> at(OPTIONS).flatMap(found -> fieldName().map(list -> select(list, found))))
                .or(() -> at(UPLOAD)
                        .flatMap(found -> fieldName()
                                .map(name -> new Draft(
                                        "upload",
                                        control(name).with("files", Variables.escape(text(found, "value")))))))
                .or(() -> at(HOVER).map(found -> new Draft("hover", control(text(found, "name")))))
                .or(() -> at(DRAG).map(found -> new Draft(
                        "dragAndDrop",
                        Value.Table.EMPTY
                                .with("source", named(text(found, "name")).written())
                                .with("target", named(text(found, "other")).written()))))
                .or(() -> at(SCROLL)
                        .map(found -> new Draft(
                                "scroll",
                                found.group("end") == null
                                        ? control(text(found, "name"))
                                        : found.group("end").toLowerCase(Locale.ROOT))))
                .map(List::of)
                .or(() -> at(CLICK)
                        .map(found -> clicks(
                                found,
                                Objects.requireNonNullElse(found.group("how"), "")
                                        .toLowerCase(Locale.ROOT))))
                // A click selects a checkbox as well as a button, and the sentence does not say which this is.
                .or(() -> at(CHOOSE).map(found -> clicks(found, "")))
                .orElse(List.of());
    }

    private Optional<Draft> press(Matcher found) {
        String chord = String.join("+", all(found));
        boolean keys = Stream.of(chord.split("(?<=[^+])\\+(?=.)"))
                .allMatch(key -> Keys.named(key.strip()).isPresent());
        return Optional.of(new Draft("press", chord)).filter(any -> keys);
    }

    private Optional<Draft> open(Matcher found) {
        Passage.Mark mark = mark(found.start("value"));
        boolean link = mark.kind() == Passage.LINK;
        String url = link ? mark.destination() : mark.text();
        // In code, a leading slash begins a file's path as often as a page's.
        return Optional.of(new Draft("goTo", Variables.escape(Urls.relative(url, origin))))
                .filter(any -> link
                        ? Clause.isAddress(url)
                        : url.matches("(?i)https?://\\S+") || (origin != null && url.matches("/[^\\s.]*")));
    }

    private Draft enter(String value) {
        return fieldName()
                .map(name -> new Draft("fill", field(name).with("value", value)))
                .orElseGet(() -> new Draft("type", value));
    }

    private Draft secret(String name) {
        String variable = FileNames.slug(name).toUpperCase(Locale.ROOT).replace('-', '_');
        return new Draft(
                "fill",
                field(name)
                        .with("value", "${" + (variable.matches("[A-Z]\\w*") ? variable : "PASSWORD") + "}")
                        .with("secret", true));
    }

    private Draft select(String list, Matcher found) {
        List<String> options = all(found).stream().map(Phrases::literal).toList();
        return new Draft("select", field(list).with("option", options.size() == 1 ? options.get(0) : options));
    }

    private List<Draft> clicks(Matcher found, String how) {
        return all(found).stream()
                .map(name -> control(name)
                        .with("count", how.equals("double") ? 2 : null)
                        .with("button", how.matches("right|middle") ? how : null))
                .map(fields -> new Draft("click", fields))
                .toList();
    }

    private Optional<String> fieldName() {
        return FIELD.matcher(words)
                .region(clause.from(), clause.verb())
                .results()
                .findFirst()
                .or(() -> FIELD.matcher(words)
                        .region(clause.verb(), clause.to())
                        .results()
                        .findFirst())
                .map(found -> mark(found.start(1)).text());
    }

    private Value.Table control(String name) {
        return scoped(named(name));
    }

    private Value.Table field(String label) {
        return scoped(Target.of(Map.of("label", literal(label))));
    }

    private Value.Table scoped(Target target) {
        Optional<Matcher> row = anywhere(ROW);
        Optional<Matcher> part =
                anywhere(PART).filter(found -> !found.group("role").matches("(?i)menu|list"));
        if (row.isPresent()) {
            return target.with("within", Target.of(Map.of("role", "row")).with("has", named(either(row.get()))))
                    .values();
        }
        if (part.isEmpty()) {
            return target.values();
        }
        String role = part.get().group("role").toLowerCase(Locale.ROOT);
        String name = text(part.get(), "name");
        return role.equals("frame")
                ? target.with("frame", named(name)).values()
                : target.with("within", Target.of(Map.of("role", role)).with("has", named(name)))
                        .values();
    }

    /** Words that look like a selector go where they can only be words. */
    private static Target named(String name) {
        return name.matches("(?s)(css|text|xpath|aria|pierce)/.*|[(.#/\\[*].*")
                ? Target.of(Map.of("text", literal(name)))
                : Target.of(literal(name));
    }

    private static String literal(String text) {
        return Variables.escape(TextPattern.exactly(text));
    }

    private Optional<Matcher> at(Pattern pattern) {
        return Optional.of(pattern.matcher(words).region(clause.verb(), clause.to()))
                .filter(Matcher::lookingAt);
    }

    private Optional<Matcher> anywhere(Pattern pattern) {
        return Optional.of(pattern.matcher(words).region(clause.from(), clause.to()))
                .filter(Matcher::find);
    }

    private Passage.Mark mark(int position) {
        return clause.passage().marks(position, position + 1).firstEntry().getValue();
    }

    private String text(Matcher found, String group) {
        return mark(found.start(group)).text();
    }

    private String either(Matcher found) {
        return text(found, found.group("name") == null ? "other" : "name");
    }

    private List<String> all(Matcher found) {
        return clause.passage().marks(found.start("all"), found.end("all")).values().stream()
                .map(Passage.Mark::text)
                .toList();
    }
}
