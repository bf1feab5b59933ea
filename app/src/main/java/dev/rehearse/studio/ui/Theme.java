package dev.rehearse.studio.ui;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.text.Font;

/** The studio's light and dark looks. */
public final class Theme {
    private static final String FONTS = "/com/formdev/flatlaf/fonts/inter/Inter-";

    private Theme() {}

    /** The same typeface on every system, so that layouts that fit here fit there. */
    public static void loadFonts() {
        for (String face : List.of("Regular", "Bold", "Italic")) {
            Optional.ofNullable(Theme.class.getResource(FONTS + face + ".otf"))
                    .ifPresent(font -> Font.loadFont(font.toExternalForm(), 13));
        }
    }

    /** Must be called before the first control is made, or JavaFX loads its own theme first. */
    public static void apply(Scene scene, boolean dark) {
        // Only AtlantaFX's stylesheets are used: its classes need a newer Java than Rehearse does.
        Application.setUserAgentStylesheet(
                address("/atlantafx/base/theme/primer-" + (dark ? "dark" : "light") + ".bss"));
        scene.getStylesheets()
                .setAll(address(dark ? "dark.css" : "light.css"), address("controls.css"), address("studio.css"));
    }

    public static Image icon(int size) {
        return new Image(address("rehearse-" + size + ".png"));
    }

    private static String address(String resource) {
        return Objects.requireNonNull(Theme.class.getResource(resource), resource)
                .toExternalForm();
    }
}
