package dev.rehearse.steps.screenshot;

import dev.rehearse.guide.site.Sites;
import dev.rehearse.image.Baseline.Allowance;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.Sensitivity;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Stale;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.DeferredUpdate;
import dev.rehearse.steps.StepContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Takes a picture, and compares it with the approved one. */
public final class Screenshot implements Action {
    public static final Field MAX_VARIATION = Field.of(
                    "maxVariation", Field.Type.NUMBER, "The share of pixels that may change, from 0 to 1.")
            .between(0, 1)
            .orElse(0);
    public static final Field SENSITIVITY = Field.choice(
                    "sensitivity", "How small a change of colour counts.", Sensitivity.NAMES.toArray(String[]::new))
            .orElse("normal");
    public static final Field MASK =
            Field.of("mask", Field.Type.TARGETS, "Elements that change from run to run. They are shown as grey boxes.");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "screenshot", "Pictures and video", "Takes a picture, and compares it with the approved one.")
                .example("screenshot: images/orders.png")
                .fields(
                        Field.path("path", "The picture's file: .png, or .jpg.").needed(),
                        Field.flag("fullPage", "Whether it shows the whole page, and not only the viewport."),
                        Field.of(
                                "crop",
                                Field.Type.ANY,
                                "An element or several, with “padding”; or a rectangle with x, y, width and height."),
                        MASK,
                        Field.groups(
                                "ignore",
                                "Rectangles of the picture that are shown, but not compared.",
                                Crop.RECTANGLE),
                        Field.groups(
                                "annotations",
                                "Outlines, arrows, badges, callouts, blurs and texts.",
                                Annotation.FIELDS),
                        Field.flag("pointer", "Whether the pointer is shown, after a hover step."),
                        MAX_VARIATION,
                        SENSITIVITY,
                        Field.of(
                                        "threshold",
                                        Field.Type.NUMBER,
                                        "In place of a sensitivity, pixelmatch's threshold, from 0 to 1.")
                                .between(0, 1),
                        Field.choice(
                                "overwrite",
                                "true replaces a changed picture, aboveVariation does so with a warning, false skips the step if the file exists.",
                                "true",
                                "false",
                                "aboveVariation"))
                .shortFor("path")
                .traits(ActionSpec.Trait.OBSERVES, ActionSpec.Trait.TAKES_PICTURE, ActionSpec.Trait.ILLUSTRATES)
                .rule(
                        fields -> fields.text("path").matches("(?is).*\\.(png|jpe?g)"),
                        "A screenshot's file must end in .png or .jpg, as in: screenshot: images/orders.png")
                .rule(
                        fields -> !(fields.has("threshold") && fields.has("sensitivity")),
                        "Give “sensitivity” or “threshold”, not both.")
                .rule(Screenshot::check)
                .file("path", NamedFile.Use.COMPARES)
                .targetsIn("crop", "crop.targets")
                .shownIn("annotations.label", "annotations.text")
                .says(fields -> "Take the screenshot " + fields.text("path"));
    }

    private static void check(Fields fields) {
        subject(fields);
    }

    private static Subject subject(Fields fields) {
        return new Subject(
                fields.flag("fullPage"),
                Crop.of(fields),
                fields.targets("mask"),
                Annotation.listed(fields, "annotations"),
                fields.flag("pointer"),
                !fields.text("path").matches("(?is).*\\.png"));
    }

    public static Allowance allowance(Fields fields) {
        return new Allowance(
                fields.has("threshold")
                        ? Sensitivity.threshold(fields.number("threshold"))
                        : Sensitivity.named(fields.text("sensitivity")),
                fields.number("maxVariation"),
                fields.groups("ignore").stream().map(Crop::rectangle).toList());
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Path file = Sites.fileOf(step.project(), step.step(), fields.text("path"));
        String name = step.project().show(file);
        String overwrite = fields.optionalText("overwrite").orElse("");
        if (overwrite.equals("false") && Files.exists(file) && !DraftPicture.isAt(file)) {
            step.skip(name + " exists, and “overwrite” is false.");
            return;
        }
        step.requirePage();
        Subject subject = subject(fields);
        subject.await(step);
        Allowance allowance = allowance(fields);
        CaptureLoop.Outcome outcome = CaptureLoop.hold(step, subject, file, allowance, fields.integer("timeout", 0));
        Optional<PictureChange> change = PictureFiles.save(step, file, outcome, allowance);
        if (change.isPresent()) {
            report(step, name, change.get(), overwrite);
        } else if (outcome.verdict() != null && !outcome.verdict().summary().isEmpty()) {
            step.warn(outcome.verdict().summary());
        }
    }

    private static void report(StepContext step, String name, PictureChange change, String overwrite)
            throws IOException {
        boolean mayReplace = overwrite.equals("true") || overwrite.equals("aboveVariation");
        boolean isNew = change.kind() == PictureChange.Kind.MISSING;
        String changed = name + " has changed. " + change.summary();
        if (!isNew && !mayReplace && step.options().is(RunOptions.Flag.UPDATE)) {
            DeferredUpdate.of(
                    step,
                    own -> {
                        PictureFiles.settle(own, change, true);
                        own.warn(changed + " The picture was replaced.");
                    },
                    own -> {
                        own.picture(change);
                        own.warn(changed + " It was not replaced, since the test failed.");
                    });
            return;
        }
        boolean isDraft = isNew && DraftPicture.isAt(change.baseline());
        if (isDraft && !step.options().is(RunOptions.Flag.FROZEN)) {
            DeferredUpdate.of(
                    step,
                    own -> {
                        PictureFiles.settle(own, change, true);
                        own.log("The draft of " + name + " was replaced.");
                    },
                    own -> own.log(name + " stays a draft, since the test failed."));
            return;
        }
        boolean waits = PictureFiles.settle(step, change, mayReplace);
        boolean refreshing = step.options().is(RunOptions.Flag.REFRESH);
        if (isNew && waits && !overwrite.equals("true")) {
            step.failAsStale(
                    name
                            + (refreshing
                                    ? " is new."
                                    : (isDraft ? " is only a draft" : " does not exist")
                                            + ", and a frozen run creates nothing. Accept it with “rehearse approve”, or run once without --frozen, and commit it."),
                    Stale.PICTURES);
        } else if (isNew) {
            step.log(name + " is new.");
        } else if (waits && !mayReplace) {
            boolean showsTime = change.summary().matches("(?s).*(\\d:\\d\\d|\\bago\\b).*");
            step.failAsStale(
                    changed
                            + (refreshing
                                    ? ""
                                    : " If that is right, accept it in the studio or with “rehearse approve”.")
                            + (showsTime
                                    ? " A time that changes with every run can be hidden with “mask”, or left out with “ignore”."
                                    : ""),
                    Stale.PICTURES);
        } else if (overwrite.equals("true")) {
            step.log(changed);
        } else {
            step.warn(changed + (waits ? "" : " The picture was replaced."));
        }
    }
}
