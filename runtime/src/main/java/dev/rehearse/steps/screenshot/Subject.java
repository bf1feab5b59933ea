package dev.rehearse.steps.screenshot;

import dev.rehearse.browser.PageFault;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.util.List;
import java.util.stream.Stream;

/** What a picture is of, and what is hidden in it or drawn over it. */
public record Subject(
        boolean fullPage, Crop crop, List<Target> masked, List<Annotation> annotations, boolean pointer, boolean jpeg) {
    /** Waits for every target, since a picture without its mask or its arrow would be wrong. */
    void await(StepContext step) {
        crop.targets().forEach(target -> await(step, target, false));
        try {
            masked.forEach(target -> await(step, target, true));
        } catch (StepFailure e) {
            throw new StepFailure("A mask has nothing to cover. " + e.getMessage());
        }
        annotations.forEach(annotation -> annotation.await(step));
    }

    static void await(StepContext step, Target target, boolean several) {
        try {
            if (several) {
                step.finder().some(target, Query.Purpose.POINT);
            } else {
                step.locate(target, Query.Purpose.POINT);
            }
        } catch (PageFault e) {
            // Without the proposal, which would be taken for a target of the step's own.
            throw new StepFailure(String.valueOf(e.getMessage()));
        }
    }

    /** Whether it is the viewport just as it is. */
    boolean isPlain() {
        return !fullPage && !pointer && crop.parts().isEmpty() && masked.isEmpty() && annotations.isEmpty();
    }

    /** With the annotations that earlier steps left standing, before its own. */
    Subject withStanding(StepContext step) {
        List<Annotation> all = Stream.concat(Annotate.standing(step).stream(), annotations.stream())
                .toList();
        return new Subject(fullPage, crop, masked, all, pointer, jpeg);
    }
}
