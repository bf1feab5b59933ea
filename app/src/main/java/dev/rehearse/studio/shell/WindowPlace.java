package dev.rehearse.studio.shell;

import dev.rehearse.studio.state.Store;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Remembers the window's size and place, and keeps it on a screen that is still there. */
final class WindowPlace {
    private WindowPlace() {}

    static void restore(Stage stage, Store store) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.min(1440, screen.getWidth());
        double height = Math.min(900, screen.getHeight());
        double[] stored = store.texts("window").stream()
                .filter(text -> text.matches("-?\\d{1,6}"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        boolean usable = stored.length == 4
                && stored[2] > 0
                && stored[3] > 0
                && !Screen.getScreensForRectangle(stored[0] + 50, stored[1], 200, 40)
                        .isEmpty();
        stage.setMinWidth(Math.min(900, width));
        stage.setMinHeight(Math.min(560, height));
        stage.setX(usable ? stored[0] : screen.getMinX() + (screen.getWidth() - width) / 2);
        stage.setY(usable ? stored[1] : screen.getMinY() + (screen.getHeight() - height) / 2);
        stage.setWidth(usable ? stored[2] : width);
        stage.setHeight(usable ? stored[3] : height);
        stage.setMaximized(store.text("maximized", "").equals("true"));
    }

    static void remember(Stage stage, Store store) {
        store.put("maximized", stage.isMaximized());
        if (!stage.isMaximized() && !stage.isIconified()) {
            store.put(
                    "window",
                    Stream.of(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight())
                            .map(Math::round)
                            .toList());
        }
    }
}
