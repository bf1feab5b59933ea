package dev.rehearse.studio.shell;

import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.Obstacle;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.record.RecordViewModel;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.ui.Prompts;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Platform;

/** Takes the writer through a refresh: the run, each place that needs them, and the review. */
final class Refreshing {
    private final Launches launches;
    private final RunViewModel run;
    private final Reviewing review;
    private final RecordViewModel recording;
    private final OpenDocuments documents;
    private final Prompts prompts;
    private boolean recordsMissingSteps;

    Refreshing(
            Launches launches,
            RunViewModel run,
            Reviewing review,
            RecordViewModel recording,
            OpenDocuments documents,
            Prompts prompts) {
        this.launches = launches;
        this.run = run;
        this.review = review;
        this.recording = recording;
        this.documents = documents;
        this.prompts = prompts;
        review.setOnOpen(this::openAt);
        run.free.subscribe((before, free) -> {
            if (free && recordsMissingSteps) {
                recordsMissingSteps = false;
                Platform.runLater(this::goOn);
            }
        });
    }

    void start(Path fileOrFolder) {
        launches.refresh(List.of(fileOrFolder), this::ended);
    }

    /** Whether the browser stands where a refresh stopped. */
    boolean isStopped() {
        return run.wasRefresh() && !review.model.unfinishedGuides().isEmpty();
    }

    /** Refreshes the guides that have not reached their end. */
    void goOn() {
        launches.refresh(
                review.model.unfinishedGuides().stream()
                        .filter(file -> !file.endsWith(Project.FILE_NAME))
                        .toList(),
                this::ended);
    }

    private void ended(RunResult result) {
        review.model.whenListed(() -> {
            if (review.model.pendingCountProperty().get() > 0) {
                review.shown.set(true);
            } else if (result.status().passed()) {
                prompts.tell("The guides are up to date.");
            }
        });
    }

    private void openAt(Obstacle obstacle) {
        review.shown.set(false);
        // Its remedies are for a page that is about to be replaced.
        run.timeline.selected.set(null);
        documents.reveal(obstacle.place());
        launches.refresh(obstacle.test(), result -> {
            if (result.tests().stream().allMatch(TestResult::reachedItsEnd)) {
                ended(result);
            }
        });
    }

    /** Records on the page as the refresh left it, in front of the instruction that failed. */
    void recordBefore(TimelineRow failed) {
        documents.show(
                failed.place().file(),
                document -> document.whenAnalysed(analysis -> failed.stepIn(analysis)
                        .ifPresent(step -> {
                            Guide guide = Guides.of(analysis.file());
                            int start = step.location().start();
                            int instruction = guide.root()
                                    .at(start)
                                    .ancestors()
                                    .filter(node -> node.is(GuideNode.Kind.ITEM))
                                    .findFirst()
                                    .map(GuideNode::start)
                                    .or(() -> guide.statements()
                                            .at(start)
                                            .map(statement -> Math.min(
                                                    start, statement.sentence().start())))
                                    .orElse(start);
                            recordsMissingSteps = true;
                            recording.start(
                                    document,
                                    analysis.file()
                                            .text()
                                            .substring(0, instruction)
                                            .stripTrailing()
                                            .length(),
                                    null);
                        })));
    }
}
