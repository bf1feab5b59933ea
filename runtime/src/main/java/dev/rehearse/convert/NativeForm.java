package dev.rehearse.convert;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes tests, whatever they were read from, as the native format has them. */
final class NativeForm {
    private static final Value CONTINUE = Value.of("continue");

    private static final ToolTests TOOLS = ToolTests.ofAllTools();

    private NativeForm() {}

    static Value.Table spec(Suite suite) {
        Series series = suite.tests().stream().findFirst().map(TestCase::series).orElse(Series.NONE);
        Hooks hooks = series.hooks();
        boolean sameHooks =
                suite.tests().stream().allMatch(test -> test.series().hooks().equals(hooks));
        Value.Table before =
                fields("all", steps(hooks.beforeAll()), "each", sameHooks ? steps(hooks.beforeEach()) : null);
        Value.Table after = fields("each", sameHooks ? steps(hooks.afterEach()) : null, "all", steps(hooks.afterAll()));
        Function<TestCase, Value.Table> whole = test -> test(test, sameHooks ? Hooks.NONE : aroundEach(test))
                .with(
                        "steps",
                        test.steps().stream().map(step -> step(step, test)).toList());
        return fields(
                "share", share(series),
                "before", before.entries().isEmpty() ? null : before,
                "after", after.entries().isEmpty() ? null : after,
                "tests", suite.tests().stream().map(whole).toList(),
                "routines",
                        suite.routines().isEmpty()
                                ? null
                                : suite.routines().stream().map(whole).toList());
    }

    private static Hooks aroundEach(TestCase test) {
        Hooks hooks = test.series().hooks();
        return new Hooks(List.of(), hooks.beforeEach(), hooks.afterEach(), List.of());
    }

    static @Nullable String share(Series series) {
        return series.share() == Series.Share.NOTHING ? null : series.share().id();
    }

    /** A test's own fields, without its steps. */
    static Value.Table test(TestCase test, Hooks own) {
        return fields(
                "testId",
                test.id(),
                "description",
                test.description().isEmpty() ? null : test.description(),
                "browser",
                test.browser().entries().isEmpty() ? null : test.browser(),
                "keepGoing",
                keepsGoing(test) ? true : null,
                "before",
                steps(Hooks.join(own.beforeAll(), own.beforeEach())),
                "after",
                steps(own.afterEach()));
    }

    private static boolean keepsGoing(TestCase test) {
        return !test.steps().isEmpty()
                && test.steps().stream()
                        .allMatch(step -> step.fields().value("onFail").equals(Optional.of(CONTINUE)));
    }

    /** Without what its test says for all steps. */
    static Step plain(Step step, TestCase test) {
        return keepsGoing(test) ? step.withFields(step.fields().values().with("onFail", null)) : step;
    }

    static Value.Table step(Step step, TestCase test) {
        return StepWriter.written(plain(step, test));
    }

    private static @Nullable List<Value.Table> steps(List<Step> hook) {
        List<Value.Table> written = hook.stream()
                .filter(step -> !TOOLS.isNeedless(step))
                .map(StepWriter::written)
                .toList();
        return written.isEmpty() ? null : written;
    }
}
