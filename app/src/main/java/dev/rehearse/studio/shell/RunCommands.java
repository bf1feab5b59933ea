package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.run.Trust;
import dev.rehearse.studio.ui.Command;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import org.kordamp.ikonli.feather.Feather;

/** The Run menu. */
final class RunCommands {
    final Command run;
    final Command runAll;
    final Command refresh;
    final Command step;
    final Command pause;
    final Command stop;
    final Command review;
    private final RunViewModel model;
    private final Launches launches;
    private final OpenDocuments documents;
    private final Trust trust;

    private final BooleanBinding ready;

    RunCommands(
            RunViewModel model,
            Launches launches,
            OpenDocuments documents,
            Trust trust,
            Path root,
            Refreshing refreshing,
            BooleanProperty reviewing) {
        this.model = model;
        this.launches = launches;
        this.documents = documents;
        this.trust = trust;
        ObjectProperty<RunViewModel.State> state = model.state;
        BooleanBinding idle = model.free;
        ready = idle.and(documents.activeProperty().isNotNull());
        BooleanBinding readyOrPaused = ready.or(state.isEqualTo(RunViewModel.State.PAUSED));
        run = Command.of("Run the guide, or continue", Feather.PLAY, "F5", launches::runOrContinue)
                .when(readyOrPaused);
        runAll = Command.of("Run all guides", Feather.FAST_FORWARD, "Shortcut+F5", () -> launches.path(root))
                .when(idle);
        refresh = Command.of("Refresh guides", Feather.REFRESH_CW, "Shortcut+Shift+F10", () -> refreshing.start(root))
                .when(idle);
        step = Command.of("Run the next step", Feather.SKIP_FORWARD, "F10", launches::step)
                .when(readyOrPaused);
        pause = Command.of("Pause the run", Feather.PAUSE, "F6", model::pause)
                .when(state.isEqualTo(RunViewModel.State.RUNNING));
        review = Command.toggle("Review changes", Feather.IMAGE, "Shortcut+Shift+Y", reviewing);
        stop = Command.of("Stop the run", Feather.SQUARE, "Shift+F5", model::stop)
                .when(state.isNotEqualTo(RunViewModel.State.IDLE));
    }

    List<List<Command>> menu(Remedies remedies) {

        return List.of(
                List.of(
                        run,
                        runAll,
                        refresh,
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
                                failed -> launches.retry(failed, true))),
                List.of(
                        Command.of(
                                        "Set or remove breakpoint",
                                        Feather.CIRCLE,
                                        "F9",
                                        () -> documents
                                                .active()
                                                .ifPresent(
                                                        document -> model.toggleBreakpoint(document, document.caret())))
                                .when(documents.activeProperty().isNotNull()),
                        Command.toggle("Slow motion", Feather.WATCH, "Shift+F6", model.slowMotion),
                        Command.toggle(
                                "Run commands without asking", Feather.TERMINAL, "Shortcut+Shift+F9", trust.trusted)));
    }

    private Command afterFailure(
            String title, Feather icon, String shortcut, Predicate<TimelineRow> applies, Consumer<TimelineRow> action) {
        return Command.of(
                        title,
                        icon,
                        shortcut,
                        () -> Optional.ofNullable(model.failure.get()).ifPresent(action))
                .when(model.failure.map(applies::test).orElse(false));
    }

    private Command part(String title, String shortcut, BiFunction<Analysis, Integer, Optional<RunScope>> scope) {
        return Command.of(title, null, shortcut, () -> launches.atCaret(scope)).when(ready);
    }
}
