package dev.rehearse.studio.shell;

import dev.rehearse.plan.Target;
import dev.rehearse.result.Correction;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.StepResult;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.record.Repairs;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the writer can do about a row of the timeline. */
final class Remedies {
    private final OpenDocuments documents;
    private final Repairs repairs;
    private final Launches launches;
    private final Picking pointer;
    private final Reviewing review;
    private final Refreshing refreshing;
    private final Prompts prompts;

    Remedies(
            OpenDocuments documents,
            Repairs repairs,
            Launches launches,
            Picking pointer,
            Reviewing review,
            Refreshing refreshing,
            Prompts prompts) {
        this.refreshing = refreshing;
        this.documents = documents;
        this.repairs = repairs;
        this.launches = launches;
        this.pointer = pointer;
        this.review = review;
        this.prompts = prompts;
    }

    void fix(TimelineRow failed) {
        failed.proposal().ifPresent(proposal -> fix(failed, proposal));
    }

    private void fix(TimelineRow failed, Proposal proposal) {
        repairs.fix(
                failed,
                proposal,
                refreshing.isStopped()
                        ? refreshing::goOn
                        : () -> prompts.tell(
                                "The guide now says " + proposal.to().describe() + ".",
                                new Choice("Continue the run", () -> launches.retry(failed, true))));
    }

    private void fixByPointing(TimelineRow failed, Target lost) {
        pointer.pick(picked -> fix(failed, new Proposal(lost, picked)));
    }

    private void correct(TimelineRow row, Correction correction) {
        documents.show(row.place().file(), document -> {
            if (!document.correct(correction)) {
                prompts.tell("The guide has changed since it ran. Run it again.");
            }
        });
    }

    private void expectError(TimelineRow refused) {
        repairs.expectError(
                refused,
                () -> prompts.tell(
                        "The step now expects the error.", new Choice("Run again", launches::runOrContinue)));
    }

    void reveal(TimelineRow row) {
        Mark mark = row.mark();
        if (mark == null || mark.isGone()) {
            documents.reveal(row.place());
        } else {
            documents.show(row.place().file(), document -> document.select(mark.start(), mark.start(), true));
        }
    }

    /** The best first. */
    List<Choice> of(TimelineRow row) {
        List<Choice> choices = new ArrayList<>();
        row.result()
                .flatMap(result -> result.pictures().stream().findFirst())
                .ifPresent(picture -> choices.add(new Choice("Review the picture", () -> review.show(picture))));
        row.result().map(StepResult::corrections).orElse(List.of()).stream()
                .collect(Collectors.groupingBy(Correction::side, TreeMap::new, Collectors.toList()))
                .forEach((side, own) -> choices.add(new Choice(side.title(), () -> correct(row, own.get(0)))));
        if (row.mayExpectError()) {
            choices.add(new Choice("This error is expected", () -> expectError(row)));
        }
        if (row.kind() == Mark.Kind.FAIL && row.result().map(StepResult::stale).isPresent()) {
            if (choices.isEmpty()) {
                choices.add(new Choice("Review the changes", () -> review.shown.set(true)));
            }
            // Its test went on, so the page is no longer as the step had it.
            choices.add(new Choice("Run again", () -> launches.path(row.place().file())));
        } else if (row.kind() == Mark.Kind.FAIL && row.mark() != null) {
            row.proposal().ifPresent(any -> choices.add(new Choice("Fix step and sentence", () -> fix(row))));
            row.target().ifPresent(lost -> choices.add(new Choice("Fix by pointing", () -> fixByPointing(row, lost))));
            if (refreshing.isStopped()) {
                choices.add(new Choice("Record the missing steps", () -> refreshing.recordBefore(row)));
                choices.add(new Choice("Go on with the refresh", refreshing::goOn));
            } else {
                choices.add(new Choice("Retry and continue", () -> launches.retry(row, true)));
                choices.add(new Choice("Retry", () -> launches.retry(row, false)));
            }
        }
        return choices;
    }
}
