package dev.rehearse.review;

import dev.rehearse.project.Project;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pictures of a run that has ended, here or in CI: from its folder, a folder of shards, or a zip of either. */
public final class SavedResults implements AutoCloseable {
    private final List<RunResult> results;
    private final @Nullable Path unpacked;

    private SavedResults(List<RunResult> results, @Nullable Path unpacked) {
        this.results = results;
        this.unpacked = unpacked;
    }

    /** Throws a {@link SetupException} that says why the results cannot be used. */
    public static SavedResults open(Path source, Project project) {
        Path place = source.endsWith(ResultsJson.FILE_NAME) ? FileNames.folderOf(source) : source;
        try {
            return Files.isRegularFile(place) ? unpack(place, project) : new SavedResults(read(place, project), null);
        } catch (IOException e) {
            throw new SetupException("The results in " + source + " cannot be read: " + Causes.of(e) + ".", e);
        }
    }

    private static List<RunResult> read(Path folder, Project project) throws IOException {
        List<Path> files = !Files.isDirectory(folder) || Files.exists(folder.resolve(ResultsJson.FILE_NAME))
                ? List.of()
                : Folders.search(folder, file -> file.endsWith(ResultsJson.FILE_NAME));
        return files.isEmpty()
                ? List.of(ResultsJson.read(folder, project.root()))
                : files.stream()
                        .map(file -> ResultsJson.read(FileNames.folderOf(file), project.root()))
                        .toList();
    }

    private static SavedResults unpack(Path zip, Project project) throws IOException {
        Path folder = Files.createTempDirectory("rehearse-results-");
        try {
            return new SavedResults(ResultsZip.unpack(zip, folder, project.root()), folder);
        } catch (IOException | RuntimeException e) {
            Folders.delete(folder);
            throw e;
        }
    }

    /** Their files last until this is closed. */
    public List<Candidate> candidates() {
        return Candidate.in(results);
    }

    public List<RunResult> results() {
        return results;
    }

    @Override
    public void close() throws IOException {
        if (unpacked != null) {
            Folders.delete(unpacked);
        }
    }
}
