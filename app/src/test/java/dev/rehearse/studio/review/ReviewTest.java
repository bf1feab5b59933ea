package dev.rehearse.studio.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rehearse.image.Box;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import dev.rehearse.review.Candidate;
import dev.rehearse.studio.testing.Answers;
import dev.rehearse.studio.testing.Computer;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.PictureResults;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewTest {
    private static final byte[] OLD = page(java.awt.Color.RED);
    private static final byte[] NEW = page(java.awt.Color.BLUE);

    @TempDir
    Path root;

    private final Answers answers = new Answers();
    private final Computer computer = new Computer();
    private ReviewViewModel model;
    private ReviewPane pane;
    private Stage stage;

    /** A long page with a band at its top and a square near its end. */
    private static byte[] page(java.awt.Color colour) {
        return Drawings.png(Drawings.draw(300, 3000, pen -> {
            pen.setColor(colour);
            pen.fillRect(0, 0, 300, 200);
            pen.fillRect(140, 2500, 20, 20);
        }));
    }

    @BeforeEach
    void openTheScreen() {
        Project project = Project.find(root, root, Map.of());
        Fx.on(() -> {
            model = new ReviewViewModel(() -> project, Fx.background().queue("review"), answers);
            pane = new ReviewPane(model, computer);
        });
        stage = Fx.show(pane, false);
    }

    @AfterEach
    void closeIt() {
        Fx.on(() -> {
            model.close();
            stage.close();
        });
    }

    private PictureResults results() {
        return new PictureResults(root, root.resolve(".rehearse/studio-run"));
    }

    private void show(PictureResults results) {
        RunResult result = results.write();
        Fx.on(() -> model.show(result, true, false));
        awaitPictures();
    }

    private void awaitPictures() {
        Fx.await("the pictures", () -> model.comparison().picturesProperty().get() != null);
        Fx.on(pane::requestFocus);
        Fx.settle();
    }

    private void press(KeyCode key, boolean shift) {
        Fx.on(() -> stage.getScene()
                .getFocusOwner()
                .fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, shift, false, false, false)));
    }

    private void press(KeyCode... keys) {
        Stream.of(keys).forEach(key -> press(key, false));
        Fx.settle();
    }

    private void pointer(EventType<MouseEvent> type, Point2D at) {
        Fx.on(() -> pane.lookup(".picture-pane.main")
                .fireEvent(new MouseEvent(
                        type,
                        at.getX(),
                        at.getY(),
                        0,
                        0,
                        MouseButton.PRIMARY,
                        1,
                        false,
                        false,
                        false,
                        false,
                        true,
                        false,
                        false,
                        false,
                        false,
                        false,
                        null)));
    }

    private void click(String text) {
        Fx.settle();
        Fx.on(() -> pane.lookupAll(".button").stream()
                .map(Button.class::cast)
                .filter(button -> text.equals(button.getText()))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    private void awaitStates(String... states) {
        Fx.eventually(
                () -> assertThat(model.items()).extracting(ReviewItem::state).containsExactly(states));
    }

    private void awaitFile(String name, byte[] content) {
        Fx.eventually(() -> assertThat(root.resolve(name)).hasBinaryContent(content));
    }

    /** What a pane shows at a point, from the middle of its top edge. */
    private Color colourIn(String which, int across, int down) {
        return Fx.get(() -> {
            Node node = pane.lookup(".picture-pane." + which);
            return node.snapshot(null, null)
                    .getPixelReader()
                    .getColor((int) node.getLayoutBounds().getCenterX() + across, down);
        });
    }

    @Test
    void oneKeyAcceptsOrRejectsAndGoesOnAndUndoBringsTheFileBack() throws IOException {
        show(results().changed("a.png", OLD, NEW).changed("b.png", OLD, NEW).created("c.png", NEW));
        assertThat(Fx.get(() -> model.pendingCountProperty().get())).isEqualTo(2);

        press(KeyCode.A, KeyCode.R, KeyCode.R);

        awaitStates("Accepted", "Rejected", "Rejected");
        Fx.eventually(() -> assertThat(root.resolve("c.png")).doesNotExist());
        assertThat(root.resolve("a.png")).hasBinaryContent(NEW);
        assertThat(root.resolve("b.png")).hasBinaryContent(OLD);
        assertThat(Fx.get(() -> model.pendingCountProperty().get())).isZero();

        press(KeyCode.U, KeyCode.U, KeyCode.U);

        awaitStates("Changed", "Changed", "New");
        assertThat(root.resolve("a.png")).hasBinaryContent(OLD);
        assertThat(root.resolve("c.png")).hasBinaryContent(NEW);
    }

    @Test
    void acceptAllIsOneDecisionAndRejectingTakesAnAcceptanceBack() throws IOException {
        show(results().changed("a.png", OLD, NEW).missing("b.png", NEW));

        press(KeyCode.A, true);
        awaitFile("b.png", NEW);
        press(KeyCode.U);
        awaitStates("Changed", "New");
        assertThat(root.resolve("b.png")).doesNotExist();

        press(KeyCode.A, KeyCode.UP);
        awaitFile("a.png", NEW);
        press(KeyCode.R);
        awaitFile("a.png", OLD);
    }

    @Test
    void eachViewShowsWhatItSays() throws IOException {
        show(results().changed("a.png", OLD, NEW));
        assertThat(List.of(colourIn("old", 0, 100), colourIn("main", 0, 100))).containsExactly(Color.RED, Color.BLUE);

        press(KeyCode.DIGIT2);
        assertThat(List.of(colourIn("main", -50, 100), colourIn("main", 50, 100)))
                .containsExactly(Color.RED, Color.BLUE);

        press(KeyCode.DIGIT3);
        assertThat(colourIn("main", 0, 100).getRed()).isCloseTo(0.5, within(0.02));
        assertThat(colourIn("main", 0, 100).getBlue()).isCloseTo(0.5, within(0.02));

        press(KeyCode.DIGIT4);
        assertThat(List.of(colourIn("main", 0, 100), colourIn("main", 0, 400))).containsExactly(Color.RED, Color.WHITE);
    }

    @Test
    void thePictureStaysPutBetweenPanesOfUnequalWidth() throws IOException {
        show(results().changed("a.png", OLD, NEW));
        for (int narrower : List.of(0, 1)) {
            Fx.on(() -> pane.setStyle("-fx-padding: 0 " + narrower + " 0 0"));
            press(KeyCode.N, KeyCode.PLUS, KeyCode.PLUS);
            ComparisonViewModel.Lens lens =
                    Fx.get(() -> model.comparison().lensProperty().get());
            Fx.settle();
            assertThat(Fx.get(() -> model.comparison().lensProperty().get())).isSameAs(lens);
        }
    }

    @Test
    void nextChangeGoesToEachRegionAndZoomEnlargesIt() throws IOException {
        show(results().changed("a.png", OLD, NEW));
        int middle = Fx.get(
                () -> (int) pane.lookup(".picture-pane.main").getLayoutBounds().getCenterY());

        press(KeyCode.N, KeyCode.N);
        assertThat(List.of(colourIn("main", 0, middle), colourIn("main", 30, middle)))
                .containsExactly(Color.BLUE, Color.WHITE);

        press(KeyCode.PLUS, KeyCode.PLUS);
        assertThat(List.of(colourIn("old", 30, middle), colourIn("main", 30, middle)))
                .containsExactly(Color.RED, Color.BLUE);
    }

    @Test
    void aDrawnRectangleGoesToItsStepInCssPixels() throws IOException {
        byte[] sharp = new PictureNotes("linux", "", 2, List.of(), List.of(), List.of()).addTo(NEW);
        List<String> ignored = new ArrayList<>();
        Fx.on(() -> model.setLinks(new ReviewViewModel.Links() {
            @Override
            public void ignore(Candidate picture, Box area) {
                ignored.add(picture.step().line() + " " + area);
            }
        }));
        show(results().changed("a.png", OLD, sharp));
        Point2D corner = Fx.get(() -> {
            ComparisonViewModel.Lens lens = model.comparison().lensProperty().get();
            return pane.lookup(".picture-pane.main")
                    .localToScene(-lens.left() * lens.zoom(), -lens.top() * lens.zoom());
        });

        press(KeyCode.I);
        pointer(MouseEvent.MOUSE_PRESSED, corner.add(60, 50));
        pointer(MouseEvent.MOUSE_DRAGGED, corner.add(10, 20));
        pointer(MouseEvent.MOUSE_RELEASED, corner.add(10, 20));

        Fx.eventually(() -> assertThat(ignored).containsExactly("1 " + new Box(10, 20, 50, 30)));
    }

    @Test
    void aZipFromCiIsReviewedHere() throws IOException {
        new PictureResults(root, root.resolve("ci")).changed("a.png", OLD, NEW).zip(root.resolve("ci.zip"), "");
        Folders.delete(root.resolve("ci"));

        computer.chosen.addAll(List.of(root.resolve("no results"), root.resolve("ci.zip")));
        click("Open results folder…");
        answers.awaitSaid("There is no results.json");
        click("Open results zip…");
        awaitPictures();
        click("Accept");

        awaitFile("a.png", NEW);
    }

    @Test
    void aDecisionThatCannotBeWrittenIsReportedAndTakenBack() throws IOException {
        show(results().changed("a.png", OLD, NEW));
        byte[] newer = Drawings.label("Newer");
        Files.write(root.resolve("a.png"), newer);

        press(KeyCode.A);

        answers.awaitSaid("has changed since that run");
        awaitStates("Changed");
        assertThat(root.resolve("a.png")).hasBinaryContent(newer);
    }

    @Test
    void aLaterRunDropsOnlyThePicturesWhoseEvidenceIsGone() throws IOException {
        PictureResults first = results().changed("a.png", OLD, NEW).changed("b.png", OLD, NEW);
        show(first);
        RunResult none = new RunResult(root, root, List.of(), List.of(), 1, false);
        Files.delete(first.write().pictures().get(0).actual());

        Fx.on(() -> model.show(none, true, false));

        Fx.eventually(
                () -> assertThat(model.items()).extracting(ReviewItem::name).containsExactly("b.png"));
    }
}
