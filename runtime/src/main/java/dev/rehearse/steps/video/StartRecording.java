package dev.rehearse.steps.video;

import com.microsoft.playwright.options.Size;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Location;
import dev.rehearse.video.Ffmpeg;
import dev.rehearse.video.Film;
import dev.rehearse.video.VideoFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Starts a video of the steps that follow. */
public final class StartRecording implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "record",
                        "Pictures and video",
                        "Starts a video, which runs until “stopRecord” or the test's end.")
                .example("record: videos/create-order.mp4")
                .fields(
                        Field.path("path", "The video's file: .mp4 or .gif, or with ffmpeg also .webm.")
                                .needed(),
                        Field.text("name", "Tells videos apart that run at the same time."),
                        Field.integer("fps", "Frames a second. By default 25, and 15 for a GIF.")
                                .between(1, 50),
                        Field.integer("width", "Its width in pixels. By default the viewport's.")
                                .between(16, 3840),
                        Field.flag("captions", "Whether each step's sentence is shown, and written to a WebVTT file."),
                        Field.flag("pointer", "Whether a pointer is shown.").orElse(true),
                        Field.of("blur", Field.Type.TARGETS, "Elements that stay unreadable wherever they appear."),
                        Field.of(
                                "checkpoints",
                                Field.Type.ANY,
                                "true records anew only when a still has changed. It may also give directory, maxVariation, sensitivity and mask."),
                        Field.flag("overwrite", "Whether an existing video is replaced.")
                                .orElse(true))
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.ILLUSTRATES, ActionSpec.Trait.FILMS)
                .rule(
                        fields -> fields.text("path").matches("(?is).*\\.(mp4|gif|webm)"),
                        "A video's file must end in .mp4, .gif or .webm, as in: record: demo.mp4")
                .rule(StartRecording::check)
                .file("path", NamedFile.Use.WRITES)
                .files(Checkpoints::folderOf)
                .targetsIn("checkpoints.mask")
                .says(fields -> "Record " + fields.text("path"));
    }

    private static void check(Fields fields) {
        Checkpoints.wanted(fields);
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Path file = Sites.fileOf(step.project(), step.step(), fields.text("path"));
        String name = fields.optionalText("name").orElse("");
        if (step.resources(VideoRecording.class).stream()
                .anyMatch(other -> other.name().equals(name) || other.file().equals(file))) {
            throw new StepFailure("A video is being recorded already. End it with “stopRecord” first,"
                    + " or give each its own “path” and “name”.");
        }
        if (!fields.flag("overwrite") && Files.exists(file)) {
            step.keep(new Kept(name));
            step.skip(step.project().show(file) + " exists, and “overwrite” is false.");
            return;
        }
        if (Files.exists(file) && belongsToAnotherGuide(step)) {
            step.keep(new Kept(name));
            step.log(step.project().show(file) + " is recorded only when its own guide runs.");
            return;
        }
        // Asked now, so that a path outside the project fails before anything is recorded.
        step.output(file.toString());
        step.deadline().allow(90_000);
        Box screen = VideoOverlay.screenOf(step.page());
        Film.Settings settings = settings(step, file, screen);
        Film film = Film.start(settings, Path.of(System.getProperty("java.io.tmpdir")));
        if (step.resources(VideoCapture.class).isEmpty()) {
            // Playwright would round an odd side down, and the browser then scale every frame, which blurs text.
            step.keep(new VideoCapture(new Size((settings.width() + 1) & ~1, (settings.height() + 1) & ~1)));
        }
        VideoCapture capture = step.resources(VideoCapture.class).get(0);
        VideoRecording recording = new VideoRecording(step, capture, film);
        step.keep(recording);
        capture.add(recording, step);
        recording.resume();
    }

    /** A routine never runs by itself, so its video is recorded for whichever test runs it. */
    private static boolean belongsToAnotherGuide(StepContext step) {
        Location place = step.step().location();
        return !place.file().equals(step.testFile())
                && step.read(place.file())
                        .steps()
                        .anyMatch(own -> own.location().equals(place));
    }

    private static Film.Settings settings(StepContext step, Path file, Box screen) {
        VideoFormat format = VideoFormat.of(file).orElseThrow();
        int width = step.fields().integer("width", screen.width());
        int height = Math.max(2, (int) Math.round((double) screen.height() * width / screen.width()));
        Picture.checkSize("The video", width, height);
        return new Film.Settings(
                format,
                width,
                height,
                step.fields().integer("fps", format.usualFps()),
                Ffmpeg.find(
                                format,
                                Optional.ofNullable(step.project().environment().get(Ffmpeg.VARIABLE)))
                        .orElse(null));
    }

    /** Stands for a video that was not recorded since its file exists, so that its {@code stopRecord} is no error. */
    record Kept(String name) implements TestResource {}
}
