package dev.rehearse.compat.jsbehave;

import static dev.rehearse.plan.Written.fields;
import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Variables;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Translates one line of a {@code .behave} file into a step. */
final class Lines {
    /** What the id of an {@code [action]} block begins with, since a test may have the same name. */
    static final String ACTION = "action ";

    private static final String CLIPBOARD = "clipboard";
    private static final int WAIT_MS = 10_000;
    private static final String CONTENT =
            "[element.innerHTML, element.value].find(each => each === arguments[1]) ?? element.value ?? element.innerHTML";
    private static final Map<String, String> KEYS = Map.of(
            "return",
            "$ENTER$",
            "up",
            "$ARROW_UP$",
            "down",
            "$ARROW_DOWN$",
            "left",
            "$ARROW_LEFT$",
            "right",
            "$ARROW_RIGHT$");

    /** Advice costs time, and a file that is no script at all has no use for it. */
    private static final int MOST_ADVISED = 20;

    private final Surroundings around;
    private int unmatched;

    Lines(Surroundings around) {
        this.around = around;
    }

    /** For the lines that a custom operation in a file asks for. */
    static Lines in(TextFile file, Path base) {
        return new Lines(new Surroundings(file.path(), base, Script.of(file)));
    }

    /** Throws an {@link InputException} for a line that means nothing. */
    Value.Table translate(String line) {
        Operation.Match match = Operation.of(line)
                .filter(found -> !around.isReplaced(found.operation()))
                .orElse(null);
        if (match == null && !line.startsWith("[") && around.hasFuncs()) {
            return step("operation", Variables.escape(line));
        }
        if (match == null || match.operation().isMarker()) {
            throw new InputException("No operation matches this line."
                    + (++unmatched > MOST_ADVISED
                            ? ""
                            : " The nearest is: " + Operation.nearest(line).form()));
        }
        boolean namesClipboard = match.operation().form().contains("variable")
                && nameOf(match.part(1)).equals(CLIPBOARD);
        boolean writes = namesClipboard && match.operation() != Operation.EXPECT_VARIABLE;
        List<Value.Table> steps = new ArrayList<>();
        if (line.matches("(?s).*[\\h=]\\$clipboard(\\h.*)?")
                || (namesClipboard && match.operation() != Operation.SET_VARIABLE)) {
            steps.add(step("clipboard", fields("saveAs", CLIPBOARD)));
        }
        steps.add(translate(match));
        if (writes) {
            steps.add(step("clipboard", fields("copy", "${" + CLIPBOARD + "}")));
        }
        return Written.together(steps);
    }

    private Value.Table translate(Operation.Match line) {
        String first = line.parts().groupCount() > 0 ? line.part(1) : "";
        return switch (line.operation()) {
            case OPEN -> step("browser", "default");
            case OPEN_AS -> step("browser", Variables.escape(line.part(2)));
            case SET_ACTIVE_BROWSER -> step("browser", fields("name", Variables.escape(first), "existing", true));
            case CLOSE_NAMED -> step("browser", fields("name", Variables.escape(first), "close", true));
            case CLOSE -> step("browser", fields("close", true));
            case SWITCH_WINDOW -> step("tab", Value.Scalar.bare(first, 0));
            case NAVIGATE -> step("goTo", text(first));
            case RELOAD -> step("history", "reload");
            case TYPE ->
                step(
                        "type",
                        firstMatch(line.part(2)).with("keys", KEYS.containsKey(first) ? KEYS.get(first) : text(first)));
            case CLICK -> step("click", firstMatch(first));
            case CLICK_WITH_OFFSET ->
                step(
                        "click",
                        firstMatch(first)
                                .with("position", fields("x", whole(line.part(2), 1), "y", whole(line.part(3), 1))));
            case SLEEP -> step("wait", fields("ms", whole(first, 1000)));
            case WAIT_FOR_TITLE -> step("page", fields("title", exactly(first), "timeout", WAIT_MS));
            case WAIT_UNTIL_LOCATED -> step("wait", inDom(first, true).with("timeout", WAIT_MS));
            case LOAD -> step("loadVariables", fields("path", Variables.escape(around.path(first)), "verbatim", true));
            case LOAD_FUNCS -> step("loadFuncs", Variables.escape(around.path(first)));
            case SET_VARIABLE -> step("set", fields(nameOf(first), text(line.part(2))));
            case CONCAT_VARIABLE ->
                step("set", fields(nameOf(first), "${" + nameOf(first) + ":-}" + text(line.part(2))));
            case REQUIRE_TEST -> run(Operation.TEST, first, fields("hooks", true, "once", true));
            case RUN_TEST -> run(Operation.TEST, first, fields("hooks", true));
            case RUN_ACTION -> run(Operation.ACTION, first, Value.Table.EMPTY);
            default -> expectation(line, first, line.part(2));
        };
    }

