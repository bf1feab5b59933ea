package dev.rehearse.wording;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The templates that recorded sentences are made from. A project rewords them under {@code recorder.sentences}. */
public final class Sentences {
    /** Each template by its name. */
    public static final Map<String, String> USUAL = usual();

    private static final int LONGEST_IN_A_SENTENCE = 120;
    private static final Pattern SLOT = Pattern.compile("\\{(\\w+)}");

    private final Map<String, String> templates = new HashMap<>(USUAL);

    private static Map<String, String> usual() {
        Map<String, String> templates = new LinkedHashMap<>();
        ((Value.Table) Yaml.read(Resources.text(Sentences.class, "sentences.yaml"), 1))
                .entries()
                .forEach((name, text) -> templates.put(name, text.asText()));
        return Collections.unmodifiableMap(templates);
    }

    /** Throws a {@link SetupException} for a template that has no use, or a slot that nothing fills. */
    public Sentences(Project project) {
        project.settings()
                .group("recorder")
                .values()
                .table("sentences")
                .entries()
                .forEach((name, text) -> {
                    String usual = USUAL.get(name);
                    if (usual == null) {
                        throw invalid(
                                project,
                                text,
                                "There is no sentence " + Words.quote(name) + ". "
                                        + Words.didYouMean(name, USUAL.keySet()));
                    }
                    SLOT.matcher(text.asText())
                            .results()
                            .filter(slot -> !usual.contains(slot.group()))
                            .findFirst()
                            .ifPresent(slot -> {
                                throw invalid(
                                        project,
                                        text,
                                        "The sentence " + Words.quote(name) + " has no " + slot.group()
                                                + ". Its usual form is: " + usual);
                            });
                    templates.put(name, Words.fold(text.asText()));
                });
    }

    private static SetupException invalid(Project project, Value template, String message) {
        return Project.invalid(project.locate("recorder").file(), new InputException(template.line(), message));
    }

    /** @param slots names and Markdown, in turn */
    public String say(String template, String... slots) {
        Map<String, String> filled = new HashMap<>();
        for (int i = 0; i < slots.length; i += 2) {
            filled.put(slots[i], slots[i + 1]);
        }
        return SLOT.matcher(Objects.requireNonNull(templates.get(template)))
                .replaceAll(slot -> Matcher.quoteReplacement(filled.getOrDefault(slot.group(1), "")));
    }

    public static String bold(String text) {
        return "**" + Markdown.escape(text) + "**";
    }

    /** An element in bold, or by its kind if it has no name. */
    String naming(ElementWords words) {
        return words.target().isBlank()
                ? unnamed(words)
                : words.part().equals("twin")
                        ? withKind(bold(words.target()), words.kind())
                        : partOf(words.target(), words.part());
    }

    private String partOf(String name, String part) {
        return switch (part) {
            case "leftEnd" -> say("theLeftEnd", "target", bold(name));
            case "rightEnd" -> say("theRightEnd", "target", bold(name));
            case "cross" -> say("theCross", "target", bold(name));
            case "arrow" -> say("theArrow", "target", bold(name));
            case "icon" -> say("theIconIn", "target", bold(name));
            case "cell" -> say("theNamedCell", "target", bold(name));
            default -> bold(name);
        };
    }

    public String unnamed(ElementWords words) {
        if (words.kind().equals("rating")) {
            return say(
                    words.value().equals("1") ? "oneStar" : "stars",
                    "value",
                    words.value().replaceAll("\\D", ""));
        }
        if (!words.icon().isEmpty()) {
            return say("theNamedIcon", "icon", Markdown.escape(words.icon()));
        }
        return say(
                switch (words.kind()) {
                    case "slider" -> "theSlider";
                    case "cell" -> "theCell";
                    case "link" -> "theLink";
                    case "field", "combobox", "code", "textbox" -> "theField";
                    case "button" -> "theButton";
                    case "editor" -> "theEditor";
                    case "drawing" -> "theDrawing";
                    case "checkbox", "radio", "switch" -> "theCheckbox";
                    case "img" -> "theIcon";
                    case "page" -> "thePage";
                    default -> "theItem";
                });
    }

    /** A sentence about an element, with the row, dialog or section that it is in. */
    public String about(String template, ElementWords words, String... slots) {
        String[] all = Stream.concat(Stream.of("target", naming(words)), Stream.of(slots))
                .toArray(String[]::new);
        String sentence = say(template, all);
        String scope = words.scope();
        String around = switch (words.scopeKind()) {
            case "row" -> "inRow";
            case "dialog" -> scope.isEmpty() ? "inUnnamedDialog" : "inDialog";
            case "section" -> "inSection";
            default -> "";
        };
        if (around.isEmpty() || sentence.isEmpty() || (!scope.isEmpty() && scope.equals(words.target()))) {
            return sentence;
        }
        return say(
                around,
                "scope",
                bold(scope),
                "sentence",
                sentence.substring(0, 1).toLowerCase(Locale.ROOT) + sentence.substring(1));
    }

