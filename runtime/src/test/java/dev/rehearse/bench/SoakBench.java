package dev.rehearse.bench;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Sample;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Replays the sample 500 times, or as often as an argument says, and fails unless every replay passes. A second argument sets the workers. */
public final class SoakBench {
    private SoakBench() {}

    public static void main(String[] arguments) throws IOException {
        int replays = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500;
        Path folder = Sample.copyTo(Files.createTempDirectory("rehearse-soak-"));
        Project project = Project.find(folder).with("workers", arguments.length > 1 ? arguments[1] : null);
        Plan plan = new Documents(project, Actions.CATALOGUE).plan(List.of(folder));
        int passed = 0;
        long start = System.nanoTime();
        try (Runner runner = new Runner(RunOptions.DEFAULT)) {
            // The first run gives the copy this machine's own pictures, so that the others compare pixels.
            runner.run(project, plan, new RunControl(), event -> {});
            for (int replay = 1; replay <= replays; replay++) {
                RunResult result = runner.run(project, plan, new RunControl(), event -> {});
                passed += result.status() == Status.PASS ? 1 : 0;
                if (result.status() != Status.PASS || replay % 50 == 0) {
                    System.out.println(passed + " of " + replay + " " + Workshop.describe(result));
                }
            }
        }
        System.out.printf(
                "%d of %d replays of the sample's %d tests passed, in %d s%n",
                passed, replays, plan.tests().size(), (System.nanoTime() - start) / 1_000_000_000);
        Folders.delete(folder);
        System.exit(passed == replays ? 0 : 1);
    }
}
