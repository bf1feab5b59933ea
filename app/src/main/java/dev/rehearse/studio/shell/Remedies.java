package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.run.Moment;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import java.util.ArrayList;
import java.util.List;

/** What the writer can do about a row of the timeline. */
final class Remedies {
    private final Workspace workspace;

    private final Prompts prompts;

    Remedies(Workspace workspace, Prompts prompts) {
        this.workspace = workspace;
        this.prompts = prompts;
    }

    void fix(Moment failed) {
        failed.proposal()
                .ifPresent(proposal -> workspace.repairs.fix(
                        failed,
                        proposal,
                        () -> prompts.tell(
                                "The guide now says " + proposal.to().describe() + ".",
                                new Choice("Continue the run", () -> workspace.launches.retry(failed, true)))));
    }

    void reveal(Moment moment) {
        Mark mark = moment.mark();
        if (mark == null || mark.isGone()) {
            workspace.documents.reveal(moment.place());
        } else {
            workspace.documents.show(
                    moment.place().file(), document -> document.select(mark.start(), mark.start(), true));
        }
    }

    /** The best first. */
    List<Choice> of(Moment moment) {
        List<Choice> choices = new ArrayList<>();
        moment.result()
                .flatMap(result -> result.pictures().stream().findFirst())
                .ifPresent(
                        picture -> choices.add(new Choice("Review the picture", () -> workspace.review.show(picture))));
        if (moment.kind() == Mark.Kind.FAIL && moment.mark() != null) {
            moment.proposal().ifPresent(any -> choices.add(new Choice("Fix step and sentence", () -> fix(moment))));
            choices.add(new Choice("Retry and continue", () -> workspace.launches.retry(moment, true)));
            choices.add(new Choice("Retry", () -> workspace.launches.retry(moment, false)));
        }
        return choices;
    }
}
