package dev.rehearse.testing;

import dev.rehearse.image.Difference;
import dev.rehearse.image.Picture;
import dev.rehearse.image.Sensitivity;
import dev.rehearse.report.Reports;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the results of a run in which pictures changed, with no browser. */
public final class PictureResults {
    private final Path root;
    private final Path out;
    private final List<StepResult> steps = new ArrayList<>();

    public PictureResults(Path root, Path out) {
        this.root = root;
        this.out = out;
    }

    /** Also writes the baseline. */
    public PictureResults changed(String name, byte[] before, byte[] after) throws IOException {
        AtomicFile.write(root.resolve(name), before);
        Path diff = out.resolve("test/" + steps.size() + ".diff.png");
        AtomicFile.write(
                diff,
                Difference.between(
                                Picture.decode(before, name),
                                Picture.decode(after, name),
                                Sensitivity.NORMAL,
                                List.of())::writeHighlighted);
        return add(new PictureChange(
                PictureChange.Kind.CHANGED,
                root.resolve(name),
                evidence("actual", after),
                evidence("expected", before),
                diff,
                "“Save” is now “Send”."));
    }

    /** A picture that the run created. */
    public PictureResults created(String name, byte[] picture) throws IOException {
        AtomicFile.write(root.resolve(name), picture);
        return add(new PictureChange(
                PictureChange.Kind.NEW, root.resolve(name), evidence("actual", picture), null, null, ""));
    }

    /** A picture that a frozen run could not create. */
    public PictureResults missing(String name, byte[] picture) throws IOException {
        return add(new PictureChange(
                PictureChange.Kind.MISSING,
                root.resolve(name).normalize(),
                evidence("actual", picture),
                null,
                null,
                ""));
    }

    private Path evidence(String kind, byte[] picture) throws IOException {
        Path file = out.resolve("test/" + steps.size() + "." + kind + ".png");
        AtomicFile.write(file, picture);
        return file;
    }

    private PictureResults add(PictureChange change) {
        steps.add(new StepResult(
                "screenshot",
                Location.of(root.resolve("guide.md"), steps.size() + 1),
                "Take the screenshot",
                change.awaitsApproval() ? Status.FAIL : Status.PASS,
                1,
                change.summary(),
                List.of(),
                Map.of(),
                List.of(change),
                null));
        return this;
    }

    public RunResult write() {
        TestResult test =
                new TestResult("test", Location.of(root.resolve("guide.md"), 1), Status.FAIL, 1, "", 1, steps);
        RunResult result = new RunResult(root, out, List.of(), List.of(test), 1, false);
        Reports.write(result);
        return result;
    }

    /** Zips the results under a folder's name, as a CI service does. */
    public Path zip(Path file, String prefix) throws IOException {
        write();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Path entry : Folders.search(out, any -> true)) {
                zip.putNextEntry(new ZipEntry(prefix + FileNames.relative(out, entry)));
                Files.copy(entry, zip);
            }
        }
        return file;
    }
}
