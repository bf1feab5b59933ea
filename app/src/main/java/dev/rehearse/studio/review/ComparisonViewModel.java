package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** How the selected pictures are looked at: in which way, how near, and at which place. */
final class ComparisonViewModel {
    enum Mode {
        SIDE_BY_SIDE("Side by side"),
        SWIPE("Swipe"),
        ONION_SKIN("Onion skin"),
        DIFFERENCE("Difference");

        final String title;

        Mode(String title) {
            this.title = title;
        }
    }

    /**
     * @param zoom points on the screen to one pixel of the picture
     * @param left the picture's x at the pane's left edge; negative where the picture is narrower than the pane
     */
    record Lens(double zoom, double left, double top) {}

    private static final double NEAREST = 16;
    private static final int MARGIN = 12;

    private final ObjectProperty<@Nullable Pictures> pictures = new SimpleObjectProperty<>();
    private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.SIDE_BY_SIDE);
    private final DoubleProperty blend = new SimpleDoubleProperty(0.5);
    private final IntegerProperty region = new SimpleIntegerProperty(-1);
    private final BooleanProperty drawing = new SimpleBooleanProperty();
    private final ObjectProperty<Lens> lens = new SimpleObjectProperty<>(new Lens(1, 0, 0));
    private double width = 1;
    private double height = 1;
    private boolean fitted = true;

    void show(@Nullable Pictures shown) {
        region.set(-1);
        drawing.set(false);
        pictures.set(shown);
        fit();
    }

    /** The size of one pane. */
    void resize(double paneWidth, double paneHeight) {
        if (paneWidth > 2 * MARGIN && paneHeight > 2 * MARGIN && (paneWidth != width || paneHeight != height)) {
            Lens was = lens.get();
            double x = was.left + width / 2 / was.zoom;
            double y = was.top + height / 2 / was.zoom;
            width = paneWidth;
            height = paneHeight;
            if (fitted) {
                fit();
            } else {
                centre(was.zoom, x, y);
            }
        }
    }

    /** Shows all of a picture or, of a long page, its whole width at the first change. */
    void fit() {
        fitted = true;
        Pictures shown = pictures.get();
        Box first = shown == null || shown.regions().isEmpty()
                ? new Box(0, 0, 0, 0)
                : shown.regions().get(0);
        centre(fittingZoom(), 0, first.y());
    }

    private double fittingZoom() {
        Pictures shown = pictures.get();
        double across =
                Math.min(shown == null ? 1 : 1 / shown.scale(), Math.max(1, width - 2 * MARGIN) / bounds().width());
        double down = Math.max(1, height - 2 * MARGIN) / bounds().height();
        return down < 0.5 * across ? across : Math.min(across, down);
    }

    void zoomBy(double factor) {
        zoomAt(factor, width / 2, height / 2);
    }

    /** What is at a point of the pane stays there. */
    void zoomAt(double factor, double x, double y) {
        Lens was = lens.get();
        double zoom = Math.max(fittingZoom() / 4, Math.min(NEAREST, was.zoom * factor));
        fitted = false;
        place(zoom, was.left + x / was.zoom - x / zoom, was.top + y / was.zoom - y / zoom);
    }

    /** Drags the picture by points of the screen. */
    void pan(double across, double down) {
        Lens was = lens.get();
        place(was.zoom, was.left - across / was.zoom, was.top - down / was.zoom);
    }

    /** Goes to the next changed region, or with -1 to the one before, near enough to read it. */
    void jump(int direction) {
        Pictures shown = pictures.get();
        if (shown == null || shown.regions().isEmpty()) {
            return;
        }
        region.set(Math.floorMod(
                region.get() < 0 && direction < 0 ? -1 : region.get() + direction,
                shown.regions().size()));
        Box box = shown.regions().get(region.get());
        double holding = 0.8 * Math.min(width / box.width(), height / box.height());
        double wanted = Math.max(lens.get().zoom, 1 / shown.scale());
        fitted = false;
        centre(
                Math.max(fittingZoom(), Math.min(holding, wanted)),
                box.x() + box.width() / 2.0,
                box.y() + box.height() / 2.0);
    }

    private void centre(double zoom, double x, double y) {
        place(zoom, x - width / 2 / zoom, y - height / 2 / zoom);
    }

    private void place(double zoom, double left, double top) {
        lens.set(new Lens(zoom, kept(left, bounds().width(), width, zoom), kept(top, bounds().height(), height, zoom)));
    }

    /** In the middle if it fits, and otherwise never past its edges; on whole points, which keeps it sharp. */
    private static double kept(double start, int length, double room, double zoom) {
        double spare = length * zoom - room;
        double points = spare <= 0 ? spare / 2 : Math.max(-MARGIN, Math.min(spare + MARGIN, start * zoom));
        return Math.round(points) / zoom;
    }

    private Box bounds() {
        Pictures shown = pictures.get();
        return shown == null ? new Box(0, 0, 1, 1) : shown.bounds();
    }

    ReadOnlyObjectProperty<@Nullable Pictures> picturesProperty() {
        return pictures;
    }

    ObjectProperty<Mode> modeProperty() {
        return mode;
    }

    /** From 0 to 1: where the swipe's edge is, or how much of the new picture shows through the old. */
    DoubleProperty blendProperty() {
        return blend;
    }

    /** Which changed region was jumped to; -1 for none. */
    ReadOnlyIntegerProperty regionProperty() {
        return region;
    }

    /** Whether a drag draws a rectangle to ignore. */
    BooleanProperty drawingProperty() {
        return drawing;
    }

    ReadOnlyObjectProperty<Lens> lensProperty() {
        return lens;
    }
}
