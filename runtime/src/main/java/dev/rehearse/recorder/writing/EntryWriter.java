package dev.rehearse.recorder.writing;

import dev.rehearse.data.Value;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.capture.PageResult;
import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import dev.rehearse.wording.ElementWords;
import dev.rehearse.wording.Sentences;
import dev.rehearse.wording.WordedStep;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Turns what pages report into entries. A page can only ever add steps that act on a page. */
public final class EntryWriter {
    private static final Set<String> FROM_PAGES = Set.of(
            "click",
            "hover",
            "fill",
            "type",
            "press",
            "select",
            "selectText",
            "check",
            "uncheck",
            "dragAndDrop",
            "upload",
            "scroll",
            "pickDate");
    private static final Set<String> NESTED_TARGETS = Set.of("within", "has");
    private static final String KEY_MARK = "\u0001";
    private static final int LONGEST_CHECKED_TEXT = 200;

    private final Path guide;
    private final Sentences sentences;
    private final Passwords passwords;
    private final Uploads uploads;

    public EntryWriter(Path guide, Sentences sentences, Passwords passwords, Uploads uploads) {
        this.guide = guide;
        this.sentences = sentences;
        this.passwords = passwords;
        this.uploads = uploads;
    }

    public Sentences sentences() {
        return sentences;
    }

    public Step step(String action, Object payload) {
        return Actions.CATALOGUE.step(action, payload, Location.of(guide, 0));
    }

    /** Text from a page as a step holds it: nothing in it is taken for a variable, and a password becomes one. */
    public String literal(String text) {
        return passwords.conceal(Variables.escape(text), variable -> "${" + variable + "}", Variables::escape);
    }

    /** Text from a page as a sentence may show it. */
    public String shown(String text) {
        return passwords.conceal(text, variable -> Secrets.MASK, UnaryOperator.identity());
    }

    /** @param frames those around the page that reported it, from the outside in */
    public RecordedEntry entry(PageStep report, List<Target> frames) {
        String action = report.action();
        if (!FROM_PAGES.contains(action)) {
            throw new InputException("A page reported a step that the recorder never writes.");
        }
        Value.Table given = report.fields();
        Value.Table fields =
                !action.equals("dragAndDrop") && Target.within(given).isPresent()
                        ? target(given, frames)
                        : given.mapText(this::literal);
        if (action.equals("dragAndDrop")) {
            for (String end : List.of("source", "target")) {
                fields = given.has(end) ? fields.with(end, target(given.table(end), frames)) : fields;
            }

        } else if (action.equals("scroll")
                && !frames.isEmpty()
                && Target.within(given).isEmpty()) {
            fields = target(given.with("selector", "html"), frames);
        } else if (action.equals("upload")) {
            fields = fields.with(
                    "files",
                    oneOrMany(report.files().stream()
                            .map(uploads::pathOf)
                            .map(Variables::escape)
                            .toList()));
        } else if (given.has("keys")) {
            fields = fields.with(
                    "keys",
                    oneOrMany(given.list("keys").stream()
                            .map(Value::asText)
                            .map(this::keyOrText)
                            .toList()));
        }
        String typed = report.words().value();
        if (report.secret() && !typed.isEmpty()) {
            String variable = passwords.variableFor(
                    report.key(),
                    report.words().kind().equals("code")
                            ? Passwords.ONE_TIME_CODE
                            : report.words().target(),
                    typed);
            fields = target(given.only(key -> Target.isField(key) || key.matches("replace|inputDelay")), frames)
                    .with(given.has("keys") ? "keys" : "value", "${" + variable + "}")
                    .with("secret", true);
        }
        ElementWords words = report.words().mapText(this::shown);
        Step step = step(action, fields.with("timeout", report.timeout()));
        return new RecordedEntry(
                sentences.of(new WordedStep(
                        action,
                        given,
                        words,
                        report.secret(),
                        report.files().stream().map(PageStep.ChosenFile::name).toList())),
                List.of(step),
                words.target(),
                "");
    }

    private String keyOrText(String part) {
        return part.startsWith(KEY_MARK)
                ? "$" + part.substring(1).replaceAll("(?<=[a-z])(?=[A-Z])", "_").toUpperCase(Locale.ROOT) + "$"
                : literal(part);
    }

    private static Object oneOrMany(List<String> items) {
        return items.size() == 1 ? items.get(0) : items;
    }

    /** A page's target, with the fields beside it, as a step holds them. */
    public Value.Table target(Value.Table given, List<Target> frames) {
        return written(given, frames, this::literal)
                .values()
                .withAll(given.only(key -> !Target.isField(key)).mapText(this::literal));
    }

    /** A page's target in its shortest form, with its frames. */
    public static Target written(Value.Table given, List<Target> frames, UnaryOperator<String> literal) {
        List<Value> around = frames.stream().map(Target::written).toList();
        return new Target(shortened(given.only(Target::isField))
                .with("frame", around.isEmpty() ? null : around.size() == 1 ? around.get(0) : around)
                .mapText(literal));
    }

