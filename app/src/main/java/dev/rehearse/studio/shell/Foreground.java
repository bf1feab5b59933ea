package dev.rehearse.studio.shell;

import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.run.RunViewModel;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.stage.Stage;

/**
 * Brings the studio back when it is the writer's turn. With each step the browser covers it and takes the keyboard, where
 * F5 would reload the page instead of continuing the run.
 */
final class Foreground {
    private final Node view;
    private final RunViewModel run;

    /** Whether the writer is at work in the browser. */
    private final BooleanBinding inBrowser;

    Foreground(RunViewModel run, Picking pointer, Node view) {
        this.view = view;
        this.run = run;
        inBrowser = pointer.notice.isNotNull().or(run.lent);
    }

    void follow() {
        inBrowser.subscribe((before, now) -> comeForward());
        // A turn later, since a replay may lead straight into picking or recording.
        run.state.subscribe((before, now) -> Platform.runLater(this::comeForward));
    }

    private void comeForward() {
        if (!inBrowser.get()
                && run.state.get() != RunViewModel.State.RUNNING
                && view.getScene() != null
                && view.getScene().getWindow() instanceof Stage stage
                && !stage.isIconified()) {
            stage.toFront();
            stage.requestFocus();
        }
    }
}
