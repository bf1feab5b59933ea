package dev.rehearse.studio.shell;

import dev.rehearse.log.Log;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Sheets;
import dev.rehearse.studio.ui.Theme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The window. It shows the welcome screen or one project, and is where the writer goes from one to the other. */
public final class Studio {
    private final Stage stage;
    private final BorderPane frame = new BorderPane();
    private final Services services;
    final Preferences preferences;
    private final Menus menus;
    private final Subscription themed;
    private @Nullable WorkspaceView view;
    private boolean reporting;

    /** @param configuration the folder for the writer's preferences and unsaved text */
    public Studio(Stage stage, Path configuration, Desktop desktop) {
        this.stage = stage;
        Background background = new Background(Platform::runLater, this::report);
        Background.TaskQueue disk = background.queue("disk");
        preferences = new Preferences(configuration, disk, this::tell);
        Scene scene = WindowPlace.restore(stage, preferences);
        themed = preferences.dark.subscribe(dark -> Theme.apply(scene, dark));
        Sheets sheets = new Sheets(frame);
        scene.setRoot(sheets);
        services = new Services(preferences, background, disk, sheets, desktop);
        menus = new Menus(scene, sheets);
        frame.setTop(menus.bar());
        stage.setScene(scene);
        stage.setTitle("Rehearse");
        Stream.of(32, 128, 256).map(Theme::icon).forEach(stage.getIcons()::add);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.focusedProperty()
                .subscribe(focused -> workspace().filter(any -> focused).ifPresent(Workspace::returnedTo));
        stage.focusedProperty().subscribe(this::repaint);
    }

    /** On X11 without a compositor, JavaFX leaves blank what the browser's window covered. A new fill redraws it all. */
    private void repaint() {
        Scene scene = stage.getScene();
        if (scene != null) {
            scene.setFill(Color.WHITE.equals(scene.getFill()) ? Color.SNOW : Color.WHITE);
        }
    }

    /** Shows the window with a file or folder, or else with the project that was open when the studio last ended. */
    public void start(Optional<Path> path) {

        path.or(() -> preferences.lastProject().filter(Files::isDirectory)).ifPresentOrElse(this::open, this::welcome);
        stage.show();
    }

    Optional<Workspace> workspace() {
        return Optional.ofNullable(view).map(WorkspaceView::workspace);
    }

    void open(Path path) {
        open(path, opened -> {});
    }

    /** Opens a folder as a project, and records its first guide. */
    void recordIn(Path folder) {
        open(folder, Workspace::recordNewGuide);
    }

    /** Opens a folder as a project, or a file with the project that it belongs to. */
    void open(Path given, Consumer<Workspace> then) {
        Path path = given.toAbsolutePath().normalize();
        services.disk()
                .get(
                        () -> Workspace.Found.at(path, preferences),
                        found -> {
                            Optional<Workspace> same = workspace()
                                    .filter(open -> open.root.equals(
                                                    found.settings().project().root())
                                            || (found.file().isPresent() && path.startsWith(open.root)));
                            same.ifPresentOrElse(
                                    open -> {
                                        found.file().ifPresent(open.opener::open);
                                        then.accept(open);
                                    },
                                    () -> closeProject(() -> then.accept(show(found))));
                        },
                        error -> {
                            preferences.forget(path);
                            if (view == null) {
                                welcome();
                            }
                            services.sheets().fail(path.getFileName() + " cannot be opened", error);
                        });
    }

    private Workspace show(Workspace.Found found) {
        Workspace workspace = new Workspace(found, services);
        WorkspaceView shown = new WorkspaceView(workspace, services, menus::palette);
        view = shown;
        frame.setCenter(shown);
        menus.show(new WindowCommands(this, services, menus).around(shown.commands()));
        stage.setTitle(workspace.root.getFileName() + " – Rehearse");
        preferences.opened(workspace.root);
        workspace.restore(found);
        return workspace;
    }

    private void welcome() {
        WindowCommands commands = new WindowCommands(this, services, menus);
        frame.setCenter(new WelcomeView(preferences.recent(), commands, this::open));
        menus.show(commands.around(Map.of()));
        stage.setTitle("Rehearse");
    }

    void backToWelcome() {
        closeProject(() -> {
            preferences.closedProject();
            welcome();
        });
    }

    /** Runs {@code then} unless the writer decides to stay. */
    private void closeProject(Runnable then) {
        WorkspaceView closing = view;
        if (closing == null) {
            then.run();
            return;
        }
        closing.workspace()
                .close(
                        () -> {
                            closing.dispose();
                            services.sheets().dismissMessage();
                            view = null;
                            menus.show(Map.of());
                            frame.setCenter(Controls.emptyState(Feather.LOADER, "Closing the project…", ""));
                        },
                        then);
    }

    void quit() {
        closeProject(() -> {
            WindowPlace.remember(stage, preferences);
            themed.unsubscribe();
            preferences.flush(stage::hide);
        });
    }

    private void tell(String message) {
        services.sheets().tell(message);
    }

    /** Shows a failure that nothing else has handled. Only one is shown at a time, since one fault often repeats. */
    public void report(Throwable error) {
        Log.error("Something went wrong in the studio.", error);
        if (!reporting) {
            reporting = true;
            Platform.runLater(() -> services.sheets()
                    .ask(
                            "Something went wrong in Rehearse",
                            "Your text is safe. If this happens again, please send the log to Rehearse’s developers. It is under Help > Show the log.",
                            Log.trace(error),
                            new Choice("OK", () -> reporting = false)));
        }
    }
}
