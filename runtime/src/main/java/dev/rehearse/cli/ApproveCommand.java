package dev.rehearse.cli;

import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.Candidate;
import dev.rehearse.review.SavedResults;
import dev.rehearse.review.UndoLog;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "approve", description = "Accepts changed screenshots as the new baselines.")
final class ApproveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "IMAGE", description = "The pictures to accept, or folders of them. By default all.")
    private List<Path> images = List.of();

    @Option(
            names = "--from",
            paramLabel = "DIR|ZIP",
            description = "The results of a run, such as one in CI. By default the last run's.")
    private @Nullable Path from;

    @Option(names = "--force", description = "Replaces a baseline even if it has changed since that run.")
    private boolean force;

    ApproveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<Path> existing = images.stream()
                .filter(image -> Files.exists(terminal.resolve(image)))
                .toList();
        Project project = terminal.project(existing);
        try (SavedResults results =
                SavedResults.open(from == null ? project.lastRun() : terminal.resolve(from), project)) {
            List<PictureChange> chosen = chosen(results, project);
            if (chosen.isEmpty()) {
                terminal.say("No picture waits for approval.");
            }
            Approvals approvals = new Approvals(project, force);
            String review = UUID.randomUUID().toString();
            int code = 0;
            for (PictureChange change : chosen) {
                try {
                    String name = project.show(change.baseline());
                    terminal.say(
                            new UndoLog(project)
                                            .apply(review, List.of(approvals.accept(change)))
                                            .isPresent()
                                    ? "Approved " + name
                                    : name + " is approved already.");
                } catch (InputException e) {
                    terminal.note(e.reason());
                    code = 1;
                }
            }
            return code;
        }
    }

    private List<PictureChange> chosen(SavedResults results, Project project) {
        List<PictureChange> all =
                results.candidates().stream().map(Candidate::change).toList();
        if (images.isEmpty()) {
            // What another machine's run created or replaced is not in this project yet.
            return all.stream()
                    .filter(change -> from != null || change.awaitsApproval())
                    .toList();
        }
        return images.stream()
                .flatMap(image -> named(image, all, project).stream())
                .distinct()
                .toList();
    }

    /** By its path from here, or else by the end of its path, if that tells it from the others. */
    private List<PictureChange> named(Path image, List<PictureChange> all, Project project) {
        Path whole = terminal.resolve(image);
        List<PictureChange> exact = all.stream()
                .filter(change -> change.baseline().startsWith(whole))
                .toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        List<PictureChange> ending = all.stream()
                .filter(change -> change.baseline().endsWith(image.normalize()))
                .toList();
        if (ending.size() == 1 && !Files.exists(whole)) {
            return ending;
        }
        List<String> known =
                all.stream().map(change -> project.show(change.baseline())).toList();
        throw new SetupException(("That run has no new or changed picture " + Words.quote(image.toString()) + ". "
                        + (known.isEmpty() ? "" : Words.didYouMean(image.toString(), known)))
                .strip());
    }
}