    /** What a picture of an element shows, such as: the Save button. */
    public String pictured(ElementWords words) {
        return words.target().isBlank() ? unnamed(words) : withKind(Markdown.escape(words.target()), words.kind());
    }

    private String withKind(String name, String kind) {
        String template = switch (kind) {
            case "button" -> "theNamedButton";
            case "link" -> "theNamedLink";
            case "tab" -> "theNamedTab";
            case "checkbox", "switch" -> "theNamedCheckbox";
            case "textbox", "searchbox", "spinbutton", "combobox" -> "theNamedField";
            default -> "";
        };
        return template.isEmpty() ? name : say(template, "target", name);
    }

    /** A sentence about entering text that goes on to the key which sends it. */
    public String andPress(String sentence, String key) {
        return say("andPress", "sentence", sentence.replaceFirst("\\.$", ""), "keys", keys(key));
    }

    /** @param names those of a menu and of the commands in it, from the outside in */
    public String menuPath(List<String> names) {
        return say("click", "target", names.stream().map(Sentences::bold).collect(Collectors.joining(" > ")));
    }

    /** The sentence of a step that a page reported. */
    public String of(WordedStep step) {
        Value.Table fields = step.fields();
        ElementWords words = step.words();
        String value = words.value();
        String action = step.action();
        return switch (action) {
            case "click" ->
                about(
                        clickTemplate(fields),
                        words,
                        "keys",
                        keys(fields.list("modifiers").stream()
                                .map(Value::asText)
                                .collect(Collectors.joining("+"))));
            case "fill", "type" -> entering(entryTemplate(step, value), words, value);
            case "select" -> about(value.isEmpty() ? "clear" : action, words, "option", bold(value));
            case "pickDate" ->
                say(
                        action,
                        "date",
                        LocalDate.parse(fields.text("date").orElse(""))
                                .format(DateTimeFormatter.ofPattern("MMMM d, yyyy", Locale.ENGLISH)));
            case "selectText" ->
                about(
                        words.caret().isEmpty() ? action : words.caret().equals("after") ? "caretAfter" : "caretBefore",
                        words,
                        "value",
                        Markdown.code(Words.shorten(value)));
            case "press" -> say(action, "keys", keys(fields.text("key").orElse("")));
            case "dragAndDrop" ->
                fields.has("via")
                        ? about("draw", words)
                        : fields.has("value")
                                ? about("slide", words, "value", Markdown.code(value))
                                : about(
                                        !words.destination().isEmpty()
                                                        && !words.destination().equals(words.target())
                                                ? "drag"
                                                : "dragSomewhere",
                                        words,
                                        "destination",
                                        partOf(words.destination(), words.destinationPart()));
            case "upload" ->
                about(
                        action,
                        words,
                        "files",
                        step.fileNames().stream().map(Markdown::code).collect(Collectors.joining(", ")));
            case "scroll" -> scrolling(fields, words);
            default -> about(action, words);
        };
    }

    /** What is long or has several lines stands under the sentence, where a reader can copy it. */
    private String entering(String template, ElementWords words, String value) {
        if (template.matches("type|append") && value.matches("\n[^\n]{1," + LONGEST_IN_A_SENTENCE + "}")) {
            return about(template + "Line", words, "value", Markdown.code(value.substring(1)));
        }
        if (template.matches("password|code|erase")
                || (value.length() <= LONGEST_IN_A_SENTENCE && !value.contains("\n"))) {
            return about(template, words, "value", Markdown.code(value));
        }
        return about(template, words, "value", say("theFollowingText")) + "\n" + Markdown.textBlock(value);
    }

    private String scrolling(Value.Table fields, ElementWords words) {
        if (fields.has("wheel")) {
            return about(fields.text("y").orElse("").startsWith("-") ? "wheelUp" : "wheelDown", words);
        }
        return switch (words.kind()) {
            case "" -> "";
            case "left" -> say("scrollLeft");
            case "right" -> say("scrollRight");
            default -> say("scroll");
        };
    }

    private static String clickTemplate(Value.Table fields) {
        if (fields.has("count")) {
            return "doubleClick";
        }
        return fields.text("button")
                .map(button -> button.equals("right") ? "rightClick" : "middleClick")
                .orElse(fields.has("modifiers") ? "clickWithKeys" : "click");
    }

    private static String entryTemplate(WordedStep step, String value) {
        if (value.isEmpty() && step.fields().has("value")) {
            return "clear";
        }
        if (step.secret()) {
            return step.words().kind().equals("code") ? "code" : "password";
        }
        if (value.isEmpty()
                && step.fields().list("keys").stream()
                        .anyMatch(key -> key.asText().matches(".(Backspace|Delete)"))) {
            return "erase";
        }
        if (Target.within(step.fields()).isEmpty()) {
            return "type";
        }
        return step.fields().has("value") ? "fill" : step.words().appended() ? "append" : "typeIn";
    }

    private static String keys(String chord) {
        return bold(chord.replace("ControlOrMeta", "Command")
                .replace("Control", "Ctrl")
                .replaceAll("Arrow(\\w+)", "$1 Arrow"));
    }
}
