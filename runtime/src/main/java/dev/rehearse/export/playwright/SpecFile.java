package dev.rehearse.export.playwright;

import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Location;
import dev.rehearse.text.Resources;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The source of one Playwright spec file. A step that cannot be translated stands in it with its reason. */
final class SpecFile {
    /** Without one of these the rest of a test still means what it did. */
    private static final Pattern HELPER = Pattern.compile("(?m)^export (?:async function|function|const) (\\w+)");

    private static final List<String> HELPERS = HELPER.matcher(Resources.text(SpecFile.class, "helpers.mjs"))
            .results()
            .map(found -> found.group(1))
            .toList();

    private final Project project;
    private final TestLinks tests;
    private final List<Problem> left;
    private final StringBuilder body = new StringBuilder();
    private final Deque<Location> callers = new ArrayDeque<>();
    private int steps;

    /** @param left gets a warning for each step that is left out */
    SpecFile(Project project, TestLinks tests, List<Problem> left) {
        this.project = project;
        this.tests = tests;
        this.left = left;
    }

    /** @param use Playwright's options for this test alone; empty if there are none */
    void add(TestCase test, String use, List<Step> before, List<Step> after) {
        String code = obstacle(test) + steps(before) + steps(test.steps());
        if (!after.isEmpty()) {
            code = "try {\n" + code.indent(2) + "} finally {\n" + steps(after).indent(2) + "}\n";
        }
        String bare = withoutTexts(code);
        String fixtures = Stream.of("page", "request", "vars", "dialogs")
                .filter(name -> Pattern.compile("(?<![.\\w])" + name + "\\b")
                        .matcher(bare)
                        .find())
                .collect(Collectors.joining(", "));
        String whole = "test(" + Js.literal(test.id()) + ", async ("
                + (fixtures.isEmpty() ? "" : "{ " + fixtures + " }") + ") => {\n" + code.indent(2) + "});\n";
        body.append('\n')
                .append(
                        use.isEmpty()
                                ? whole
                                : "test.describe(() => {\n  test.use(" + use + ");\n" + whole.indent(2) + "});\n");
    }

    private String obstacle(TestCase test) {
        boolean tied = test.series().sharesSessions()
                || !test.series().hooks().equals(Hooks.NONE)
                || !test.series().ofRun().equals(Hooks.NONE);
        if (!tied && test.flow().equals(Flow.NONE) && test.skipReason().isEmpty()) {
            return "";
        }
        String reason =
                "This test has conditions, routes or hooks of its own, or goes on from another test. That is not translated, so it is marked “fixme”.";
        left.add(Problem.warning(test.location(), reason));
        return "test.fixme(true, " + Js.literal(reason) + ");\n";
    }

    private String steps(List<Step> list) {
        return list.stream().filter(step -> !step.isDisabled()).map(this::step).collect(Collectors.joining());
    }

    private String step(Step step) {
        String title = Js.literal(step.sentence());
        String code;
        try {
            code = step.files(NamedFile.Use.RUNS).isEmpty() ? StepCode.of(project, step) : run(step);
        } catch (Js.Inexpressible e) {
            String reason = "Playwright has no equal of " + e.getMessage() + ", so this step is not translated";
            boolean goesOn = step.is(ActionSpec.Trait.ILLUSTRATES)
                    || step.is(ActionSpec.Trait.TAKES_PICTURE)
                    || step.fields().flag("optional");
            left.add(Problem.warning(
                    step.location(), reason + (goesOn ? "." : ", and its test stops here as “fixme”.")));
            String note = Js.literal(
                    step.location().shownFrom(project.root()) + ": " + step.sentence() + ". " + reason + ".");
            return goesOn
                    ? "test.info().annotations.push({ type: \"not translated\", description: " + note + " });\n"
                    : "test.fixme(true, " + note + ");\n";
        }
        String block = "await test.step(" + title + ", async () => {\n" + code.indent(2) + "})";
        return block + (step.fields().flag("optional") ? ".catch(warn);\n" : ";\n");
    }

    private String run(Step step) {
        for (String key : step.fields().values().entries().keySet()) {
            if (!key.equals("test") && !FieldCode.ALWAYS_TRANSLATED.contains(key)) {
                throw FieldCode.untranslated(step, key);
            }
        }
        String written = step.fields().text("test");
        if (!Variables.namesIn(written).isEmpty()) {
            throw new Js.Inexpressible("a variable in the name of a test");
        }
        try {
            if (callers.contains(step.location()) || callers.size() >= Limits.RUN_DEPTH || steps > Limits.STEPS_RUN) {
                throw new InputException("This step ends up running itself, or too many others. Remove one “run”.");
            }
            List<Step> inner = tests.follow(written, step.location()).stream()
                    .flatMap(test -> test.steps().stream())
                    .toList();
            steps += inner.size();
            callers.push(step.location());
            String code = steps(inner);
            callers.pop();
            return code;
        } catch (InputException e) {
            left.add(Problem.error(step.location(), e.reason()));
            return "";
        }
    }

    private static String withoutTexts(String code) {
        return code.replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"", "\"\"");
    }

    /** @param depth how many folders below the export's top the file is */
    String source(int depth) {
        String bare = withoutTexts(body.toString());
        String used = HELPERS.stream()
                .filter(name -> Pattern.compile("(?<![.\\w])" + name + "[(.)]")
                        .matcher(bare)
                        .find())
                .sorted()
                .collect(Collectors.joining(", "));
        return (bare.contains("expect") ? "import { expect } from \"@playwright/test\";\n" : "") + "import { " + used
                + " } from \"" + "../".repeat(depth) + "helpers.mjs\";\n" + body;
    }
}
