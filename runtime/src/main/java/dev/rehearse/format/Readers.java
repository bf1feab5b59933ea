package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives each file to the readers of its formats. A guide may hold tests of several tools at once. */
record Readers(Catalogue catalogue, ToolConfigs configs) {
    /** Throws an {@link InputException} if the file as a whole cannot be read. */
    Suite read(TextFile file) {
        return first(format -> format.readWhole(file, catalogue, configs))
                .map(Readers::asForeign)
                .orElseGet(() -> readNative(file));
    }

    private static Suite asForeign(Suite suite) {
        return new Suite(
                suite.file(),
                suite.tests().stream().map(Readers::asForeign).toList(),
                suite.problems(),
                suite.routines().stream().map(Readers::asForeign).toList());
    }

    private static TestCase asForeign(TestCase test) {
        UnaryOperator<List<Step>> marked =
                steps -> steps.stream().map(Step::asForeign).toList();
        Hooks hooks = test.series().hooks();
        return test.withSteps(marked.apply(test.steps()))
                .withSeries(test.series()
                        .withHooks(new Hooks(
                                marked.apply(hooks.beforeAll()),
                                marked.apply(hooks.beforeEach()),
                                marked.apply(hooks.afterEach()),
                                marked.apply(hooks.afterAll()))));
    }

    private static <T> Optional<T> first(Function<TestFormat, Optional<T>> question) {
        return TestFormats.all().stream()
                .flatMap(format -> question.apply(format).stream())
                .findFirst();
    }

    private Suite readNative(TextFile file) {
        Path path = file.path();
        StepReader steps = new StepReader(
                catalogue, first(format -> format.dialect(path, configs)).orElse(Dialect.NONE));
        if (SpecReader.isData(path)) {
            return SpecReader.read(file, Yaml.readWithSelectors(file), steps);
        }
        Optional<Value> command = steps.dialect().wholeFileStep();
        if (command.isEmpty()) {
            return readGuide(file, steps);
        }
        SuiteDraft suite = new SuiteDraft(path, steps);
        suite.begin(Location.of(path, 1), false).addStep(command::get, Location.of(path, 1), "");
        return suite.finish(Optional.empty(), Hooks.NONE);
    }

    private Suite readGuide(TextFile file, StepReader steps) {
        List<TestFormat.InGuide> others = TestFormats.all().stream()
                .flatMap(format -> format.readInGuide(file, catalogue, configs).stream())
                .toList();
        List<Location> taken =
                others.stream().flatMap(other -> other.statements().stream()).toList();
        TextFile rest = taken.isEmpty() ? file : TextFile.of(file.path(), Blanks.over(file.text(), taken));
        List<Suite> suites = Stream.concat(
                        Stream.of(GuideReader.read(rest, steps)),
                        others.stream().map(TestFormat.InGuide::suite).map(Readers::asForeign))
                .toList();
        return new Suite(
                file.path(),
                suites.stream().flatMap(suite -> suite.tests().stream()).toList(),
                suites.stream()
                        .flatMap(suite -> suite.problems().stream())
                        .sorted(Comparator.comparingInt(
                                problem -> problem.location().line()))
                        .toList());
    }
}
