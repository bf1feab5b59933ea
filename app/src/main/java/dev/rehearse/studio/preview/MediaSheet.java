package dev.rehearse.studio.preview;

import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Sheets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Button;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.media.Media;
import javafx.scene.media.MediaException;
import javafx.scene.media.MediaPlayer;
import javafx.scene.media.MediaView;
import org.kordamp.ikonli.feather.Feather;

/** Shows a picture or plays a video over the window. */
public final class MediaSheet {
    private static final double WIDTH = 880;
    private static final double HEIGHT = 470;

    private MediaSheet() {}

    public static void show(Path file, Sheets sheets, Desktop desktop) {
        StackPane stage = Controls.styled(new StackPane(), "snapshot");
        stage.setPrefSize(WIDTH, HEIGHT);
        stage.setMinHeight(0);
        Button close = Controls.button("Close", () -> {});
        List<Button> buttons = new ArrayList<>(
                List.of(close, Controls.button("Open in another app", () -> desktop.open(file.toUri()))));
        Runnable stop = () -> {};
        if (FileKind.of(file) == FileKind.VIDEO) {
            stop = play(file, stage, buttons);
        } else {
            Image image = new Image(file.toUri().toString(), true);
            stage.getChildren().add(fitted(image, stage));
            image.errorProperty().subscribe(broken -> {
                if (broken) {
                    stage.getChildren()
                            .setAll(Controls.emptyState(
                                    Feather.IMAGE, "This picture cannot be shown", "Its file is missing or damaged."));
                }
            });
        }
        VBox card = Sheets.card(String.valueOf(file.getFileName()), List.of(stage), buttons);
        card.setStyle("-fx-pref-width: " + (WIDTH + 44));
        Runnable closeSheet = sheets.show(card, close, stop);
        Runnable release = stop;
        close.setOnAction(event -> {
            closeSheet.run();
            release.run();
        });
    }

    /** A picture that shrinks with the room it has, and is never enlarged. */
    public static ImageView fitted(Image image, Region room) {
        ImageView view = new ImageView(image);
        view.setPreserveRatio(true);
        view.fitWidthProperty().bind(Bindings.min(room.widthProperty(), image.widthProperty()));
        view.fitHeightProperty().bind(room.heightProperty());
        return view;
    }

    private static Runnable play(Path file, StackPane stage, List<Button> buttons) {
        Runnable explain = () -> stage.getChildren()
                .setAll(Controls.emptyState(
                        Feather.FILM,
                        "This computer cannot play the video here",
                        "Choose “Open in another app” to watch it."));
        try {
            MediaPlayer player = new MediaPlayer(new Media(file.toUri().toString()));
            MediaView view = new MediaView(player);
            view.fitWidthProperty().bind(stage.widthProperty());
            view.fitHeightProperty().bind(stage.heightProperty());
            stage.getChildren().add(view);
            player.setOnError(explain);
            player.setCycleCount(MediaPlayer.INDEFINITE);
            player.play();
            buttons.add(Controls.button("Pause or play", () -> {
                if (player.getStatus() == MediaPlayer.Status.PLAYING) {
                    player.pause();
                } else {
                    player.play();
                }
            }));
            return player::dispose;
        } catch (MediaException | UnsatisfiedLinkError noDecoder) {
            explain.run();
            return () -> {};
        }
    }
}
