package dev.rehearse.steps.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.data.Value;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.image.Baseline.Allowance;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Target;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Stale;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.screenshot.Annotation;
import dev.rehearse.steps.screenshot.CaptureLoop;
import dev.rehearse.steps.screenshot.Crop;
import dev.rehearse.steps.screenshot.PictureFiles;
import dev.rehearse.steps.screenshot.Screenshot;
import dev.rehearse.steps.screenshot.Subject;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Digests;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The stills that say whether a video is still true. A stamp beside them names the stills that the published video was
 * made with, so that approving a changed one has the next run record anew.
 */
final class Checkpoints {
    private static final String STAMP = "video.sha256";
    private static final String STILL = "(start|end|\\d{2,})\\.png";
    private static final List<Field> FIELDS = List.of(
            Field.path("directory", "The folder of the stills."),
            Screenshot.MAX_VARIATION,
            Screenshot.SENSITIVITY,
            Screenshot.MASK);

    private final Path folder;
    private final Fields fields;
    private final List<Path> stills = new ArrayList<>();
    private final List<PictureChange> changes = new ArrayList<>();
    private final Set<String> caveats = new LinkedHashSet<>();
    private final List<Target> blurred;

    /** What shapes the video and shows in no still: its settings and its captions. */
    private final StringBuilder script = new StringBuilder();

    Checkpoints(StepContext step, Fields fields) {
        this.fields = fields;
        blurred = step.fields().targets("blur");
        script.append(step.step()
                .fields()
                .values()
                .only(key -> key.matches("fps|width|captions|pointer"))
                .asText());
        folder = Sites.fileOf(step.project(), step.step(), folderName(step.fields()));
    }

    /** The folder of a {@code record} step's stills, if it has any. */
    static Stream<NamedFile> folderOf(Fields record) {
        return record.optionalText("checkpoints")
                        .filter(given -> !given.matches("(?i)false|no|off"))
                        .isPresent()
                ? Stream.of(new NamedFile(folderName(record), NamedFile.Use.COMPARES))
                : Stream.empty();
    }

    private static String folderName(Fields record) {
        return record.values().table("checkpoints").text("directory").orElse(record.text("path") + ".checkpoints");
    }

    /** Reads a step's {@code checkpoints}, or throws an {@link InputException}. */
    static Optional<Fields> wanted(Fields record) {
        Value given = record.value("checkpoints").orElse(Value.of(false));
        if (given instanceof Value.Table) {
            return Optional.of(new Fields(FieldCheck.FINAL.table("checkpoints", given, FIELDS), FIELDS));
        }
        FieldCheck.FINAL.value(Field.flag("checkpoints", ""), given);
        return record.flag("checkpoints") ? Optional.of(new Fields(Value.Table.EMPTY, FIELDS)) : Optional.empty();
    }

    /** @param name empty for the still after a step, which is numbered */
    void take(StepContext step, VideoCapture capture, String name) throws IOException {
        Path file =
                folder.resolve((name.isEmpty() ? String.format(Locale.ROOT, "%02d", stills.size()) : name) + ".png");
        stills.add(file);
        Allowance allowance = Screenshot.allowance(fields);
        List<Annotation> blurs = blurred.stream()
                .map(target -> new Annotation("blur", target, "", "", "", "", true))
                .toList();
        Subject screen = new Subject(false, Crop.NONE, fields.targets("mask"), blurs, false, false);
        CaptureLoop.Outcome outcome =
                capture.whilePaused(step, () -> CaptureLoop.hold(step, screen, file, allowance, 0));
        Optional<PictureChange> change = PictureFiles.save(step, file, outcome, allowance);
        change.ifPresent(changes::add);
        if (change.isEmpty()
                && outcome.verdict() != null
                && !outcome.verdict().summary().isEmpty()) {
            caveats.add(outcome.verdict().summary());
        }
    }

    void noteCaption(String sentence) {
        script.append('\n').append(sentence);
    }

    /** Lists new and changed stills with a step, and says what is wrong if any of them waits for approval. */
    Optional<String> settle(StepContext step, boolean replace) throws IOException {
        caveats.forEach(step::warn);
        List<PictureChange> waiting = new ArrayList<>();
        for (PictureChange change : changes) {
            if (PictureFiles.settle(step, change, replace)) {
                waiting.add(change);
            }
        }
        return waiting.stream()
                .findFirst()
                .map(first -> (Words.count(waiting.size(), "checkpoint") + " of the video "
                                + (waiting.size() == 1 ? "is" : "are") + " new or changed, beginning with "
                                + step.project().show(first.baseline()) + ". " + first.summary())
                        .strip());
    }

    boolean areThoseOfTheVideo() throws IOException {
        Path stamp = folder.resolve(STAMP);
        return Files.exists(stamp) && TextFile.read(stamp).text().strip().equals(digest());
    }

    /** Notes that the video was made with these stills, and removes those of steps that it no longer has. */
    void stamp(StepContext step) throws IOException {
        Path stamp = step.output(folder.resolve(STAMP).toString());
        if (Files.exists(stamp) && !fields.has("directory")) {
            for (Path old : Folders.search(
                    folder,
                    file -> folder.equals(file.getParent())
                            && FileNames.lowerName(file).matches(STILL))) {
                if (!stills.contains(old)) {
                    Files.delete(old);
                }
            }
        }
        AtomicFile.write(stamp, digest() + "\n");
    }

    /** The stamp that a video made now would have, once the new stills have been accepted. */
    Stale.Replacement newStamp(StepContext step) throws IOException {
        Path content = step.evidence(STAMP);
        AtomicFile.write(content, digest() + "\n");
        return new Stale.Replacement(folder.resolve(STAMP), content);
    }

    private String digest() throws IOException {
        List<byte[]> parts = new ArrayList<>(List.of(script.toString().getBytes(UTF_8)));
        for (Path still : stills) {
            parts.add(Files.readAllBytes(changes.stream()
                    .filter(change -> change.baseline().equals(still))
                    .map(PictureChange::actual)
                    .findFirst()
                    .orElse(still)));
        }
        return Digests.hex("SHA-256", parts.toArray(byte[][]::new));
    }
}
