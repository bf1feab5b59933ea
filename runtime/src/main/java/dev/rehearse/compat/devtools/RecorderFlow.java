package dev.rehearse.compat.devtools;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import dev.rehearse.wording.ElementWords;
import dev.rehearse.wording.Sentences;
import dev.rehearse.wording.WordedStep;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a flow of Chrome's DevTools Recorder as a guide: a numbered sentence for each thing done, with its step. */
final class RecorderFlow {
    private static final Set<String> MODIFIERS = Set.of("Control", "Shift", "Alt", "Meta");

    private final TextFile file;
    private final Sentences sentences;
    private final Value.Table flow;
    private final List<Problem> notes = new ArrayList<>();
    private final StringBuilder list = new StringBuilder();
    private final Set<String> held = new LinkedHashSet<>();
    private Value.Table browser = Value.Table.EMPTY;
    private String tab = "main";
    private String mainTitle = "first";
    private int items;
    private int line;

    RecorderFlow(TextFile file, Sentences sentences) {
        this.file = file;
        this.sentences = sentences;
        flow = (Value.Table) Json.read(file.text());
    }

    static boolean isOne(TextFile file) {
        try {
            return file.text().contains("\"title\"")
                    && Json.read(file.text()) instanceof Value.Table root
                    && root.has("title")
                    && root.tables("steps").stream().anyMatch(step -> step.has("type"));
        } catch (InputException notJson) {
            return false;
        }
    }

    List<Problem> notes() {
        return notes;
    }

    String toGuide() {
        List<Value.Table> steps = flow.tables("steps");
        Set<Value> passwordFields = steps.stream()
                .filter(RecorderFlow::isChange)
                .filter(Selectors::meanPassword)
                .flatMap(step -> Selectors.withoutTypedText(step).list("selectors").stream())
                .collect(Collectors.toSet());
        for (int i = 0; i < steps.size(); i++) {
            Value.Table step = steps.get(i);
            line = step.line();
            if (isShortcut(step) || !isSuperseded(step, steps.subList(i + 1, steps.size()))) {
                followTab(step);
                boolean inField =
                        isChange(step) || step.list("selectors").stream().anyMatch(passwordFields::contains);
                take(inField ? Selectors.withoutTypedText(step) : step);
            }
        }
        String title = flow.text("title").orElse("");
        Value.Table test = fields(
                "testId", FileNames.slug(title), "browser", browser.entries().isEmpty() ? null : browser);
        return "# " + Markdown.escape(title) + "\n\n" + CommentForm.HTML.wrap("test " + YamlWriter.inline(test))
                + "\n\n" + list;
    }

    /** One that does something else than edit the text, such as opening the search that is then filled in. */
    private boolean isShortcut(Value.Table step) {
        return step.text("type").orElse("").equals("keyDown")
                && step.text("key").orElse("").matches("(?i)[a-z/&&[^acvxyz]]")
                && (held.contains("Control") || held.contains("ControlOrMeta"))
                && !held.contains("Alt");
    }

    /** The click into a field, and the values on the way to its last one, tell a reader nothing. */
    private static boolean isSuperseded(Value.Table step, List<Value.Table> later) {
        Optional<Value.Table> next = later.stream()
                .filter(other -> !other.text("type").orElse("").equals("keyUp") && !isEditingKey(other))
                .findFirst();
        boolean changeFollows = next.filter(RecorderFlow::isChange).isPresent();
        return changeFollows
                && (isEditingKey(step)
                        || (step.text("type").orElse("").matches("click|change")
                                && !step.has("assertedEvents")
                                && next.get().list("selectors").stream()
                                        .limit(2)
                                        .anyMatch(step.list("selectors")::contains)));
    }

    private static boolean isChange(Value.Table step) {
        return step.text("type").orElse("").equals("change");
    }

    private static boolean isEditingKey(Value.Table step) {
        return step.text("type").orElse("").equals("keyDown")
                && step.text("key")
                        .orElse("")
                        .matches(".|Backspace|Delete|Shift|CapsLock|AltGraph|Dead|Process|Arrow(Left|Right)");
    }

