package dev.rehearse.studio.shell;

import dev.rehearse.studio.state.Preferences;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Remembers the window's size and place, and keeps it on a screen that is still there. */
final class WindowPlace {
    private static final int TITLE_BAR = 30;
    private static final int MOST_PIXELS = 100_000;
    private static final int MOST_REQUESTS = 3;

    private WindowPlace() {}

    /** Places the window, and gives an empty scene of its size. */
    static Scene restore(Stage stage, Preferences preferences) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Dimension2D usual = usualSize(screen);
        double width = usual.getWidth();
        double height = usual.getHeight();
        double[] stored = preferences.window().sides().stream()
                .filter(side -> Math.abs(side) < MOST_PIXELS)
                .mapToDouble(Integer::doubleValue)
                .toArray();
        boolean usable = stored.length == 4
                && stored[2] > 0
                && stored[3] > 0
                && !Screen.getScreensForRectangle(stored[0] + 50, stored[1], 200, 40)
                        .isEmpty();
        stage.setMinWidth(Math.min(1080, width));
        stage.setMinHeight(Math.min(600, height));
        stage.setX(usable ? stored[0] : screen.getMinX() + (screen.getWidth() - width) / 2);
        stage.setY(usable ? stored[1] : screen.getMinY() + (screen.getHeight() - height - TITLE_BAR) / 2);
        if (preferences.window().maximized()) {
            stage.setMaximized(true);
        }
        Scene scene = new Scene(new Group(), usable ? stored[2] : width, usable ? stored[3] : height);
        insistOnSize(stage, scene);
        return scene;
    }

    /**
     * On X11, JavaFX may shrink its first window to the least size when it learns how wide the frame is. Until the writer
     * uses the window, the size is asked for again.
     */
    private static void insistOnSize(Stage stage, Scene scene) {
        double width = scene.getWidth();
        double height = scene.getHeight();
        AtomicInteger requestsLeft = new AtomicInteger(MOST_REQUESTS);
        PauseTransition quiet = new PauseTransition(Duration.millis(60));
        quiet.setOnFinished(event -> {
            boolean shrunk = stage.getWidth() <= stage.getMinWidth() && stage.getHeight() <= stage.getMinHeight();
            if (shrunk && requestsLeft.getAndDecrement() > 0) {
                stage.setWidth(width + Math.max(0, stage.getWidth() - scene.getWidth()));
                stage.setHeight(height + Math.max(0, stage.getHeight() - scene.getHeight()));
            }
        });
        Stream.of(stage.widthProperty(), stage.heightProperty(), scene.widthProperty(), scene.heightProperty())
                .forEach(length -> length.subscribe((before, now) -> quiet.playFromStart()));
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> requestsLeft.set(0));
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> requestsLeft.set(0));
    }

    /** Four panes side by side need room: all of a laptop's screen, and most of a larger one. */
    static Dimension2D usualSize(Rectangle2D screen) {
        return new Dimension2D(share(screen.getWidth(), 1600, 2400), share(screen.getHeight() - TITLE_BAR, 960, 1400));
    }

    private static double share(double room, double least, double most) {
        return Math.min(room, Math.max(least, Math.min(most, Math.rint(0.9 * room))));
    }

    static void remember(Stage stage, Preferences preferences) {
        Scene scene = stage.getScene();
        List<Integer> sides = stage.isMaximized() || stage.isIconified()
                ? preferences.window().sides()
                : Stream.of(stage.getX(), stage.getY(), scene.getWidth(), scene.getHeight())
                        .map(side -> (int) Math.round(side))
                        .toList();
        preferences.setWindow(new Preferences.WindowBounds(sides, stage.isMaximized()));
    }
}