    private static Value.Table shortened(Value.Table target) {
        Value.Table result = target;
        for (String key : NESTED_TARGETS) {
            if (target.get(key).orElse(null) instanceof Value.Table inner) {
                result = result.with(key, new Target(shortened(inner)).written());
            }
        }
        return result;
    }

    /** A check on the element that was pointed at. One that has no text, or no value, gets the check that it can have. */
    public RecordedEntry check(PageMessage.Pointed pointed, boolean onlyPresence, List<Target> frames) {
        Value.Table given = pointed.target();
        ElementWords words = pointed.words().mapText(this::shown);
        Value.Table fields = target(given, frames);
        String text = pointed.text();
        Optional<String> pattern = Optional.ofNullable(pointed.pattern());
        String sentence = sentences.about("see", words);
        if (!onlyPresence && pointed.checked() != null) {
            boolean on = pointed.checked();
            fields = fields.with("checked", on);
            sentence = sentences.about(on ? "seeSelected" : "seeCleared", words);
        } else if (!onlyPresence && pointed.value() != null) {
            String value = pointed.value();
            fields = fields.with("value", literal(TextPattern.exactly(value)));
            sentence = sentences.about(
                    value.isEmpty() ? "seeCleared" : "seeText",
                    words,
                    "value",
                    Markdown.code(Words.shorten(shown(value))));
        } else if (!onlyPresence
                && !text.isEmpty()
                && !pattern.orElse(text)
                        .equals(given.text("text").or(() -> given.text("name")).orElse(""))) {
            String start = text.length() <= LONGEST_CHECKED_TEXT
                    ? text
                    : text.substring(
                            0, Math.max(text.lastIndexOf(' ', LONGEST_CHECKED_TEXT), LONGEST_CHECKED_TEXT / 2));
            boolean whole = start.equals(text) || !shown(text).equals(text);
            fields = fields.with(
                    "matchText",
                    literal(pattern.orElse(
                            whole ? TextPattern.exactly(text) : "/^" + TextPattern.escape(start) + "/")));
            sentence = !words.target().isEmpty() && !words.target().equals(shown(text))
                    ? sentences.about("seeText", words, "value", Markdown.code(Words.shorten(shown(text))))
                    : sentences.about("see", words.withTarget(Words.shorten(shown(text))));
        }
        return new RecordedEntry(
                sentence,
                List.of(step("find", fields.with("timeout", pointed.timeout()))),
                words.target().isEmpty() ? text : words.target(),
                "");
    }

    /** The check of what an action has led to. */
    public RecordedEntry result(PageResult result, List<Target> frames) {
        Step check = result.kind() == PageResult.Kind.TITLE
                ? step("page", result.target().only("title"::equals).mapText(this::literal))
                : step("find", target(result.target().only(Target::isField), frames));
        String name = shown(result.words()).equals(result.words()) ? result.words() : "";
        String template = switch (result.kind()) {
            case PAGE, TITLE -> name.isEmpty() ? "nextPageOpens" : "pageOpens";
            case DIALOG -> name.isEmpty() ? "someDialogOpens" : "dialogOpens";
            case MESSAGE -> name.isEmpty() ? "someMessageAppears" : "messageAppears";
            case TEXT -> name.isEmpty() ? "someMessageAppears" : "textAppears";
        };
        return new RecordedEntry(
                sentences.say(template, "target", Sentences.bold(name)), List.of(check), name, "", true);
    }

    /** How a message box was answered. Its text is left out where it has numbers, which often change from run to run. */
    public RecordedEntry dialog(PageMessage.DialogAnswered report) {
        boolean accepted = report.accepted();
        Optional<String> input = Optional.ofNullable(report.input());
        Value.Table fields = Value.Table.EMPTY
                .with("answer", accepted ? "accept" : "dismiss")
                .with(
                        "message",
                        Optional.of(report.message())
                                .filter(text -> text.matches("\\D{1,100}"))
                                .map(TextPattern::exactly)
                                .map(this::literal)
                                .orElse(null))
                .with("input", input.map(this::literal).orElse(null));
        String template =
                input.filter(text -> !text.isEmpty()).isPresent() ? "answer" : accepted ? "accept" : "dismiss";
        return RecordedEntry.of(
                sentences.say(template, "value", Markdown.code(shown(input.orElse("")))), step("dialog", fields));
    }

    /** The click that started a download, as the step that waits for it. */
    public RecordedEntry download(Transcript.Item click) {
        Value.Table target = click.own().steps().get(0).fields().values().only(Target::isField);
        return new RecordedEntry(
                sentences.about("download", click.report().words().mapText(this::shown)),
                List.of(step("download", target)),
                click.own().subject(),
                "");
    }
}
