package dev.rehearse.steps.video;

import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.ActionSpec.Trait;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.Stale;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import dev.rehearse.video.Captions;
import dev.rehearse.video.Film;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One video, from its {@code record} step until it is published or kept as evidence. */
final class VideoRecording implements TestResource {
    private static final int SHORTEST_MS = 500;

    private final Fields fields;
    private final Path file;
    private final VideoCapture capture;
    private final Film film;
    private final Captions captions = new Captions();
    private final @Nullable Checkpoints checkpoints;
    private long origin = VideoCapture.now();

    /** Where the video's clock stands while it is stopped, which it is until the first frame has come. */
    private long stoppedAt;

    private long floor;
    private int stepsFilmed;
    private boolean paused = true;
    private boolean ended;

    VideoRecording(StepContext step, VideoCapture capture, Film film) {
        this.capture = capture;
        this.film = film;
        fields = step.fields();
        file = Sites.fileOf(step.project(), step.step(), fields.text("path"));
        checkpoints = Checkpoints.wanted(fields)
                .map(wanted -> new Checkpoints(step, wanted))
                .orElse(null);
    }

    String name() {
        return fields.optionalText("name").orElse("");
    }

    Path file() {
        return file;
    }

    List<Target> blurred() {
        return fields.targets("blur");
    }

    boolean showsPointer() {
        return fields.flag("pointer");
    }

    boolean hasCaptions() {
        return fields.flag("captions");
    }

    boolean isPaused() {
        return paused;
    }

    private long length() {
        return paused ? stoppedAt : VideoCapture.now() - origin;
    }

    void pause() {
        stoppedAt = length();
        paused = true;
    }

    void resume() {
        if (paused) {
            origin = VideoCapture.now() - stoppedAt;
            floor = stoppedAt;
            paused = false;
        }
    }

    /** While the clock stands, each frame replaces the one before. */
    void add(byte[] jpeg, long time) {
        film.add(jpeg, paused ? stoppedAt : Math.max(floor, time - origin));
    }

    void caption(String sentence) {
        captions.show(sentence, length());
        if (checkpoints != null) {
            checkpoints.noteCaption(sentence);
        }
    }

    @Override
    public void afterStep(StepContext step) throws IOException {
        try {
            film.check(length());
        } catch (IOException e) {
            throw unwritten(step, e);
        }
        boolean isOwnStart = stepsFilmed++ == 0;
        boolean mayShowMore =
                Stream.of(Trait.NO_BROWSER, Trait.TAKES_PICTURE, Trait.FILMS).noneMatch(step.step()::is);
        if (checkpoints != null && (isOwnStart || mayShowMore)) {
            checkpoints.take(step, capture, isOwnStart ? "start" : "");
        }
    }

    @Override
    public void finish(StepContext step, boolean testFailed) throws IOException {
        if (ended) {
            return;
        }
        ended = true;
        pause();
        if (!testFailed) {
            if (stepsFilmed <= 1 && length() < SHORTEST_MS) {
                throw new StepFailure("The video would be empty. Put steps between “record” and “stopRecord”.");
            }
            if (checkpoints != null) {
                checkpoints.take(step, capture, "end");
            } else {
                capture.awaitFrame(step);
            }
        }
        capture.remove(this);
        if (testFailed) {
            keepAsEvidence(step);
        } else if (step.options().is(RunOptions.Flag.REFRESH)) {
            offerIfStale(step);
        } else if (checkpoints != null) {
            publishIfChanged(step, checkpoints);
        } else if (step.testIsStale()) {
            keepAsEvidence(step);
        } else {
            publish(step);
        }
    }

    /** Without checkpoints, a video is taken for stale if anything else in its test was. */
    private void offerIfStale(StepContext step) throws IOException {
        boolean stale = checkpoints == null
                ? step.testIsStale()
                : checkpoints.settle(step, false).isPresent() || !checkpoints.areThoseOfTheVideo();
        if (!stale && Files.exists(file)) {
            return;
        }
        List<Stale.Replacement> files = new ArrayList<>(List.of(new Stale.Replacement(file, keepAsEvidence(step))));
        if (hasCaptions()) {
            Path content = step.evidence(String.valueOf(track().getFileName()));
            AtomicFile.write(content, captions.end(length()));
            files.add(new Stale.Replacement(track(), content));
        }
        if (checkpoints != null) {
            files.add(checkpoints.newStamp(step));
        }
        step.failAsStale(
                step.project().show(file) + (Files.exists(file) ? " shows the app as it was." : " is new."),
                new Stale(List.of(), files));
    }

    private Path track() {
        return file.resolveSibling(FileNames.stem(file) + ".vtt");
    }

    private void publishIfChanged(StepContext step, Checkpoints stills) throws IOException {
        Optional<String> unapproved = stills.settle(step, step.options().is(RunOptions.Flag.UPDATE));
        if (unapproved.isPresent()) {
            keepAsEvidence(step);
            step.failAsStale(
                    unapproved.get() + " " + step.project().show(file)
                            + " stays as it was. If the change is right, accept it in the studio or with “rehearse approve”, and the next run records the video anew.",
                    Stale.PICTURES);
            return;
        }
        if (Files.exists(file) && stills.areThoseOfTheVideo()) {
            step.log("No checkpoint changed, so " + step.project().show(file) + " stays as it was.");
            return;
        }
        publish(step);
        if (step.options().is(RunOptions.Flag.FROZEN)) {
            step.warn(step.project().show(file)
                    + " is older than its checkpoints. Run once without --frozen, and commit it.");
        } else {
            stills.stamp(step);
        }
    }

    private void publish(StepContext step) throws IOException {
        Path encoded = encode(step);
        try {
            AtomicFile.copy(encoded, step.output(file.toString()));
            if (hasCaptions()) {
                AtomicFile.write(step.output(track().toString()), captions.end(length()));
            }
        } catch (IOException e) {
            throw unwritten(step, e);
        }
        step.log("Recorded " + step.project().show(file) + ", " + Words.duration(length()) + " long.");
    }

    private Path keepAsEvidence(StepContext step) throws IOException {
        Path evidence = step.evidence(String.valueOf(file.getFileName()));
        AtomicFile.copy(encode(step), evidence);
        step.artifact("video", evidence);
        return evidence;
    }

    private Path encode(StepContext step) {
        String what = "Encoding " + file.getFileName();
        step.progress(what, 0);
        try {
            return film.finish(length(), fraction -> step.progress(what, fraction));
        } catch (IOException e) {
            throw unwritten(step, e);
        }
    }

    private StepFailure unwritten(StepContext step, IOException cause) {
        String why = Causes.of(cause);
        return new StepFailure(
                "The video " + step.project().show(file) + " was not written: " + why + (why.endsWith(".") ? "" : "."));
    }

    @Override
    public void close() {
        capture.remove(this);
        try {
            film.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
