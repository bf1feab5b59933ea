package dev.rehearse.steps.video;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.input.Entries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The words that a video shows for a step. They are burnt into its frames, so no later step can take a secret back. */
final class StepCaptions {
    private final Map<Path, List<Step>> entriesByFile = new HashMap<>();

    /** Steps that a viewer sees nothing of get a caption only if the writer described them. */
    static boolean showsSomething(Step step) {
        return step.fields().has("description")
                || (step.spec().hasTarget()
                        ? !step.is(ActionSpec.Trait.WAITS)
                        : !step.is(ActionSpec.Trait.OBSERVES) && !step.targets().isEmpty());
    }

    /** As the recorder does before a picture, which is nothing for a reader to do. */
    static boolean parksThePointer(Step step) {
        return !step.is(ActionSpec.Trait.PRESSES)
                && !step.is(ActionSpec.Trait.OBSERVES)
                && !step.is(ActionSpec.Trait.CHANGES_VIEW)
                && step.fields().optionalText("selector").equals(Optional.of("html"));
    }

    /** The guide's own sentence, unless the step has a description or stands under none. */
    String of(StepContext context) {
        Step step = context.step();
        if (step.prose().isEmpty() || step.fields().has("description")) {
            return context.secrets().hide(step.sentence());
        }
        // One sentence may give a name and a password, and is shown before the password's step has run.
        entriesByFile
                .computeIfAbsent(
                        step.location().file(),
                        file -> Files.exists(file)
                                ? context.read(file)
                                        .steps()
                                        .filter(Entries::enters)
                                        .toList()
                                : List.of())
                .stream()
                .filter(other -> other.prose().equals(step.prose()))
                .flatMap(other -> Entries.secretsOf(other).stream())
                .filter(step.prose()::contains)
                .forEach(context.secrets()::add);
        return context.secrets().hide(step.prose());
    }
}
