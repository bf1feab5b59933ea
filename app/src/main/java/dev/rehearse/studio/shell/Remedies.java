package dev.rehearse.studio.shell;

import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.record.Repairs;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.Moment;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import java.util.ArrayList;
import java.util.List;

/** What the writer can do about a row of the timeline. */
final class Remedies {
    private final OpenDocuments documents;
    private final Repairs repairs;
    private final Launches launches;
    private final Picking pointer;
    private final Reviewing review;
    private final Prompts prompts;

    Remedies(
            OpenDocuments documents,
            Repairs repairs,
            Launches launches,
            Picking pointer,
            Reviewing review,
            Prompts prompts) {
        this.documents = documents;
        this.repairs = repairs;
        this.launches = launches;
        this.pointer = pointer;
        this.review = review;
        this.prompts = prompts;
    }

    void fix(Moment failed) {
        failed.proposal().ifPresent(proposal -> fix(failed, proposal));
    }

    private void fix(Moment failed, Proposal proposal) {
        repairs.fix(
                failed,
                proposal,
                () -> prompts.tell(
                        "The guide now says " + proposal.to().describe() + ".",
                        new Choice("Continue the run", () -> launches.retry(failed, true))));
    }

    private void fixByPointing(Moment failed, Target lost) {
        pointer.pick(picked -> fix(failed, new Proposal(lost, picked)));
    }

    void reveal(Moment moment) {
        Mark mark = moment.mark();
        if (mark == null || mark.isGone()) {
            documents.reveal(moment.place());
        } else {
            documents.show(moment.place().file(), document -> document.select(mark.start(), mark.start(), true));
        }
    }

    /** The best first. */
    List<Choice> of(Moment moment) {
        List<Choice> choices = new ArrayList<>();
        moment.result()
                .flatMap(result -> result.pictures().stream().findFirst())
                .ifPresent(picture -> choices.add(new Choice("Review the picture", () -> review.show(picture))));
        if (moment.kind() == Mark.Kind.FAIL && moment.mark() != null) {
            moment.proposal().ifPresent(any -> choices.add(new Choice("Fix step and sentence", () -> fix(moment))));
            moment.target()
                    .ifPresent(lost -> choices.add(new Choice("Fix by pointing", () -> fixByPointing(moment, lost))));
            choices.add(new Choice("Retry and continue", () -> launches.retry(moment, true)));
            choices.add(new Choice("Retry", () -> launches.retry(moment, false)));
        }
        return choices;
    }
}
