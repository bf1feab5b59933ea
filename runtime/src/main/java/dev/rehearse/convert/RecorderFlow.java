package dev.rehearse.convert;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.CommentForm;
import dev.rehearse.format.Markdown;
import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Variables;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a flow of Chrome's DevTools Recorder as a guide: a numbered sentence for each thing done, with its step. */
public final class RecorderFlow {
    private static final Set<String> MODIFIERS = Set.of("Control", "Shift", "Alt", "Meta");
    private static final Pattern SECRET = Pattern.compile("(?i)passw|passphrase|passcode");

    private final TextFile file;
    private final Catalogue catalogue;
    private final Value.Table flow;
    private final List<Problem> notes = new ArrayList<>();
    private final StringBuilder list = new StringBuilder();
    private final Set<String> held = new LinkedHashSet<>();
    private Value.Table browser = Value.Table.EMPTY;
    private String tab = "main";
    private int items;
    private int line;

    RecorderFlow(TextFile file, Catalogue catalogue) {
        this.file = file;
        this.catalogue = catalogue;
        flow = (Value.Table) Json.read(file.text());
    }

    public static boolean isOne(TextFile file) {
        try {
            return FileNames.extension(file.path()).equals("json")
                    && file.text().contains("\"title\"")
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
        for (int i = 0; i < steps.size(); i++) {
            Value.Table step = steps.get(i);
            line = step.line();
            if (!isSuperseded(step, steps.subList(i + 1, steps.size()))) {
                followTab(step);
                take(step);
            }
        }
        String title = flow.text("title").orElse("");
        Value.Table test = fields(
                "testId", FileNames.slug(title), "browser", browser.entries().isEmpty() ? null : browser);
        return "# " + Markdown.escape(title) + "\n\n" + CommentForm.HTML.wrap("test " + YamlWriter.inline(test))
                + "\n\n" + list;
    }

    /** The click into a field, and the values on the way to its last one, tell a reader nothing. */
    private static boolean isSuperseded(Value.Table step, List<Value.Table> later) {
        Optional<Value.Table> next = later.stream()
                .filter(other -> !other.text("type").orElse("").equals("keyUp") && !isEditingKey(other))
                .findFirst();
        boolean changeFollows = next.filter(
                        other -> other.text("type").orElse("").equals("change"))
                .isPresent();
        return changeFollows
                && (isEditingKey(step)
                        || (step.text("type").orElse("").matches("click|change")
                                && !step.has("assertedEvents")
                                && next.get().list("selectors").stream()
                                        .limit(2)
                                        .anyMatch(step.list("selectors")::contains)));
    }

    private static boolean isEditingKey(Value.Table step) {
        return step.text("type").orElse("").equals("keyDown")
                && step.text("key").orElse("").matches(".|Backspace|Delete|Shift|CapsLock|Arrow(Left|Right)");
    }

    private void followTab(Value.Table step) {
        String target = step.text("target").orElse("main");
        if (!target.equals(tab)) {
            tab = target;
            add(
                    "Switch to the " + (target.equals("main") ? "first" : "new") + " tab.",
                    "tab",
                    target.equals("main") ? fields("index", 0) : fields("url", Variables.escape(target)));
        }
    }

    private void take(Value.Table step) {
        String type = step.text("type").orElse("");
        Value.Table timeout = fields("timeout", step.get("timeout").or(() -> flow.get("timeout")));
        switch (type) {
            case "setViewport" -> viewport(step);
            case "navigate" -> {
                String url = step.text("url").orElse("");
                String title = step.tables("assertedEvents").stream()
                        .flatMap(event -> event.text("title").stream())
                        .filter(text -> !text.isBlank())
                        .findFirst()
                        .orElse(url);
                add(
                        "Open [" + Markdown.escape(title) + "](" + Markdown.destination(url) + ").",
                        "goTo",
                        fields("url", Variables.escape(url)));
            }
            case "click", "doubleClick" -> click(step, timeout);
            case "hover" ->
                add(
                        "Point at " + named(step, "the element") + ".",
                        "hover",
                        Selectors.target(step).values().withAll(timeout));
            case "change" -> change(step, timeout);
            case "keyDown" -> press(step.text("key").orElse(""));
            case "keyUp" -> held.remove(step.text("key").orElse(""));
            case "scroll" -> scroll(step);
            case "close" -> add("Close the tab.", "tab", fields("close", true));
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

    private void viewport(Value.Table step) {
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
        String verb = twice
                ? "Double-click "
                : button == null ? "Click " : button.equals("right") ? "Right-click " : "Middle-click ";
        Value.Table how = fields(
                "count", twice ? 2 : null, "button", button, "modifiers", held.isEmpty() ? null : List.copyOf(held));
        add(
                verb + named(step, "the element") + ".",
                "click",
                Selectors.target(step).values().withAll(how).withAll(timeout));
    }

    private void change(Value.Table step, Value.Table timeout) {
        String value = step.text("value").orElse("");
        Value.Table target = Selectors.target(step).values().withAll(timeout);
        String where = "In " + named(step, "the field") + ", enter ";
        if (SECRET.matcher(step.text("selectors").orElse("")).find()) {
            note("The password was left out of the guide. Set PASSWORD in .env.");
            add(where + "your password.", "fill", target.withAll(fields("value", "${PASSWORD}", "secret", true)));
        } else {
            add(
                    value.isEmpty() ? "Clear " + named(step, "the field") + "." : where + Markdown.code(value) + ".",
                    "fill",
                    target.with("value", Variables.escape(value)));
        }
    }

    private void press(String key) {
        if (MODIFIERS.contains(key)) {
            held.add(key);
            return;
        }
        String chord = Stream.concat(held.stream(), Stream.of(key.equals(" ") ? "Space" : key))
                .collect(Collectors.joining("+"));
        add("Press **" + Markdown.escape(chord) + "**.", "press", fields("key", chord));
    }

    /** The Recorder notes the place that was reached, not the distance. */
    private void scroll(Value.Table step) {
        Value.Table target = step.has("selectors") ? Selectors.target(step).values() : Value.Table.EMPTY;
        List<Value> place = Stream.of("x", "y")
                .map(axis -> step.get(axis).orElse(Value.of(0)))
                .toList();
        String script =
                step.has("selectors") ? "element.scrollTo(arguments[1], arguments[2])" : "scrollTo(...arguments)";
        add(
                "Scroll " + (step.has("selectors") ? "in " + named(step, "the list") : "the page") + ".",
                "runBrowserScript",
                target.withAll(fields("script", script, "args", place)));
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
                Selectors.words(step)
                        .map(any -> "Check that " + named(step, "") + (absent ? " is gone." : " appears."))
                        .orElse(""),
                "find",
                target.with("attributes", attributes.entries().isEmpty() ? null : attributes)
                        .withAll(how)
                        .withAll(timeout));
    }

    private static String named(Value.Table step, String otherwise) {
        return Selectors.words(step)
                .map(words -> "**" + Markdown.escape(words) + "**")
                .orElse(otherwise);
    }

    private void note(String message) {
        notes.add(Problem.warning(Location.of(file.path(), line), message));
    }

    /** @param sentence empty for a step that a reader need not know of */
    private void add(String sentence, String action, Value.Table fields) {
        if (!sentence.isEmpty()) {
            list.append(++items).append(". ").append(sentence).append('\n');
        }
        try {
            Step step = catalogue.step(action, fields, Location.of(file.path(), line));
            list.append(items == 0 ? "" : " ".repeat((items + ". ").length()))
                    .append(StepWriter.statement(step, CommentForm.HTML))
                    .append('\n');
        } catch (InputException e) {
            throw new InputException(line, e.reason());
        }
    }
}