    private Value.Table expectation(Operation.Match line, String subject, String wanted) {
        return switch (line.operation()) {
            case EXPECT_EXISTENCE ->
                step(
                        "find",
                        wanted.equals("exist")
                                ? inDom(subject, true)
                                : inDom(subject, false).with("absent", true));
            case EXPECT_COUNT -> step("find", inDom(subject, false).with("count", Value.Scalar.bare(wanted, 0)));
            case EXPECT_TEXT -> step("find", inDom(subject, true).with("nth", 0).with("matchText", exactly(wanted)));
            case EXPECT_CONTENT ->
                step(
                        "runBrowserScript",
                        inDom(subject, true)
                                .withAll(fields(
                                        "nth",
                                        0,
                                        "script",
                                        CONTENT,
                                        "args",
                                        List.of(text(wanted)),
                                        "output",
                                        exactly(wanted),
                                        "description",
                                        "See that " + subject + " has the content " + wanted)));
            default ->
                step(
                        "checkVariable",
                        wanted.matches("(?s)/.+/[ims]{0,3}")
                                ? fields("name", nameOf(subject), "matches", Variables.escape(wanted))
                                : fields("name", nameOf(subject), "equals", text(wanted)));
        };
    }

    private Value.Table run(Operation kind, String name, Value.Table how) {
        String test = around.fileOf(kind, name) + "#" + (kind == Operation.ACTION ? ACTION : "") + name;
        return step("run", fields("test", Variables.escape(test)).withAll(how));
    }

    private static long whole(String number, int factor) {
        return new BigDecimal(number).multiply(BigDecimal.valueOf(factor)).longValue();
    }

    /** The native variable that a jsbehave name stands for. */
    static String nameOf(String written) {
        String name = Variables.nameFor(written.replaceFirst("^\\$", ""));
        return name.equals("today_date") ? "date.M-d-yyyy" : name;
    }

    private static String text(String written) {
        if (written.matches("(?s)[“„].*[”“]")) {
            throw new InputException(written
                    + " is in curly quotes, as word processors make them. Retype them as straight quotes (\").");
        }
        if (written.length() > 1 && written.startsWith("\"") && written.endsWith("\"")) {
            return Variables.escape(written.substring(1, written.length() - 1));
        }
        return written.equals("uuid") ? "${random.uuid}" : value(written);
    }

    private static String value(String written) {
        return written.length() > 1 && written.startsWith("$")
                ? "${" + nameOf(written) + "}"
                : Variables.escape(written);
    }

    private static String exactly(String written) {
        return TextPattern.exactly(text(written));
    }

    private Value.Table firstMatch(String selector) {
        return target(selector, true).with("nth", 0);
    }

    /** Selenium finds what is not visible, too. */
    private Value.Table inDom(String selector, boolean partWillDo) {
        return target(selector, partWillDo).with("hidden", true);
    }

    /** As CSS where the value needs no escaping, since that reads best. */
    private static Value.Table attribute(String name, String value) {
        return value.matches("[A-Za-z][\\w-]*")
                ? fields("selector", name.equals("id") ? "#" + value : "[" + name + "=" + value + "]")
                : fields("attributes", fields(name, TextPattern.exactly(value)));
    }

    private Value.Table target(String selector, boolean partWillDo) {
        String[] parts = selector.split("=", 2);
        String value = value(parts[1]);
        return switch (parts[0]) {
            case "id", "name" -> attribute(parts[0], value);
            case "data-id" -> attribute("data-test-id", value);
            case "selector" -> fields("selector", Target.css(value));
            case "xpath" -> fields("selector", "xpath/" + value);
            case "text" -> fields("selector", (partWillDo ? "own-part/" : "own/") + value);
            default -> {
                if (!around.hasFuncs()) {
                    throw new InputException("There is no kind of selector " + Words.quote(parts[0]) + ". "
                            + Words.didYouMean(
                                    parts[0], List.of("name", "id", "selector", "xpath", "data-id", "text")));
                }
                yield fields("selector", "funcs/" + parts[0] + "=" + value);
            }
        };
    }
}
