package dev.rehearse.studio;

import dev.rehearse.cli.StudioLauncher;
import dev.rehearse.data.Yaml;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.shell.Studio;
import dev.rehearse.studio.shell.SystemDesktop;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Theme;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Opens the studio for the command line. It is no {@link Application}, so that JavaFX may be on the class path. */
public final class Launcher implements StudioLauncher {
    /** Held, since a logger that nobody holds forgets its level. It warns at each start about the class path. */
    private static final java.util.logging.Logger TOOLKIT = java.util.logging.Logger.getLogger("javafx");

    @Override
    public int open(@Nullable Path path) {
        TOOLKIT.setLevel(java.util.logging.Level.SEVERE);
        System.setProperty("prism.lcdtext", "false");
        // The catalogue of actions is built on another core while JavaFX starts.
        Threads.start(
                "catalogue",
                () -> Actions.CATALOGUE.read(Yaml.readStep("click: Save", 1), Location.of(Path.of(""), 1)));
        Threads.start("preferences", Preferences::prepare);
        Application.launch(App.class, path == null ? new String[0] : new String[] {path.toString()});
        return 0;
    }

    /** What JavaFX starts. */
    public static final class App extends Application {
        @Override
        public void start(Stage stage) {
            Theme.loadFonts();
            Studio studio = new Studio(stage, Preferences.usualFolder(), new SystemDesktop(stage, getHostServices()));
            Thread.setDefaultUncaughtExceptionHandler((thread, error) -> Platform.runLater(() -> studio.report(error)));
            studio.start(getParameters().getRaw().stream().findFirst().map(Path::of));
        }
    }
}
