package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.run.Moment;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.ui.Command;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import org.kordamp.ikonli.feather.Feather;

/** The Run menu. */
final class RunCommands {
    final Command run;
    final Command runAll;
    final Command step;
    final Command pause;
    final Command stop;
    final Command review;
    private final Workspace workspace;
    private final BooleanBinding ready;

    RunCommands(Workspace workspace) {
        this.workspace = workspace;
        ObjectProperty<RunViewModel.State> state = workspace.run.state;
        BooleanBinding idle = workspace.run.free;
        ready = idle.and(workspace.documents.activeProperty().isNotNull());
        BooleanBinding readyOrPaused = ready.or(state.isEqualTo(RunViewModel.State.PAUSED));
        run = Command.of("Run the guide, or continue", Feather.PLAY, "F5", workspace.launches::runOrContinue)
                .when(readyOrPaused);
        runAll = Command.of(
                        "Run all guides",
                        Feather.FAST_FORWARD,
                        "Shortcut+F5",
                        () -> workspace.launches.path(workspace.root))
                .when(idle);
        step = Command.of("Run the next step", Feather.SKIP_FORWARD, "F10", workspace.launches::step)
                .when(readyOrPaused);
        pause = Command.of("Pause the run", Feather.PAUSE, "F6", workspace.run::pause)
                .when(state.isEqualTo(RunViewModel.State.RUNNING));
        review = Command.toggle("Review pictures", Feather.IMAGE, "Shortcut+Shift+Y", workspace.review.shown);
        stop = Command.of("Stop the run", Feather.SQUARE, "Shift+F5", workspace.run::stop)
                .when(state.isNotEqualTo(RunViewModel.State.IDLE));
    }

    List<List<Command>> menu(Remedies remedies) {
        OpenDocuments documents = workspace.documents;
        return List.of(
                List.of(
                        run,
                        runAll,
                        part("Run this test", "Shortcut+Shift+F5", RunScope::test),
                        part("Run up to here", "F8", RunScope::upTo),
                        part("Run from here", "Shift+F8", RunScope::from),
                        part("Run only this step", "Shortcut+F8", RunScope::step)),
                List.of(step, pause, stop),
                List.of(
                        review,
                        afterFailure(
                                "Fix step and sentence",
                                Feather.TOOL,
                                "Shortcut+Shift+X",
                                failed -> failed.proposal().isPresent(),
                                remedies::fix),
                        afterFailure(
                                "Retry and continue",
                                Feather.ROTATE_CW,
                                "Shortcut+F10",
                                failed -> failed.mark() != null,
                                failed -> workspace.launches.retry(failed, true))),
                List.of(
                        Command.of(
                                        "Set or remove breakpoint",
                                        Feather.CIRCLE,
                                        "F9",
                                        () -> documents
                                                .active()
                                                .ifPresent(document ->
                                                        workspace.run.toggleBreakpoint(document, document.caret())))
                                .when(documents.activeProperty().isNotNull()),
                        Command.toggle("Slow motion", Feather.WATCH, "Shift+F6", workspace.run.slowMotion),
                        Command.toggle(
                                "Run commands without asking",
                                Feather.TERMINAL,
                                "Shortcut+Shift+F9",
                                workspace.trust.trusted)));
    }

    private Command afterFailure(
            String title, Feather icon, String shortcut, Predicate<Moment> applies, Consumer<Moment> action) {
        return Command.of(
                        title,
                        icon,
                        shortcut,
                        () -> Optional.ofNullable(workspace.run.failure.get()).ifPresent(action))
                .when(workspace.run.failure.map(applies::test).orElse(false));
    }

    private Command part(String title, String shortcut, BiFunction<Analysis, Integer, Optional<RunScope>> scope) {
        return Command.of(title, null, shortcut, () -> workspace.launches.atCaret(scope))
                .when(ready);
    }
}
