package dev.rehearse.steps.flow;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs another test's steps in this test's browser. */
public final class RunTest implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("run", "Variables and reuse", "Runs another test's steps here, such as signing in.")
                .example("run: sign-in.md#sign-in")
                .fields(
                        Field.text("test", "file#testId, a file for all its tests, or #testId in this file.")
                                .needed(),
                        Field.flag("once", "Whether nothing is done if that test has run in this browser already."),
                        Field.flag("hooks", "Whether the “each” hooks of its file run with it."))
                .shortFor("test")
                .traits(
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.OBSERVES,
                        ActionSpec.Trait.STARTS,
                        ActionSpec.Trait.MAKES_FILES)
                .file("test", NamedFile.Use.RUNS)
                .says(fields -> "Do the steps of " + fields.text("test"));
    }

    @Override
    public void run(StepContext step) {
        String[] parts = step.fields().text("test").split("#", 2);
        Path file = parts[0].isEmpty() ? step.step().location().file() : step.existingInput(parts[0]);
        Suite suite = step.read(file);
        String name = step.project().show(file);
        List<TestCase> chosen = Stream.concat(
                        suite.tests().stream(), parts.length == 1 ? Stream.empty() : suite.routines().stream())
                .filter(test -> parts.length == 1 || test.id().equals(parts[1]))
                .toList();
        Stream<Problem> problems = chosen.isEmpty()
                ? suite.problems().stream()
                : chosen.stream().flatMap(test -> test.problems().stream());
        problems.filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new StepFailure(problem.location().shownFrom(step.project().root()) + ": " + problem.message());
        });
        List<Step> steps =
                chosen.stream().flatMap(test -> test.steps().stream()).toList();
        if (steps.isEmpty()
                && (chosen.isEmpty() || chosen.get(0).series().name().isEmpty())) {
            throw new StepFailure(
                    chosen.isEmpty() && !suite.tests().isEmpty()
                            ? name + " has no test " + Words.quote(parts[1]) + ". "
                                    + Words.didYouMean(
                                            parts[1],
                                            suite.tests().stream()
                                                    .map(TestCase::id)
                                                    .toList())
                            : name + " has no steps to run.");
        }
        for (TestCase test : chosen) {
            if (step.isFirstRunOf(test) || !step.fields().flag("once")) {
                Hooks hooks = step.fields().flag("hooks") ? test.series().hooks() : Hooks.NONE;
                step.run(Hooks.join(hooks.beforeEach(), Hooks.join(test.steps(), hooks.afterEach())));
            } else {
                step.log(Words.quote(test.id()) + " has run already.");
            }
        }
    }
}
