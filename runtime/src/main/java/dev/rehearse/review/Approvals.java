package dev.rehearse.review;

import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.Picture;
import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Stale;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what accepting or rejecting a picture or a video would write. Results may come from anywhere, so only such a
 * file is ever written, only under such a name in the project, and a picture only over what the run itself saw there.
 */
public final class Approvals {

    private static final Pattern OF_PICTURE = Pattern.compile("(?s).+\\.(png|jpe?g)");
    private static final Pattern OF_VIDEO = Pattern.compile("(?s).+\\.(mp4|gif|webm|vtt)|video\\.sha256");

    private final Project project;
    private final boolean force;

    /** @param force whether a baseline that has changed since the run is replaced all the same */
    public Approvals(Project project, boolean force) {
        this.project = project;
        this.force = force;
    }

    /** The captured picture as the baseline, or an {@link InputException}. */
    public FileChange accept(PictureChange change) {
        return decide(change, change.actual());
    }

    /** Leaves the baseline as it was before the run, which for a new picture means none. */
    public FileChange reject(PictureChange change) {
        return change.awaitsApproval() && !isAccepted(change)
                ? new FileChange(change.baseline(), FileChange.NO_FILE, FileChange.NO_FILE)
                : decide(change, change.expected());
    }

    /** A video, its captions or the stamp of its checkpoints, or an {@link InputException}. */
    public FileChange accept(Stale.Replacement replacement) {
        String name = project.show(replacement.file());
        if (!mayWrite(replacement.file(), replacement.content(), OF_VIDEO)) {
            throw new InputException(name + " is not a video inside the project, so nothing is written there.");
        }
        return FileChange.to(replacement.file(), contentInResults(replacement.content(), name));
    }

    /** Whether the baseline is the captured picture by now. */
    public boolean isAccepted(PictureChange change) {
        try {
            return mayWrite(change) && Files.mismatch(change.actual(), change.baseline()) < 0;
        } catch (IOException missing) {
            return false;
        }
    }

    private FileChange decide(PictureChange change, @Nullable Path chosen) {
        Path baseline = change.baseline();
        String name = project.show(baseline);
        if (!mayWrite(change)) {
            throw new InputException(name + " is not a .png or .jpg inside the project, so nothing is written there.");
        }
        byte[] wanted = chosen == null ? FileChange.NO_FILE : evidence(chosen, name);
        FileChange decided = FileChange.to(baseline, wanted);
        byte[] present = decided.before();
        if (decided.changesAnything()) {
            boolean seenByTheRun = present.length == 0
                    || DraftPicture.isOne(present)
                    || Stream.of(change.actual(), change.expected())
                            .anyMatch(file -> file != null && Arrays.equals(FileChange.contentOf(file), present));
            if (!seenByTheRun && !force) {
                throw new InputException(name + " has changed since that run, so it stays as it is."
                        + " Run the tests again, or replace it with “rehearse approve --force”.");
            }
        }
        return decided;
    }

    private boolean mayWrite(PictureChange change) {
        return mayWrite(change.baseline(), change.actual(), OF_PICTURE);
    }

    /** The setting {@code allowWrite} holds for this project's own runs, and not for results from elsewhere. */
    private boolean mayWrite(Path file, Path content, Pattern names) {
        boolean own = content.startsWith(project.stateFolder());
        Predicate<Path> fits = path -> names.matcher(FileNames.lowerName(path)).matches() && !belongsToGit(path);
        try {
            return (own ? project.mayWrite(file) : FileNames.isInside(project.root(), file))
                    && fits.test(file)
                    && (!Files.exists(file) || fits.test(file.toRealPath()));
        } catch (IOException e) {
            return false;
        }
    }

    static boolean belongsToGit(Path file) {
        return file.toString().matches("(?is).*[/\\\\]\\.git[/\\\\].*");
    }

    private static byte[] evidence(Path file, String name) {
        byte[] bytes = contentInResults(file, name);
        Picture.decode(bytes, "The picture for " + name + " in the results");
        return bytes;
    }

    private static byte[] contentInResults(Path file, String name) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("The results lack the picture for " + name
                    + ". Run the tests again, or fetch the whole results folder.");
        }
        return Picture.bytesOf(file);
    }
}
