package dev.rehearse.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.project.OutFolder;
import dev.rehearse.report.Tally;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.review.FileChange;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes the summary and the patch into a result's output folder. */
public final class ChangeReports {
    private ChangeReports() {}

    /** Throws a {@link SetupException} if it cannot be written. */
    public static void writeSummary(RunResult result, ChangeSet changes) {
        String headline = result.interrupted()
                ? "The run was stopped before its end"
                : !changes.waiting().isEmpty()
                        ? "The guides are behind the app: " + ChangeSummary.count(changes.waiting())
                        : result.status().passed()
                                ? "The guides are up to date"
                                : result.status() == Status.FAIL ? "The guides need their writer" : "No test ran";
        write(
                result.out().resolve(OutFolder.SUMMARY),
                () -> (new ChangeSummary(changes, result.problems()).markdown(headline) + "\nTests: "
                                + Tally.ofTests(result).inWords() + ".\n")
                        .getBytes(UTF_8));
    }

    /** Of what tests proved. Gives the file, if there is anything in it. */
    public static Optional<Path> writePatch(RunResult result, ChangeSet changes, Consumer<String> refused) {
        List<FileChange> files = changes.filesFor(
                changes.waiting().stream().filter(PendingChange::isProved).toList(),
                (change, why) -> refused.accept(why));
        Path patch = result.out().resolve(OutFolder.PATCH);
        if (files.stream().noneMatch(FileChange::changesAnything)) {
            return Optional.empty();
        }
        write(patch, () -> GitPatch.of(changes.project(), files));
        return Optional.of(patch);
    }

    private interface Content {
        byte[] get() throws IOException;
    }

    private static void write(Path file, Content content) {
        try {
            AtomicFile.write(file, content.get());
        } catch (IOException e) {
            throw new SetupException("Cannot write " + file + ": " + Causes.of(e), e);
        }
    }
}
