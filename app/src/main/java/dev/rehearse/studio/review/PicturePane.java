package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.studio.review.ComparisonViewModel.Lens;
import dev.rehearse.studio.review.ComparisonViewModel.Mode;
import dev.rehearse.studio.ui.Controls;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;

/** Shows one picture, or one over another, and lets the pointer pan, zoom, swipe and draw a rectangle on it. */
final class PicturePane extends Region {
    private static final int GRIP = 14;
    private static final int SMALLEST_RECTANGLE = 3;
    private static final int SPOT_MARGIN = 5;

    private final ComparisonViewModel model;
    private final boolean main;
    private final Consumer<Box> drawn;
    private final PictureLayer lower = new PictureLayer();
    private final PictureLayer upper = new PictureLayer();
    private final Rectangle lowerPart = new Rectangle();
    private final Rectangle upperPart = new Rectangle();
    private final Group marks = new Group();
    private final Label leftTag = Controls.label("", "tag");
    private final Label rightTag = Controls.label("", "tag");
    private Point2D pressed = Point2D.ZERO;
    private Point2D dragged = Point2D.ZERO;
    private boolean swiping;
    private boolean outlining;

    /**
     * @param main false for the pane that shows the old picture beside the new
     * @param drawn gets a rectangle that the writer drew, in the picture's pixels
     */
    PicturePane(ComparisonViewModel model, boolean main, Consumer<Box> drawn) {
        this.model = model;
        this.main = main;
        this.drawn = drawn;
        getStyleClass().addAll("picture-pane", main ? "main" : "old");
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setMinSize(0, 0);
        setPrefSize(100, 100);
        Rectangle edges = new Rectangle();
        edges.widthProperty().bind(widthProperty());
        edges.heightProperty().bind(heightProperty());
        setClip(edges);
        lower.setClip(lowerPart);
        upper.setClip(upperPart);
        Stream.of(lower, upper, marks).forEach(part -> part.setManaged(false));
        getChildren().addAll(lower, upper, marks, leftTag, rightTag);
        Stream.of(
                        model.picturesProperty(),
                        model.modeProperty(),
                        model.blendProperty(),
                        model.regionProperty(),
                        model.lensProperty())
                .forEach(property -> property.addListener((watched, was, now) -> requestLayout()));
        if (main) {
            // The pane beside it may be a pixel wider, and the two must not take turns at moving the lens.
            layoutBoundsProperty().subscribe((before, now) -> model.resize(now.getWidth(), now.getHeight()));
        }
        setOnMouseMoved(event -> setCursor(
                model.drawingProperty().get()
                        ? Cursor.CROSSHAIR
                        : isAtSwipe(event) ? Cursor.H_RESIZE : Cursor.OPEN_HAND));
        setOnMousePressed(this::press);
        setOnMouseDragged(this::drag);
        setOnMouseReleased(event -> release());
        setOnZoom(event -> model.zoomAt(event.getZoomFactor(), event.getX(), event.getY()));
        setOnScroll(event -> {
            if (event.isShortcutDown()) {
                model.zoomAt(Math.pow(1.005, event.getDeltaY()), event.getX(), event.getY());
            } else {
                model.pan(event.getDeltaX(), event.getDeltaY());
            }
        });
    }

    private boolean isAtSwipe(MouseEvent event) {
        return model.modeProperty().get() == Mode.SWIPE && Math.abs(event.getX() - swipeEdge()) < GRIP;
    }

    private double swipeEdge() {
        return Math.round(model.blendProperty().get() * getWidth());
    }

    private void press(MouseEvent event) {
        pressed = new Point2D(event.getX(), event.getY());
        dragged = pressed;
        outlining = model.drawingProperty().get();
        swiping = !outlining && isAtSwipe(event);
    }

    private void drag(MouseEvent event) {
        if (swiping) {
            model.blendProperty().set(Math.max(0, Math.min(1, event.getX() / getWidth())));
        } else if (!outlining) {
            model.pan(event.getX() - dragged.getX(), event.getY() - dragged.getY());
        }
        dragged = new Point2D(event.getX(), event.getY());
        requestLayout();
    }

