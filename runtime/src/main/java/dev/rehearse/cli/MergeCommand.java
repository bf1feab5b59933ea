package dev.rehearse.cli;

import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.ChangeReports;
import dev.rehearse.refresh.ChangeSet;
import dev.rehearse.report.ConsoleReport;
import dev.rehearse.report.Merge;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "merge", description = "Joins the results of shards into one report.")
final class MergeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "The shards' output folders, or a folder that holds them.")
    private List<Path> folders = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the joined results go. By default .rehearse/last-run.")
    private @Nullable Path out;

    MergeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Project project = terminal.project(List.of());
        Path target = out == null ? project.lastRun() : terminal.resolve(out);
        List<RunResult> parts = new ArrayList<>();
        for (Path given : terminal.resolve(folders)) {
            for (Path folder : resultsIn(given, target)) {
                if (FileNames.isInside(target, folder)
                        && Files.exists(target.resolve(ResultsJson.FILE_NAME))
                        && Files.isSameFile(target, folder)) {
                    throw new SetupException(
                            folder + " would be replaced by the joined results. Name another folder with --out.");
                }
                parts.add(ResultsJson.read(folder, project.root()));
            }
        }
        if (parts.stream()
                .allMatch(part -> part.tests().isEmpty() && part.problems().isEmpty())) {
            throw new SetupException("These results hold no tests. Name the folders that the shards wrote with --out.");
        }
        Merge.requireOneSetOfTests(parts);
        try (OutFolder joined = OutFolder.open(project, target, true)) {
            RunResult result = Merge.of(parts, project.root(), joined);
            ConsoleReport report = terminal.report();
            result.tests().stream()
                    .filter(test -> test.status() != Status.PASS)
                    .forEach(test -> report.accept(new RunEvent.TestFinished(test)));
            ChangeSet changes = new ChangeSet(project, result.tests());
            ChangeReports.writePatch(result, changes, terminal::note);
            return terminal.publish(result, changes);
        }
    }

    private static List<Path> resultsIn(Path given, Path target) throws IOException {
        if (!Files.isDirectory(given)
                || (Files.exists(given.resolve(ResultsJson.FILE_NAME)) && !given.equals(target))) {
            return List.of(given.endsWith(ResultsJson.FILE_NAME) ? FileNames.folderOf(given) : given);
        }
        List<Path> below = Folders.search(given, file -> file.endsWith(ResultsJson.FILE_NAME)).stream()
                .map(FileNames::folderOf)
                .filter(folder -> !folder.equals(target))
                .toList();
        return below.isEmpty() ? List.of(given) : below;
    }
}
