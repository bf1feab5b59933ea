package dev.rehearse.studio.shell;

import dev.rehearse.studio.state.Preferences;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.geometry.Orientation;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.util.Subscription;

/** A main pane with another beside it, which the writer can hide and resize. Both choices are remembered. */
final class Dock extends SplitPane {
    final BooleanProperty shown;
    private final DoubleProperty share;
    private final Region pane;
    private final boolean first;
    private final Subscription showing;

    Dock(Node main, Region pane, Side side, Preferences.Pane remembered) {
        super(main);
        this.pane = pane;
        first = side == Side.LEFT;
        shown = remembered.shown();
        share = remembered.share();
        setOrientation(side == Side.BOTTOM ? Orientation.VERTICAL : Orientation.HORIZONTAL);
        setMinSize(0, 0);
        pane.setMinSize(first ? 150 : 220, 160);
        showing = shown.subscribe(on -> {
            getItems().remove(pane);
            if (on) {
                getItems().add(first ? 0 : 1, pane);
                place();
            }
        });
        addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (event.getTarget() instanceof Node target
                    && (equals(target.getParent())
                            || (target.getParent() != null
                                    && equals(target.getParent().getParent())))) {
                getDividers().forEach(divider -> share.set(first ? divider.getPosition() : 1 - divider.getPosition()));
            }
        });
        // A split pane moves its divider while the window finds its size.
        layoutBoundsProperty().subscribe((before, now) -> place());
    }

    /** The preferences outlive a project's window, and would keep it. */
    void dispose() {
        showing.unsubscribe();
    }

    private void place() {
        if (getItems().contains(pane)) {
            setDividerPosition(0, first ? share.get() : 1 - share.get());
        }
    }
}
