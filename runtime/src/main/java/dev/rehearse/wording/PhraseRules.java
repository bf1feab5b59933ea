package dev.rehearse.wording;

import static dev.rehearse.wording.ClausePatterns.literal;
import static dev.rehearse.wording.ClausePatterns.named;
import static dev.rehearse.wording.Phrases.lower;
import static dev.rehearse.wording.Phrases.one;

import dev.rehearse.data.Value;
import dev.rehearse.project.Variables;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms of instruction that are understood, each with the steps that it yields. */
final class PhraseRules {
    record Rule(Pattern pattern, BiFunction<Phrases, Matcher, List<Phrases.Implied>> steps) {}

    private static final String SURE = "(?:check|verify|confirm|make sure|ensure)(?: that)? ";

    /** The first rule that gives a step counts. */
    static final List<Rule> ALL = List.of(
            rule("press {keys}(?: key)?(?:$| to | on )", Phrases::press),
            rule("(?:open|visit|(?:go|navigate|browse|return|go back) to) (?:the )?(?<value>[LC])", Phrases::open),
            rule("(?:go|navigate|browse|return|go back|head(?: over)?) to {path}", Phrases::clickThrough),
            rule("expand {path}", Phrases::clickThrough),
            rule(
                    "toggle {name}" + ClausePatterns.NOUN + " (?:to )?(?<state>on|off)(?:$| to )",
                    (it, found) -> one(
                            lower(found, "state").equals("on") ? "check" : "uncheck",
                            it.say.field(it.say.text(found, "name")))),
            rule(
                    "toggle {name}" + ClausePatterns.NOUN + " to {other}",
                    (it, found) -> it.say.text(found, "other").matches("(?i)on|off")
                            ? one(
                                    it.say.text(found, "other").equalsIgnoreCase("on") ? "check" : "uncheck",
                                    it.say.field(it.say.text(found, "name")))
                            : List.of()),
            rule("toggle {path}(?= (?:option|switch|button|setting|selector)\\b|$|,)", Phrases::clickThrough),
            rule(
                    "(?<how>enable|disable) {name} (?:check ?box|option|switch|toggle|setting)",
                    (it, found) -> one(
                            lower(found, "how").equals("enable") ? "check" : "uncheck",
                            it.say.field(it.say.text(found, "name")))),
            rule(
                    "open {path}(?= (?:tab|menu|page|screen|panel|section|drop-?down|view)\\b|$| and)",
                    Phrases::clickThrough),
            rule(
                    "use {name}(?: drop-?down)?(?: menu| list)? to (?:select|choose) (?<value>[BC])",
                    (it, found) -> one(
                            "select",
                            it.say
                                    .field(it.say.text(found, "name"))
                                    .with("option", ClausePatterns.literal(it.say.text(found, "value"))))),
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
                    "(?:select|choose|check|tick) {name} (?:check ?box|radio button|switch|toggle)",
                    (it, found) -> one("check", it.say.field(it.say.text(found, "name")))),
            rule(
                    "(?:check|tick|turn on|switch on|toggle on|select(?= (?:the )?check ?box)) {control}(?:$| to | in )",
                    (it, found) -> one("check", it.say.control(found))),
            rule(
                    "clear {name} (?:text |search )?(?:field|box)",
                    (it, found) -> it.fill(it.say.text(found, "name"), "")),
            rule(
                    "delete the text in ",
                    (it, found) ->
                            it.say.fieldName().map(name -> it.fill(name, "")).orElse(List.of())),
            rule(
                    "(?:clear|uncheck|untick|deselect|turn off|switch off|toggle off) {control}",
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
            rule("(?:select|choose|pick) {path}", Phrases::clickThrough));

    private PhraseRules() {}

    private static Rule rule(String source, BiFunction<Phrases, Matcher, List<Phrases.Implied>> steps) {
        return new Rule(ClausePatterns.pattern(source), steps);
    }
}