    private void followTab(Value.Table step) {
        String target = step.text("target").orElse("main");
        if (!target.equals(tab)) {
            tab = target;
            if (target.equals("main")) {
                add(sentences.say("tab", "title", Markdown.escape(mainTitle)), "tab", fields("index", 0));
            } else {
                add(sentences.say("newestTab"), "tab", fields("url", Variables.escape(target)));
            }
        }
    }

    private void take(Value.Table step) {
        String type = step.text("type").orElse("");
        Value.Table timeout = fields("timeout", step.get("timeout").or(() -> flow.get("timeout")));
        switch (type) {
            case "setViewport" -> viewport(step);
            case "navigate" -> navigate(step);
            case "click", "doubleClick" -> click(step, timeout);
            case "hover" ->
                addAsRecorded("hover", Selectors.target(step).values().withAll(timeout), words(step));
            case "change" -> change(step, timeout);
            case "keyDown" -> press(step.text("key").orElse(""));
            case "keyUp" -> held.remove(portable(step.text("key").orElse("")));
            case "scroll" -> scroll(step);
            case "close" -> add(sentences.say("closeTab"), "tab", fields("close", true));
            case "waitForElement" -> waitFor(step, timeout);
            case "waitForExpression" ->
                add("", "wait", fields("function", step.get("expression")).withAll(timeout));
            case "customStep" ->
                add(
                        "",
                        "custom",
                        step.table("parameters")
                                .with("name", step.get("name").orElse(null))
                                .mapText(Variables::escape));
            case "emulateNetworkConditions" -> note("Slowing the network is unsupported, and was left out.");
            default -> throw new InputException(line, "The Recorder has no step " + Words.quote(type) + ". Remove it.");
        }
    }

    private void navigate(Value.Table step) {
        String url = step.text("url").orElse("");
        Optional<String> title = step.tables("assertedEvents").stream()
                .flatMap(event -> event.text("title").stream())
                .filter(text -> !text.isBlank())
                .findFirst();
        mainTitle = title.filter(any -> tab.equals("main")).orElse(mainTitle);
        String page = title.map(text -> sentences.say("page", "title", Markdown.escape(text)))
                .orElse(Markdown.escape(url));
        add(
                sentences.say("goTo", "page", page, "url", Markdown.destination(url)),
                "goTo",
                fields("url", Variables.escape(url)));
    }

    private void viewport(Value.Table step) {
        List<String> dropped = Stream.of("isMobile", "hasTouch", "deviceScaleFactor")
                .filter(name -> !step.text(name).orElse("1").matches("false|1"))
                .toList();
        if (!dropped.isEmpty()) {
            note("Of the screen only its size was kept, and not " + String.join(", ", dropped)
                    + ". Set “device” or “scale” under the test's “browser”.");
        }
        Value.Table size = fields(
                "viewport",
                step.text("width").orElse("") + "x" + step.text("height").orElse(""));
        if (list.isEmpty()) {
            browser = BrowserSettings.checkForTest(size);
        } else {
            add("", "browser", size);
        }
    }

    private void click(Value.Table step, Value.Table timeout) {
        boolean twice = step.text("type").orElse("").equals("doubleClick");
        String button = Map.of("secondary", "right", "auxiliary", "middle")
                .get(step.text("button").orElse(""));
        Value.Table how = fields(
                "count", twice ? 2 : null, "button", button, "modifiers", held.isEmpty() ? null : List.copyOf(held));
        addAsRecorded("click", Selectors.target(step).values().withAll(how).withAll(timeout), words(step));
    }

    private void change(Value.Table step, Value.Table timeout) {
        String value = step.text("value").orElse("");
        Value.Table target = Selectors.target(step).values().withAll(timeout);
        ElementWords words = ElementWords.of(Selectors.words(step).orElse(""), "field");
        if (Selectors.meanPassword(step)) {
            note("The password was left out of the guide. Set PASSWORD in .env.");
            add(
                    sentences.about("password", words),
                    "fill",
                    target.withAll(fields("value", "${PASSWORD}", "secret", true)));
        } else {
            addAsRecorded("fill", target.with("value", Variables.escape(value)), words.withValue(value));
        }
    }

