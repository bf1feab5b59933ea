package dev.rehearse.cli;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Selection;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "list", description = "Lists the tests without running them.")
final class ListCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Files or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(names = "--steps", description = "Lists each test's steps too.")
    private boolean steps;

    ListCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project = terminal.project(paths);
        List<Path> searched = terminal.resolve(paths);
        Plan plan = Selection.choose(
                new Documents(project, Actions.CATALOGUE).plan(searched), List.of(), project, searched);
        return print(terminal, plan, steps);
    }

    /** Gives the exit code. */
    static int print(Terminal terminal, Plan plan, boolean steps) {
        Secrets secrets = new Secrets();
        plan.suites().stream()
                .flatMap(Suite::steps)
                .flatMap(step -> Entries.secretsOf(step).stream())
                .forEach(secrets::add);
        for (TestCase test : plan.tests()) {
            terminal.say(test.location().shownFrom(terminal.folder()) + ": " + test.id() + " ("
                    + Words.count(test.steps().size(), "step") + ")");
            if (steps) {
                test.steps()
                        .forEach(step ->
                                terminal.say("  " + step.location().line() + ": " + secrets.hide(step.sentence())));
            }
        }
        terminal.report().problems(plan.problems());
        return plan.problems().stream().anyMatch(Problem::isError) ? 1 : 0;
    }
}
