package dev.rehearse.studio.review;

import dev.rehearse.studio.review.ComparisonViewModel.Mode;
import dev.rehearse.studio.ui.Controls;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The selected pictures, under the tools that change how they are shown. */
final class ComparisonView extends VBox {
    static final double ZOOM_STEP = 2;

    private final ComparisonViewModel model;

    ComparisonView(ReviewViewModel review) {
        model = review.comparison();
        ObservableValue<Boolean> compared =
                model.picturesProperty().map(shown -> shown.before() != null).orElse(false);
        ObservableValue<Boolean> paired =
                compared.flatMap(two -> model.modeProperty().map(mode -> two && mode == Mode.SIDE_BY_SIDE));
        HBox panes = Controls.styled(
                new HBox(
                        Controls.shownWhen(paired, Controls.growing(new PicturePane(model, false, review::ignore))),
                        Controls.growing(new PicturePane(model, true, review::ignore))),
                "picture-panes");
        Label trouble = Controls.complaint();
        trouble.textProperty().bind(review.troubleProperty());
        trouble.setMaxWidth(480);
        getChildren().addAll(tools(compared), Controls.growing(new StackPane(panes, trouble)));
    }

    private HBox tools(ObservableValue<Boolean> compared) {
        HBox tools = Controls.styled(Controls.row(), "review-tools");
        List<Node> comparing = new ArrayList<>();
        for (Mode mode : Mode.values()) {
            comparing.add(modeButton(mode));
        }
        Slider blend = Controls.named(new Slider(0, 1, 0.5), "Between old and new");
        blend.setBlockIncrement(0.05);
        blend.valueProperty().bindBidirectional(model.blendProperty());
        comparing.add(Controls.shownWhen(
                model.modeProperty().map(mode -> mode == Mode.SWIPE || mode == Mode.ONION_SKIN), blend));
        Button next = Controls.named(
                Controls.button("", Feather.CROSSHAIR, () -> model.jump(1), "tool"), "Go to the next change  (N)");
        next.textProperty()
                .bind(Bindings.createStringBinding(this::nextChange, model.regionProperty(), model.picturesProperty()));
        ToggleButton ignore = Controls.option(
                "Ignore area", "Draw a rectangle that the step will not compare  (I)", model.drawingProperty());
        ignore.getStyleClass().remove("icon-only");
        ignore.setGraphic(Controls.icon(Feather.EYE_OFF));
        ignore.disableProperty()
                .bind(model.picturesProperty().map(shown -> !shown.canIgnore()).orElse(true));
        Button fit = Controls.named(Controls.button("", model::fit, "tool", "zoom"), "Fit  (0)");
        fit.textProperty().bind(model.lensProperty().map(lens -> Math.round(100 * lens.zoom()) + "%"));
        Stream.concat(comparing.stream(), Stream.of(next))
                .forEach(tool -> tool.disableProperty().bind(compared.map(two -> !two)));
        tools.getChildren().addAll(comparing);
        tools.getChildren()
                .addAll(
                        Controls.spacer(),
                        next,
                        ignore,
                        Controls.iconButton(Feather.ZOOM_OUT, "Zoom out  (−)", () -> model.zoomBy(1 / ZOOM_STEP)),
                        fit,
                        Controls.iconButton(Feather.ZOOM_IN, "Zoom in  (+)", () -> model.zoomBy(ZOOM_STEP)));
        return tools;
    }

    private Button modeButton(Mode mode) {
        Button button = Controls.named(
                Controls.button(mode.title, () -> model.modeProperty().set(mode), "tool"),
                mode.title + "  (" + (List.of(Mode.values()).indexOf(mode) + 1) + ")");
        model.modeProperty()
                .subscribe(now -> button.pseudoClassStateChanged(PseudoClass.getPseudoClass("on"), now == mode));
        return button;
    }

    private String nextChange() {
        Pictures shown = model.picturesProperty().get();
        int region = model.regionProperty().get();
        return shown == null || region < 0
                ? "Next change"
                : (region + 1) + " of " + shown.regions().size();
    }
}
