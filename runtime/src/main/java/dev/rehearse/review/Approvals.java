package dev.rehearse.review;

import dev.rehearse.image.Picture;
import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accepts and rejects pictures. Results may come from anywhere, so only a picture is ever written, only to a picture's
 * name in the project, and only over what the run itself saw there.
 */
public final class Approvals {
    /** A baseline as it was before a decision. */
    public static final class Undo {
        private final Path baseline;
        private final byte[] before;
        private final byte[] after;

        private Undo(Path baseline, byte[] before, byte[] after) {
            this.baseline = baseline;
            this.before = before;
            this.after = after;
        }

        /** Whether the decision changed the file. */
        public boolean wrote() {
            return !Arrays.equals(before, after);
        }
    }

    private static final byte[] NO_FILE = new byte[0];

    private final Project project;
    private final boolean force;

    /** @param force whether a baseline that has changed since the run is replaced all the same */
    public Approvals(Project project, boolean force) {
        this.project = project;
        this.force = force;
    }

    /** Makes the captured picture the baseline, or throws an {@link InputException} and changes nothing. */
    public Undo accept(PictureChange change) {
        return decide(change, change.actual());
    }

    /** Leaves the baseline as it was before the run, which for a new picture means none. */
    public Undo reject(PictureChange change) {
        return change.awaitsApproval() && !isAccepted(change)
                ? new Undo(change.baseline(), NO_FILE, NO_FILE)
                : decide(change, change.expected());
    }

    public void undo(Undo decision) {
        if (decision.wrote()) {
            if (!Arrays.equals(contentOf(decision.baseline), decision.after)) {
                throw new InputException(project.show(decision.baseline) + " has changed since, so it stays as it is.");
            }
            write(decision.baseline, decision.before);
        }
    }

    /** Whether the baseline is the captured picture by now. */
    public boolean isAccepted(PictureChange change) {
        try {
            return mayWrite(change) && Files.mismatch(change.actual(), change.baseline()) < 0;
        } catch (IOException missing) {
            return false;
        }
    }

    private Undo decide(PictureChange change, @Nullable Path chosen) {
        Path baseline = change.baseline();
        String name = project.show(baseline);
        if (!mayWrite(change)) {
            throw new InputException(name + " is not a .png or .jpg inside the project, so nothing is written there.");
        }
        byte[] wanted = chosen == null ? NO_FILE : evidence(chosen, name);
        byte[] present = contentOf(baseline);
        Undo undo = new Undo(baseline, present, wanted);
        if (undo.wrote()) {
            boolean seenByTheRun = present.length == 0
                    || Stream.of(change.actual(), change.expected())
                            .anyMatch(file -> file != null && Arrays.equals(contentOf(file), present));
            if (!seenByTheRun && !force) {
                throw new InputException(name + " has changed since that run, so it stays as it is."
                        + " Run the tests again, or replace it with “rehearse approve --force”.");
            }
            write(baseline, wanted);
        }
        return undo;
    }

    /** The setting {@code allowWrite} holds for this project's own runs, and not for results from elsewhere. */
    private boolean mayWrite(PictureChange change) {
        Path baseline = change.baseline();
        boolean own = change.actual().startsWith(project.stateFolder());
        try {
            return (own ? project.mayWrite(baseline) : FileNames.isInside(project.root(), baseline))
                    && isPictureName(baseline)
                    && (!Files.exists(baseline) || isPictureName(baseline.toRealPath()));
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean isPictureName(Path file) {
        return FileNames.extension(file).matches("png|jpe?g")
                && !file.toString().matches("(?is).*[/\\\\]\\.git[/\\\\].*");
    }

    private static byte[] evidence(Path file, String name) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("The results lack the picture for " + name
                    + ". Run the tests again, or fetch the whole results folder.");
        }
        byte[] bytes = Picture.bytesOf(file);
        Picture.decode(bytes, "The picture for " + name + " in the results");
        return bytes;
    }

    private static byte[] contentOf(Path file) {
        return Files.exists(file) ? Picture.bytesOf(file) : NO_FILE;
    }

    private void write(Path baseline, byte[] content) {
        try {
            if (content.length == 0) {
                Files.deleteIfExists(baseline);
            } else {
                AtomicFile.write(baseline, content);
            }
        } catch (IOException e) {
            throw new InputException(
                    project.show(baseline) + " cannot be written: " + Causes.of(e) + ". It stays as it was.");
        }
    }
}
