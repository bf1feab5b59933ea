package dev.rehearse.steps.video;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.util.Optional;

/** Ends a video, and writes its file. */
public final class StopRecording implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("stopRecord", "Pictures and video", "Ends a video, and writes its file.")
                .example("stopRecord: true")
                .fields(Field.text("name", "Which video. By default, the one that was started last."))
                .shortForm(value -> value.asText().matches("true|null|")
                        ? Value.Table.EMPTY
                        : Value.Table.EMPTY.with("name", value))
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.ILLUSTRATES, ActionSpec.Trait.FILMS)
                .says(fields -> "Stop recording");
    }

    @Override
    public void run(StepContext step) throws IOException {
        Optional<String> wanted = step.fields().optionalText("name");
        TestResource video = step.resources(TestResource.class).stream()
                .filter(resource -> nameOf(resource)
                        .filter(name -> wanted.orElse(name).equals(name))
                        .isPresent())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new StepFailure("No video"
                        + wanted.map(name -> " named " + Words.quote(name)).orElse("")
                        + " is being recorded. Start one first, as in: record: demo.mp4"));
        try {
            video.finish(step, step.testHasFailed());
        } finally {
            step.release(video);
            step.resources(VideoCapture.class).stream()
                    .filter(capture -> capture.recordings().isEmpty())
                    .forEach(step::release);
        }
    }

    private static Optional<String> nameOf(TestResource resource) {
        if (resource instanceof VideoRecording recording) {
            return Optional.of(recording.name());
        }
        return resource instanceof StartRecording.Kept kept ? Optional.of(kept.name()) : Optional.empty();
    }
}
