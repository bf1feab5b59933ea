package dev.rehearse.steps.screenshot;

import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.image.Search;
import dev.rehearse.image.Sensitivity;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Checks that a small picture, such as an icon, is on the screen. */
public final class FindImage implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "findImage",
                        "Pictures and video",
                        "Checks that a small picture, such as an icon, is on the screen.")
                .example("findImage: images/save-icon.png")
                .fields(
                        Field.path("path", "The picture to find, at the size that it has on screen.")
                                .needed(),
                        Field.flag("fullPage", "Whether the whole page is searched, and not only the viewport."),
                        Screenshot.SENSITIVITY.orElse("relaxed"))
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.CHECKS, ActionSpec.Trait.TAKES_PICTURE)
                .file("path", NamedFile.Use.READS)
                .says(fields -> "Find the picture " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Path file = step.existingInput(fields.text("path"));
        String name = step.project().show(file);
        Picture wanted = Picture.decode(Picture.bytesOf(file), name);
        Search search = new Search(wanted, Sensitivity.named(fields.text("sensitivity")));
        step.requirePage();
        Subject screen = new Subject(fields.flag("fullPage"), Crop.NONE, List.of(), List.of(), false, false);
        Deadline patience = new Deadline(step.deadline().remainingMs());
        try (PageCapture pageCapture = new PageCapture(step, screen)) {
            boolean found = step.session().await(patience, () -> {
                Optional<Box> place =
                        pageCapture.capture().flatMap(picture -> search.in(Picture.decode(picture, "The screen")));
                place.ifPresent(box -> step.log("It is at " + box.scaled(1 / pageCapture.scale()) + "."));
                return place.isPresent();
            });
            if (!found) {
                throw new StepFailure("The picture " + name + " (" + wanted.size() + ") was not on the screen "
                        + step.deadline().within() + ". If it looks different now, cut it from a new screenshot.");
            }
        }
    }
}