    private void press(String key) {
        if (MODIFIERS.contains(key)) {
            held.add(portable(key));
            return;
        }
        if (Keys.named(key).isEmpty() && !key.equals(" ")) {
            // These only prepare the character that follows, which arrives with its field's new value.
            if (!key.matches("AltGraph|Dead|Process")) {
                note("The key " + Words.quote(key) + " cannot be pressed in a replay, and was left out.");
            }
            return;
        }
        String chord = Stream.concat(held.stream(), Stream.of(key.equals(" ") ? "Space" : key))
                .collect(Collectors.joining("+"));
        addAsRecorded("press", fields("key", chord), ElementWords.NONE);
    }

    /** A flow with Meta was recorded on a Mac, whose Command is Control elsewhere. */
    private static String portable(String key) {
        return key.equals("Meta") ? "ControlOrMeta" : key;
    }

    /** The Recorder notes the place that was reached, not the distance. */
    private void scroll(Value.Table step) {
        Value.Table target = step.has("selectors") ? Selectors.target(step).values() : Value.Table.EMPTY;
        List<Value> place = Stream.of("x", "y")
                .map(axis -> step.get(axis).orElse(Value.of(0)))
                .toList();
        String script =
                step.has("selectors") ? "element.scrollTo(arguments[1], arguments[2])" : "scrollTo(...arguments)";
        add(sentences.say("scroll"), "runBrowserScript", target.withAll(fields("script", script, "args", place)));
    }

    private void waitFor(Value.Table step, Value.Table timeout) {
        Value.Table target = Selectors.target(step).values();
        String count = step.text("count").orElse("1");
        String operator = step.text("operator").orElse(">=");
        boolean absent =
                step.text("visible").orElse("").equals("false") || (count.equals("0") && !operator.equals(">="));
        if ((operator.equals("<=") && !absent)
                || !count.matches("\\d{1,6}")
                || !step.table("properties").entries().isEmpty()) {
            throw new InputException(
                    line,
                    "A wait for “properties”, or for at most some number of elements, is unsupported. Remove it from the flow.");
        }
        int wanted = Integer.parseInt(count);
        Value.Table how = absent
                ? fields("absent", true)
                : operator.equals("==") ? fields("count", wanted) : fields("nth", wanted > 1 ? wanted - 1 : null);
        Value.Table attributes = step.table("attributes").mapText(text -> TextPattern.exactly(Variables.escape(text)));
        add(
                absent || Selectors.words(step).isEmpty() ? "" : sentences.about("see", words(step)),
                "find",
                target.with("attributes", attributes.entries().isEmpty() ? null : attributes)
                        .withAll(how)
                        .withAll(timeout));
    }

    private static ElementWords words(Value.Table step) {
        return ElementWords.of(Selectors.words(step).orElse(""), "");
    }

    private void addAsRecorded(String action, Value.Table fields, ElementWords words) {
        add(sentences.of(new WordedStep(action, fields, words)), action, fields);
    }

    private void note(String message) {
        notes.add(Problem.warning(Location.of(file.path(), line), message));
    }

    /** @param sentence empty for a step that a reader need not know of */
    private void add(String sentence, String action, Value.Table fields) {
        if (!sentence.isEmpty()) {
            String marker = ++items + ". ";
            list.append(marker)
                    .append(sentence.replaceAll("\n(?=.)", "\n" + " ".repeat(marker.length())))
                    .append('\n');
        }
        try {
            Step step = Actions.CATALOGUE.step(action, fields, Location.of(file.path(), line));
            list.append(items == 0 ? "" : " ".repeat((items + ". ").length()))
                    .append(StepWriter.statement(step, CommentForm.HTML))
                    .append('\n');
        } catch (InputException e) {
            throw new InputException(line, e.reason());
        }
    }
}
