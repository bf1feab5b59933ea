package dev.rehearse.compat.jsbehave;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a {@code .behave} file as a series of tests that share their browser. */
final class BehaveReader {
    /** The step that has failures pictured where jsbehave would. */
    static final String PICTURES = "pictureFailures";

    private final TextFile file;
    private final Catalogue catalogue;
    private final Script script;
    private final Lines lines;
    private final List<Problem> problems = new ArrayList<>();
    /** Faults outside tests. They keep every test from running, since each would miss a step. */
    private final List<Problem> shared = new ArrayList<>();

    private BehaveReader(TextFile file, Catalogue catalogue, Path base) {
        this.file = file;
        this.catalogue = catalogue;
        script = Script.of(file);
        lines = new Lines(new Surroundings(file.path(), base, script));
    }

    /** @param base the folder that the file's paths are relative to */
    static Suite read(TextFile file, Catalogue catalogue, Path base) {
        return new BehaveReader(file, catalogue, base).read();
    }

    private Suite read() {
        problems.addAll(script.problems());
        List<Step> opening =
                new ArrayList<>(List.of(catalogue.step(PICTURES, Value.Table.EMPTY, Location.of(file.path(), 0))));
        List<Step> loose = new ArrayList<>();
        List<TestCase> tests = new ArrayList<>();
        List<TestCase> actions = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Script.Block block : script.blocks()) {
            if (block.isLoose()) {
                loose.addAll(steps(block, shared));
            } else if (block.is(Operation.ACTION)) {
                actions.add(test(block, Lines.ACTION + block.name(), List.of(), seen));
            } else if (block.is(Operation.TEST)) {
                opening.addAll(tests.isEmpty() ? loose : List.of());
                tests.add(test(block, block.name(), tests.isEmpty() ? List.of() : loose, seen));
                loose.clear();
            }
        }
        if (tests.isEmpty() && !loose.isEmpty()) {
            tests.add(TestCase.of(FileNames.stem(file.path()), loose.get(0).location(), loose));
            loose.clear();
        }
        Series series = Series.of(file.path(), Series.Share.BROWSER, Value.Table.EMPTY)
                .withHooks(new Hooks(
                        Hooks.join(opening, hook(Operation.BEFORE_ALL)),
                        hook(Operation.BEFORE_EACH),
                        hook(Operation.AFTER_EACH),
                        Hooks.join(hook(Operation.AFTER_ALL), loose)));
        problems.sort(Comparator.comparingInt(problem -> problem.location().line()));
        return new Suite(
                file.path(), inSeries(tests, series), problems, inSeries(actions, series.withHooks(Hooks.NONE)));
    }

    private List<TestCase> inSeries(List<TestCase> tests, Series series) {
        return tests.stream()
                .map(test -> new TestCase(
                                test.id(),
                                "",
                                test.location(),
                                test.steps(),
                                Value.Table.EMPTY,
                                Stream.concat(shared.stream().limit(1), test.problems().stream())
                                        .toList())
                        .withSeries(series))
                .toList();
    }

    private List<Step> hook(Operation kind) {
        return script.blocks().stream()
                .filter(block -> block.is(kind))
                .flatMap(block -> steps(block, shared).stream())
                .toList();
    }

    private TestCase test(Script.Block block, String id, List<Step> leading, Map<String, Integer> seen) {
        Integer earlier = seen.putIfAbsent(id, block.location().line());
        if (earlier != null) {
            block.problems()
                    .add(Problem.error(
                            block.location(),
                            "The block in line " + earlier + " is called " + Words.quote(block.name())
                                    + " too. Give each its own name."));
        }
        List<Problem> own = new ArrayList<>();
        List<Step> steps = Hooks.join(leading, steps(block, own));
        return new TestCase(id, "", block.location(), steps, Value.Table.EMPTY, own);
    }

    private List<Step> steps(Script.Block block, List<Problem> faults) {
        List<Problem> found = new ArrayList<>(block.problems());
        List<Step> steps = new ArrayList<>();
        for (Script.Line line : block.lines()) {
            try {
                Step step = catalogue.read(lines.translate(line.text()), line.location());
                steps.add(step);
                if (step.action().equals("browser") && line.text().matches("(?is)open\\h++(?!chrom).*")) {
                    problems.add(Problem.warning(
                            line.location(), "That browser is unsupported, so Chromium runs in its place."));
                }
            } catch (InputException e) {
                found.add(Problem.error(line.location(), e.reason()));
            }
        }
        faults.addAll(found);
        problems.addAll(found);
        return steps;
    }
}
