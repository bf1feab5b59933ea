package dev.rehearse.cli;

import dev.rehearse.coverage.Coverage;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Selection;
import dev.rehearse.project.Shard;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Threads;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that {@code run} and {@code refresh} share, and the run that they describe. */
final class RunFlags {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "PATH",
            description = "Files, folders, or patterns for Markdown files. By default the working folder.")
    private List<String> paths = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where reports and evidence go. By default .rehearse/last-run.")
    private @Nullable Path out;

    @Option(names = "--test", paramLabel = "ID", description = "Runs only this test, or FILE#ID. May be repeated.")
    private List<String> tests = List.of();

    @Option(names = "--headed", description = "Shows the browser.")
    private boolean headed;

    @Mixin
    private BrowserFlags browser = new BrowserFlags();

    @Option(names = "--workers", paramLabel = "N", description = "How many tests run at once. By default 1.")
    private @Nullable String workers;

    @Option(names = "--shard", paramLabel = "I/N", description = "Runs one of N parts of the tests.")
    private @Nullable String shard;

    @Option(
            names = "--retries",
            paramLabel = "N",
            description = "Tries a failed test again. A later pass is reported as flaky.")
    private @Nullable String retries;

    @Option(names = "--frozen", description = "For CI: writes nothing outside --out, and a missing baseline fails.")
    private boolean frozen;

    @Option(names = "--strict", description = "Fails a step that has a warning about the app or its sentence.")
    private boolean strict;

    @Option(names = "--update", description = "Replaces baselines that changed.")
    private boolean update;

    @Option(names = "--no-shell", description = "Refuses steps and servers that run commands or code.")
    private boolean noShell;

    @Option(names = "--detect", description = "Also runs the steps that “suggest” proposes, without writing them.")
    private boolean detect;

    @Option(names = "--watch", description = "Runs again whenever a file in the project changes.")
    private boolean watch;

    @Mixin
    private ToolFlags tools = new ToolFlags();

    RunFlags(Terminal terminal) {
        this.terminal = terminal;
    }

    /** What a command makes of a run that has ended. It gives the exit code. */
    interface Ending {
        int after(Project project, RunResult result);
    }

    Project project() {
        return tools.setUp(terminal, paths).project();
    }

    boolean isFrozen() {
        return frozen;
    }

    boolean updates() {
        return update;
    }

    int run(boolean refreshing, Ending ending) {
        if (frozen && update) {
            throw new SetupException("--frozen writes no baseline, and --update replaces them. Choose one.");
        }
        ToolFlags.Setup setup = tools.setUp(terminal, paths);
        if (tools.isDryRun(setup)) {
            return ListCommand.print(terminal, partOf(plan(setup)), true);
        }
        tools.resultFile(terminal, setup, frozen).ifPresent(ToolFlags::requireReplaceable);
        RunOptions options = RunOptions.DEFAULT
                .withOut(out == null ? tools.outFolder(terminal) : terminal.resolve(out))
                .withShard(shard == null ? "" : Shard.parse(shard).toString())
                .with(RunOptions.Flag.HEADED, headed || tools.wantsWindow(setup))
                .with(RunOptions.Flag.FROZEN, frozen || refreshing)
                .with(RunOptions.Flag.REFRESH, refreshing)
                .with(RunOptions.Flag.UPDATE, update && !refreshing)
                .with(RunOptions.Flag.NO_SHELL, noShell);
        RunControl control = new RunControl();
        terminal.onInterrupt(control::stop);
        try (Runner runner = new Runner(options)) {
            if (!watch) {
                return run(runner, control, setup, refreshing, ending);
            }
            return new Watch(terminal, setup.project().root(), options.out(), control)
                    .repeat(() -> run(runner, control, tools.setUp(terminal, paths), refreshing, ending));
        }
    }

    private Project project(ToolFlags.Setup setup) {
        return browser.applyTo(setup.project(), terminal)
                .with("workers", workers)
                .with("retries", retries)
                .with("strict", strict ? true : null);
    }

    private int run(Runner runner, RunControl control, ToolFlags.Setup setup, boolean refreshing, Ending ending) {
        Project project = project(setup);
        runner.prepare(project);
        ResultsJson.prepare();
        Plan whole = plan(setup);
        RunResult result = runner.run(
                        project,
                        partOf(whole),
                        control,
                        refreshing ? terminal.report().withoutStale() : terminal.report())
                .withTestSet(shard == null ? "" : Shard.digestOf(whole, project));
        if (!watch) {
            // The browser can end while the reports are written.
            Threads.start("closing", runner::close);
        }
        int code = ending.after(project, result);
        tools.finish(terminal, setup, result, frozen);
        return code;
    }

    private Plan plan(ToolFlags.Setup setup) {
        Project project = project(setup);
        Plan all = detect
                ? new Coverage(project).detect(setup.paths())
                : new Documents(project, Actions.CATALOGUE).plan(setup.paths());
        return Selection.choose(all, tests, project, setup.paths());
    }

    private Plan partOf(Plan whole) {
        return shard == null ? whole : Shard.parse(shard).of(whole);
    }
}
