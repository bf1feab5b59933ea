package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.run.Moment;
import dev.rehearse.studio.ui.Choice;
import java.util.ArrayList;
import java.util.List;

/** What the writer can do about a row of the timeline. */
final class Remedies {
    private final Workspace workspace;

    Remedies(Workspace workspace) {
        this.workspace = workspace;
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
        if (moment.kind() == Mark.Kind.FAIL && moment.mark() != null) {
            choices.add(new Choice("Retry and continue", () -> workspace.launches.retry(moment, true)));
            choices.add(new Choice("Retry", () -> workspace.launches.retry(moment, false)));
        }
        return choices;
    }
}
