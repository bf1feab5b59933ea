package dev.rehearse.studio.shell;

import dev.rehearse.result.Status;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Words;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;

/** The run's progress, and facts about the active file. */
final class StatusBar extends HBox {
    StatusBar(RunViewModel run, OpenDocuments documents, Command stop) {
        getStyleClass().addAll("row", "status-bar");

        BooleanBinding busy = run.state.isNotEqualTo(RunViewModel.State.IDLE);
        ProgressBar progress = Controls.styled(new ProgressBar(), "small");
        progress.setAccessibleText("Progress");
        // An undecided bar is animated, which costs a slow computer more than it tells.
        progress.progressProperty().bind(Bindings.max(0, run.progress));
        Label summary = Controls.label("", "fine");
        summary.textProperty().bind(run.summary);
        summary.graphicProperty()
                .bind(run.result.flatMap(result -> run.mended.map(mended -> Mark.Kind.of(
                                mended ? Status.PASS : result.interrupted() ? Status.SKIPPED : result.status())
                        .icon())));
        Label saved = Controls.label("", "fine");
        saved.textProperty()
                .bind(documents
                        .activeProperty()
                        .flatMap(Document::dirtyProperty)
                        .map(dirty -> dirty ? "Not saved" : "Saved"));
        Label steps = Controls.label("", "fine");
        steps.textProperty()
                .bind(documents
                        .activeProperty()
                        .flatMap(Document::analysis)
                        .map(analysis -> Words.count(analysis.steps().size(), "step")));
        getChildren()
                .addAll(
                        Controls.shownWhen(busy, progress),
                        summary,
                        Controls.shownWhen(
                                busy,
                                Controls.named(Controls.button("Cancel", stop::run, "tool", "tiny"), "Cancel the run")),
                        Controls.spacer(),
                        steps,
                        saved);
    }
}
