package dev.rehearse.convert;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.plan.Written;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Rewrites a guide's statements where they stand, and leaves every other character alone. */
final class InPlace {
    private final TextFile file;
    private final ToolTests tools = ToolTests.ofAllTools();
    private final Map<Integer, Statement> statements = new HashMap<>();
    private final List<Edit> edits = new ArrayList<>();

    private InPlace(TextFile file) {
        this.file = file;
        Guides.of(file)
                .statements()
                .all()
                .forEach(statement -> statements.put(statement.location().start(), statement));
    }

    static String rewrite(TextFile file, List<TestCase> tests) {
        InPlace guide = new InPlace(file);
        tests.forEach(guide::rewrite);
        return Edit.applyAll(file.text(), guide.edits);
    }

    /** The guide without its tests' statements, and without the lines that held nothing else. */
    static String strip(TextFile file, List<TestCase> tests) {
        List<Edit> removals = new ArrayList<>();
        tests.stream()
                .flatMap(test -> test.steps().stream())
                .map(Step::location)
                .forEach(place -> {
                    Location line = file.locateLine(place.line());
                    boolean alone = (file.text().substring(line.start(), place.start())
                                    + file.text().substring(place.end(), line.end()))
                            .isBlank();
                    removals.add(
                            alone
                                    ? new Edit(
                                            line.start(), Math.min(file.text().length(), line.end() + 1), "")
                                    : new Edit(place.start(), place.end(), ""));
                });
        return Edit.applyAll(file.text(), removals);
    }

    private void rewrite(TestCase test) {
        Value.Table header =
                NativeForm.test(test, test.series().hooks()).with("share", NativeForm.share(test.series()));
        Optional<Statement> own = Optional.ofNullable(
                        statements.get(test.location().start()))
                .filter(statement -> statement.kind() == Statement.Kind.TEST && !tools.hasOwnStatements(test));
        List<Value.Table> listed = new ArrayList<>();
        String opening = tools.hasOwnStatements(test) ? "test " + YamlWriter.inline(header) : "";
        for (Step step : test.steps()) {
            Location place = step.location();
            if (place.start() == place.end()) {
                listed.add(NativeForm.step(step, test));
            } else if (statements.containsKey(place.start()) || tools.hasOwnStatements(test)) {
                CommentForm form = formAt(place);
                String lead = file.text().substring(file.lines().startOf(place.line()), place.start());
                String before =
                        opening.isEmpty() ? "" : form.wrap(opening) + (lead.matches("[\\h>]*") ? "\n" + lead : "");
                edits.add(new Edit(
                        place.start(), place.end(), before + StepWriter.statement(NativeForm.plain(step, test), form)));
                opening = "";
            }
        }
        own.filter(any -> test.flow().equals(Flow.NONE)).ifPresent(statement -> {
            Value.Table whole = header.withAll(Written.fields(
                    "detectSteps", statement.value() instanceof Value.Table old ? old.get("detectSteps") : null,
                    "steps", listed.isEmpty() ? null : listed));
            edits.add(new Edit(
                    statement.location().start(),
                    statement.location().end(),
                    statement.form().wrap("test " + YamlWriter.inline(whole))));
        });
    }

    private CommentForm formAt(Location place) {
        Statement statement = statements.get(place.start());
        return statement == null ? Markup.ofOrMarkdown(file.path()).usualForm() : statement.form();
    }
}
