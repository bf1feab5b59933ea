package dev.rehearse.studio.review;

import dev.rehearse.refresh.Obstacle;
import dev.rehearse.refresh.PendingChange;
import dev.rehearse.result.StepResult;
import dev.rehearse.review.Candidate;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Shows old beside new for all that is not one picture: a rename's lines, a group, a video, and a place that needs the writer. */
final class ChangeViews {
    private static final int THUMBNAIL_WIDTH = 420;
    private static final int THUMBNAIL_HEIGHT = 220;

    private ChangeViews() {}

    /** Empty for one picture, which the comparison shows. */
    static Optional<Node> of(ReviewRow row, ReviewViewModel model) {
        if (row instanceof ReviewRow.Stop stop) {
            return Optional.of(stop(stop.obstacle(), model));
        }
        PendingChange first = row.items().get(0).change();
        if (first instanceof PendingChange.OfControl control) {
            return Optional.of(pairs(
                    "Lines that change",
                    control.places(),
                    place -> place.location().shownFrom(model.root()),
                    place -> words(place.before(), control.rename().oldWords(), place.after(), "was"),
                    place -> words(place.after(), control.rename().newWords(), place.before(), "now")));
        }
        if (first instanceof PendingChange.OfVideo video) {
            return Optional.of(video(video, model));
        }
        return row instanceof ReviewRow.Group
                ? Optional.of(pictures(
                        row.items().stream()
                                .flatMap(item -> item.picture().stream())
                                .toList(),
                        model))
                : Optional.empty();
    }

    private static Node pictures(List<Candidate> pictures, ReviewViewModel model) {
        return pairs(
                "Pictures that change",
                pictures,
                each -> FileNames.relative(model.root(), each.change().baseline()),
                each -> thumbnail(each.change().expected()),
                each -> thumbnail(each.change().actual()));
    }

    private static <T> Node pairs(
            String name, List<T> things, Function<T, String> title, Function<T, Node> old, Function<T, Node> now) {
        ListView<T> list = Controls.list(
                name,
                FXCollections.observableArrayList(things),
                thing -> Controls.styled(
                        new VBox(
                                Controls.label(title.apply(thing), "fine"), halves(old.apply(thing), now.apply(thing))),
                        "pair"),
                title);
        list.setFocusTraversable(false);
        return new VBox(
                Controls.styled(
                        halves(Controls.label("Old", "pane-title"), Controls.label("New", "pane-title")),
                        "pair-titles"),
                Controls.growing(Controls.styled(list, "pairs")));
    }

    private static GridPane halves(Node left, Node right) {
        GridPane grid = new GridPane(12, 0);
        ColumnConstraints half = new ColumnConstraints();
        half.setPercentWidth(50);
        grid.getColumnConstraints().addAll(List.of(half, half));
        grid.addRow(0, left, right);
        return grid;
    }

    /** A line with the control's words marked or, if only its target changes, the part in which the two lines differ. */
    private static Node words(String line, String own, String other, String look) {
        TextFlow flow = Controls.styled(new TextFlow(), "line", look);
        int from = Math.max(0, Arrays.mismatch(line.toCharArray(), other.toCharArray()));
        int done = 0;
        boolean named = !own.isEmpty() && line.contains(own) && line.indexOf(own) + own.length() >= from;
        for (int at = named ? line.indexOf(own) : from; at >= 0; at = named ? line.indexOf(own, done) : -1) {
            int end = named ? at + own.length() : line.length();
            flow.getChildren()
                    .addAll(
                            Controls.styled(new Text(line.substring(done, at)), "plain"),
                            Controls.styled(new Text(line.substring(at, end)), "changed"));
            done = end;
        }
        flow.getChildren().add(Controls.styled(new Text(line.substring(done)), "plain"));
        flow.setAccessibleText(line);
        return flow;
    }

    private static Node thumbnail(@Nullable Path file) {
        if (file == null) {
            return Controls.label("There was none.", "muted");
        }
        StackPane room = new StackPane();
        room.setAlignment(Pos.TOP_LEFT);
        room.setMinSize(0, THUMBNAIL_HEIGHT);
        room.setPrefSize(0, THUMBNAIL_HEIGHT);
        ImageView view = new ImageView(
                new Image(file.toUri().toString(), 2 * THUMBNAIL_WIDTH, 2 * THUMBNAIL_HEIGHT, true, true, true));
        view.setPreserveRatio(true);
        view.setFitHeight(THUMBNAIL_HEIGHT);
        view.fitWidthProperty().bind(room.widthProperty());
        room.getChildren().add(view);
        return room;
    }

    private static Node video(PendingChange.OfVideo video, ReviewViewModel model) {
        Node old = Controls.button(
                "Play the old video",
                Feather.PLAY,
                () -> model.links().play(video.video().file()));
        old.setDisable(!Files.exists(video.video().file()));
        VBox box = new VBox(Controls.styled(
                halves(
                        old,
                        Controls.button(
                                "Play the new video",
                                Feather.PLAY,
                                () -> model.links().play(video.video().content()))),
                "pair-titles"));
        if (!video.stills().isEmpty()) {
            box.getChildren().add(Controls.growing(pictures(video.stills(), model)));
        }
        return box;
    }

    private static Node stop(Obstacle obstacle, ReviewViewModel model) {
        VBox box = Controls.styled(
                new VBox(
                        12,
                        Controls.paragraph(obstacle.message(), "message"),
                        Controls.button(
                                "Open the guide at this point",
                                Feather.CROSSHAIR,
                                () -> model.links().open(obstacle),
                                "accent")),
                "pair-titles");
        obstacle.test().steps().stream()
                .filter(StepResult::isBroken)
                .flatMap(step -> Stream.ofNullable(step.artifacts().get("screenshot")))
                .findFirst()
                .ifPresent(page -> box.getChildren().add(thumbnail(page)));
        return box;
    }
}
