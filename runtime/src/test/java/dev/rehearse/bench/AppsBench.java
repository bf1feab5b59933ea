package dev.rehearse.bench;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.EnvFile;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.recorder.RecordingOptions;
import dev.rehearse.recorder.writing.GuideFile;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.RealApps;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** Records a flow in the H2 Console and one in Swagger UI, and replays each, checking what the app then holds. */
public final class AppsBench {
    private AppsBench() {}

    /** @param arguments the number of replays, 20 if there is none */
    public static void main(String[] arguments) throws Exception {
        int replays = arguments.length == 0 ? 20 : Integer.parseInt(arguments[0]);
        int passed;
        try (Site site = new Site();
                RealApps.H2 h2 = new RealApps.H2()) {
            RealApps.serveSwagger(site);
            passed = soak(
                            "Swagger UI",
                            site.origin(),
                            RealApps::useSwagger,
                            site.requests()::clear,
                            () -> RealApps.swaggerCalls(site),
                            RealApps.SWAGGER_CALLS,
                            replays)
                    + soak("H2 Console", h2.origin(), h2::use, h2::reset, h2::rows, RealApps.H2.ROWS, replays);
        }
        System.exit(passed == 2 * replays ? 0 : 1);
    }

    private static int soak(
            String name,
            String origin,
            Consumer<Person> flow,
            Executable reset,
            Callable<Object> state,
            Object wanted,
            int replays)
            throws Exception {
        Path folder = Files.createTempDirectory("rehearse-apps-");
        Project project = Project.find(folder).with("origin", origin);
        Path guide = folder.resolve("guide.md");
        try (LiveSession live = new LiveSession(project, RunOptions.DEFAULT)) {
            Recorder recorder = Recorder.start(
                            live, guide, new RecordingOptions("/", false, false), new RunControl(), entries -> {})
                    .join();
            flow.accept(new Person(live));
            new GuideFile(guide, false).save(recorder.stop().join());
            EnvFile.keep(folder.resolve(".env"), recorder.passwords());
        }
        Plan plan = new Documents(project, Actions.CATALOGUE).plan(List.of(guide));
        int passed = 0;
        try (Runner runner = new Runner(RunOptions.DEFAULT)) {
            for (int replay = 0; replay < replays; replay++) {
                Assertions.assertDoesNotThrow(reset);
                RunResult result = runner.run(project, plan, new RunControl(), event -> {});
                Object found = state.call();
                if (result.status() == Status.PASS && found.equals(wanted)) {
                    passed++;
                } else {
                    System.out.printf(
                            "Replay %d: %s, leaving %s. %s%n",
                            replay + 1, result.status(), found, Workshop.describe(result));
                }
            }
        }
        System.out.printf(
                "%s: %d steps, %d of %d replays passed%n",
                name, plan.tests().get(0).steps().size(), passed, replays);
        if (passed < replays) {
            System.out.print(Files.readString(guide));
        }
        Folders.delete(folder);
        return passed;
    }
}
