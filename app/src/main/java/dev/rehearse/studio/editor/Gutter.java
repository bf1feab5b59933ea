package dev.rehearse.studio.editor;

import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.ui.Controls;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import javafx.application.Platform;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import javafx.scene.text.Text;
import org.fxmisc.richtext.CodeArea;
import org.kordamp.ikonli.javafx.FontIcon;

/** Line numbers, breakpoints and each step's result, beside the text. */
final class Gutter implements IntFunction<Node> {
    /** What a click in the gutter asks for. */
    private final ObjIntConsumer<Optional<Mark>> clicked;

    private final CodeArea area;
    private final Document document;
    private final Set<Margin> margins = Collections.newSetFromMap(new WeakHashMap<>());
    private final Tooltip tip = Controls.tooltip("");
    private boolean due;

    Gutter(CodeArea area, Document document, ObjIntConsumer<Optional<Mark>> clicked) {
        this.area = area;
        this.document = document;
        this.clicked = clicked;
    }

    @Override
    public Node apply(int line) {
        Margin margin = new Margin(line);
        margins.add(margin);
        return margin;
    }

    /** Redraws once, however many changes arrive together. */
    void refresh() {
        if (!due) {
            due = true;
            Platform.runLater(() -> {
                due = false;
                List.copyOf(margins).stream()
                        .filter(margin -> margin.getScene() != null)
                        .forEach(Margin::update);
            });
        }
    }

    private final class Margin extends Region {
        private static final double ICON_WIDTH = 22;
        private static final double DOT_WIDTH = 12;

        private final int line;
        private final Text number;
        private List<Mark.Kind> kinds = List.of();
        private Optional<Mark> main = Optional.empty();

        Margin(int line) {
            this.line = line;
            number = Controls.styled(new Text(String.valueOf(line + 1)), "line-number");
            getStyleClass().add("gutter");
            getChildren().add(number);
            addEventHandler(MouseEvent.MOUSE_PRESSED, event -> {
                event.consume();
                clicked.accept(
                        main.filter(mark -> event.getX() > getWidth() - ICON_WIDTH), area.getAbsolutePosition(line, 0));
            });
            setOnMouseEntered(event -> {
                tip.setText(main.map(mark -> mark.note().isEmpty() ? mark.kind().label() : mark.note())
                        .orElse("Click beside a step to pause there."));
                Tooltip.install(this, tip);
            });
            update();
        }

        void update() {
            if (line < 0 || line >= area.getParagraphs().size()) {
                return;
            }
            int start = area.getAbsolutePosition(line, 0);
            int end = start + area.getParagraphLength(line);
            List<Mark> here = document.marks()
                    .shown()
                    .filter(mark -> mark.start() >= start && mark.start() <= end)
                    .toList();
            main = here.stream()
                    .filter(mark -> mark.kind() != Mark.Kind.BREAKPOINT)
                    .max(Comparator.comparing(Mark::kind));
            List<Mark.Kind> now = here.stream().map(Mark::kind).toList();
            if (!now.equals(kinds)) {
                kinds = now;
                getChildren().setAll(number);
                main.ifPresent(mark -> getChildren().add(mark.kind().icon()));
                if (now.contains(Mark.Kind.BREAKPOINT)) {
                    Circle dot = Controls.styled(new Circle(4.5), "breakpoint");
                    dot.setAccessibleText(Mark.Kind.BREAKPOINT.label());
                    getChildren().add(dot);
                }
            }
        }

        @Override
        protected double computePrefWidth(double height) {
            int digits = Math.max(2, String.valueOf(area.getParagraphs().size()).length());
            return DOT_WIDTH + Math.ceil(digits * number.getFont().getSize() * 0.62) + ICON_WIDTH + 4;
        }

        @Override
        protected void layoutChildren() {
            double height = number.getLayoutBounds().getHeight() + 5;
            for (Node child : getChildren()) {
                boolean icon = child instanceof FontIcon;
                double left = icon ? getWidth() - ICON_WIDTH : 3;
                double width = icon ? ICON_WIDTH - 2 : getWidth() - ICON_WIDTH - 5;
                HPos side = icon ? HPos.CENTER : child instanceof Circle ? HPos.LEFT : HPos.RIGHT;
                layoutInArea(child, left, 0, width, height, 0, side, VPos.CENTER);
            }
        }
    }
}
