package dev.rehearse.compat.jsbehave;

import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;

/** Has each failure's picture copied to where the variables {@code screenshotDirectory} and {@code screenshotOnFailure} say. */
final class PictureFailures implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(BehaveReader.PICTURES, "Scripts", "Saves failures' pictures as jsbehave does.")
                .example(BehaveReader.PICTURES + ": {}")
                .traits(ActionSpec.Trait.INTERNAL, ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .says(fields -> "Begin the file");
    }

    @Override
    public void run(StepContext step) {
        if (step.resources(Copier.class).isEmpty()) {
            step.keep(new Copier());
        }
    }

    private static final class Copier implements TestResource {
        @Override
        public boolean isHandedOn() {
            return true;
        }

        @Override
        public void afterFailure(StepContext step, String testId, Path picture) throws IOException {
            if (step.variables().get("screenshotOnFailure").orElse("true").equals("true")) {
                String name = "test_" + testId + "_failure_" + step.sessions().currentName();
                Path file = TestFormats.configs(step.project())
                        .workingFolder()
                        .resolve(step.variables().get("screenshotDirectory").orElse("."))
                        .resolve(step.secrets().hide(name).replaceAll("[^\\p{L}\\p{N}-]", "_") + ".png");
                AtomicFile.copy(picture, step.output(file.toString()));
            }
        }
    }
}
