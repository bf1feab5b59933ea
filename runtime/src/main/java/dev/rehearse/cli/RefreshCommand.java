package dev.rehearse.cli;

import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.ChangeReports;
import dev.rehearse.refresh.ChangeSet;
import dev.rehearse.refresh.ChangeSummary;
import dev.rehearse.refresh.PendingChange;
import dev.rehearse.report.HtmlReport;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.review.FileChange;
import dev.rehearse.review.UndoLog;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "refresh",
        description = "Runs past stale pictures and renamed controls, and lists the changes that would mend them.")
final class RefreshCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--write", description = "Accepts the changes of every test that reached its end.")
    private boolean write;

    @Option(names = "--undo", description = "Runs nothing, and takes back all that was last accepted.")
    private boolean undo;

    @Mixin
    private RunFlags flags;

    RefreshCommand(Terminal terminal) {
        this.terminal = terminal;
        flags = new RunFlags(terminal);
    }

    @Override
    public Integer call() {
        if ((write || undo) && flags.isFrozen()) {
            throw new SetupException(
                    "--frozen changes nothing in the project, so it does not go with --write or --undo. Choose one.");
        }
        if (write && undo) {
            throw new SetupException("--write accepts changes, and --undo takes them back. Choose one.");
        }
        return undo ? takeBack() : flags.run(true, this::conclude);
    }

    private int takeBack() {
        UndoLog log = new UndoLog(flags.project());
        List<UndoLog.Entry> last = log.latestReview();
        List<String> refusals = log.undo(last);
        refusals.forEach(terminal::note);
        long files = last.stream()
                .flatMap(entry -> entry.files().stream())
                .map(UndoLog.Written::file)
                .distinct()
                .count();
        terminal.say(
                last.isEmpty()
                        ? "Nothing has been accepted that could be taken back."
                        : "Took back the changes to " + Words.count(files - refusals.size(), "file") + ".");
        return refusals.isEmpty() ? 0 : 1;
    }

    private int conclude(Project project, RunResult result) {
        ChangeSet changes = new ChangeSet(project, result.tests());
        terminal.writeReports(result, changes);
        new ChangeSummary(changes, result.problems()).lines().forEach(terminal::say);
        terminal.say("");
        List<PendingChange> waiting = new ArrayList<>(changes.waiting());
        if ((write || flags.updates()) && !result.interrupted()) {
            waiting.removeAll(accept(changes));
        } else {
            ChangeReports.writePatch(result, changes, terminal::note)
                    .ifPresent(patch -> terminal.say("Patch: " + terminal.show(patch)));
        }
        terminal.say("Report: " + terminal.show(result.out().resolve(HtmlReport.FILE_NAME)));
        long stops = changes.obstacles().size()
                + result.problems().stream().filter(Problem::isError).count();
        if (!waiting.isEmpty()) {
            terminal.say("Waiting: " + ChangeSummary.count(waiting) + "."
                    + (waiting.stream().anyMatch(PendingChange::isProved) && !write
                            ? " Review them in the studio, or accept them with “rehearse refresh --write”."
                            : ""));
        }
        if (stops > 0) {
            terminal.say(Words.count(stops, "place") + (stops == 1 ? " needs" : " need") + " the writer.");
        }
        boolean done = waiting.isEmpty() && stops == 0 && !result.interrupted();
        boolean ran = result.status() != Status.SKIPPED;
        terminal.say(
                result.interrupted()
                        ? "The refresh was stopped before its end."
                        : !ran
                                ? "No test ran, which is not a pass."
                                : done ? "The guides are up to date." : "The guides are not up to date yet.");
        return !ran ? Cli.CANNOT_RUN : done ? 0 : 1;
    }

    private List<PendingChange> accept(ChangeSet changes) {
        List<PendingChange> proved =
                changes.waiting().stream().filter(PendingChange::isProved).toList();
        List<PendingChange> accepted = new ArrayList<>(proved);
        List<FileChange> files = changes.filesFor(proved, (change, why) -> {
            accepted.remove(change);
            terminal.note(why);
        });
        new UndoLog(changes.project())
                .apply(UUID.randomUUID().toString(), files)
                .ifPresent(entry -> terminal.say(
                        "Accepted " + ChangeSummary.count(accepted) + ". “rehearse refresh --undo” takes that back."));
        return accepted;
    }
}
