package dev.rehearse.studio.shell;

import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Theme;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What the studio shows while no project is open. */
final class WelcomeView extends VBox {
    private static final int MOST_RECENT = 5;

    WelcomeView(List<Path> recent, WindowCommands commands, Consumer<Path> open) {
        getStyleClass().add("welcome");
        ImageView icon = new ImageView(Theme.icon(256));
        icon.setFitWidth(76);
        icon.setFitHeight(76);
        HBox ways = Controls.styled(
                new HBox(
                        way(
                                Feather.BOOK_OPEN,
                                "Try the sample",
                                "Run three guides for a small app, then change the app and see one go stale.",
                                commands::openSample),
                        way(
                                Feather.DISC,
                                "Record a guide",
                                "Choose a folder and click through your own app. Rehearse writes the steps.",
                                commands::recordFirst),
                        way(
                                Feather.FOLDER,
                                "Open a folder",
                                "Work on Markdown guides that you already have, and add tests to them.",
                                commands::openFolder)),
                "ways");
        getChildren()
                .addAll(
                        icon,
                        Controls.label("Rehearse", "name"),
                        Controls.label("Click through your app once. Get a guide that tests itself.", "claim"),
                        ways);
        if (!recent.isEmpty()) {
            VBox list = Controls.styled(new VBox(Controls.label("Recent projects", "pane-title")), "recent");
            recent.stream()
                    .limit(MOST_RECENT)
                    .forEach(path -> list.getChildren()
                            .add(Controls.row(
                                    Controls.button(
                                            String.valueOf(path.getFileName()),
                                            Feather.FOLDER,
                                            () -> open.accept(path),
                                            "tool"),
                                    Controls.label(path.toString(), "fine"))));
            getChildren().add(list);
        }
    }

    private static Button way(Feather glyph, String title, String words, Runnable action) {
        Button button = Controls.button("", action, "way");
        VBox content = new VBox(
                Controls.icon(glyph, "large"), Controls.label(title, "strong"), Controls.paragraph(words, "muted"));
        button.setGraphic(Controls.styled(content, "words"));
        button.setAccessibleText(title);
        button.setAccessibleHelp(words);
        return button;
    }
}