    private void release() {
        Point2D size = dragged.subtract(pressed);
        if (outlining
                && model.drawingProperty().get()
                && Math.min(Math.abs(size.getX()), Math.abs(size.getY())) >= SMALLEST_RECTANGLE) {
            drawn.accept(outline());
            model.drawingProperty().set(false);
        }
        outlining = false;
        requestLayout();
    }

    private Box outline() {
        Lens lens = model.lensProperty().get();
        return Box.around(
                lens.left() + Math.min(pressed.getX(), dragged.getX()) / lens.zoom(),
                lens.top() + Math.min(pressed.getY(), dragged.getY()) / lens.zoom(),
                Math.abs(dragged.getX() - pressed.getX()) / lens.zoom(),
                Math.abs(dragged.getY() - pressed.getY()) / lens.zoom());
    }

    @Override
    protected void layoutChildren() {
        Pictures shown = model.picturesProperty().get();
        Mode mode = shown == null || shown.before() == null
                ? Mode.SIDE_BY_SIDE
                : model.modeProperty().get();
        boolean layered = mode == Mode.SWIPE || mode == Mode.ONION_SKIN;
        Lens lens = model.lensProperty().get();
        Picture beneath = shown == null
                ? null
                : layered || !main ? shown.before() : mode == Mode.DIFFERENCE ? shown.difference() : shown.after();
        lower.draw(beneath, lens, getWidth(), getHeight());
        upper.draw(shown != null && layered ? shown.after() : null, lens, getWidth(), getHeight());
        upper.setOpacity(mode == Mode.ONION_SKIN ? model.blendProperty().get() : 1);
        span(lowerPart, 0, mode == Mode.SWIPE ? swipeEdge() : getWidth());
        span(upperPart, mode == Mode.SWIPE ? swipeEdge() : 0, getWidth());
        mark(shown, mode, lens);
        tag(
                leftTag,
                shown == null ? "" : layered || !main ? "Old" : mode == Mode.DIFFERENCE ? "Difference" : "New",
                false);
        tag(rightTag, layered ? "New" : "", true);
        setAccessibleText(
                shown == null
                        ? ""
                        : leftTag.getText() + " picture of " + shown.item().name());
    }

    private void span(Rectangle part, double from, double to) {
        part.setX(from);
        part.setWidth(to - from);
        part.setHeight(getHeight());
    }

    private void tag(Label tag, String text, boolean right) {
        tag.setText(text);
        tag.setVisible(!text.isEmpty());
        tag.autosize();
        tag.relocate(right ? getWidth() - tag.getWidth() - 8 : 8, 8);
    }

    private void mark(@Nullable Pictures shown, Mode mode, Lens lens) {
        marks.getChildren().clear();
        if (shown == null) {
            return;
        }
        shown.item().ignored().forEach(box -> add(box, lens, 0, "ignored"));
        if (outlining) {
            add(outline(), lens, 0, "ignored");
        }
        int region = model.regionProperty().get();
        if (region >= 0) {
            add(shown.regions().get(region), lens, SPOT_MARGIN, "spot");
        }
        if (mode == Mode.SWIPE) {
            marks.getChildren().add(Controls.styled(new Rectangle(swipeEdge() - 1, 0, 2, getHeight()), "swipe"));
            marks.getChildren().add(Controls.styled(new Circle(swipeEdge(), getHeight() / 2, 8), "swipe"));
        }
        marks.applyCss();
    }

    private void add(Box box, Lens lens, int margin, String look) {
        marks.getChildren()
                .add(Controls.styled(
                        new Rectangle(
                                (box.x() - lens.left()) * lens.zoom() - margin,
                                (box.y() - lens.top()) * lens.zoom() - margin,
                                box.width() * lens.zoom() + 2 * margin,
                                box.height() * lens.zoom() + 2 * margin),
                        look));
    }
}
