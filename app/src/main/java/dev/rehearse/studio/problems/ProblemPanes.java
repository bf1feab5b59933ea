package dev.rehearse.studio.problems;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.Tab;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The bottom panel's lists of problems and of untested instructions. */
public final class ProblemPanes {
    private static final int ROW_HEIGHT = 30;

    private ProblemPanes() {}

    public static Tab problems(ProblemsViewModel model, Path root, Consumer<Location> reveal) {
        ListView<Problem> list = Controls.list(
                "Problems",
                model.problems,
                problem -> Controls.row(
                        (problem.isError() ? Mark.Kind.FAIL : Mark.Kind.WARNING).icon(),
                        Controls.growing(cut(problem.message())),
                        buttons(model.corrections(problem)),
                        Controls.aside(problem.location().shownFrom(root))),
                problem -> problem.location().shownFrom(root) + ": " + problem.message());
        list.setPlaceholder(Controls.emptyState(
                Feather.CHECK_CIRCLE,
                "No problems",
                "Mistakes in steps, broken links and missing pictures appear here as you type."));
        list.setFixedCellSize(ROW_HEIGHT);
        Controls.onChosen(list, problem -> reveal.accept(problem.location()));
        return counted("Problems", model.problems, list);
    }

    /** @param insert lets the writer add a step of their own choice at the caret */
    public static Tab coverage(CoverageViewModel model, IntConsumer reveal, Runnable insert) {
        ListView<CoverageViewModel.Gap> list = Controls.list(
                "Untested instructions",
                model.gaps,
                gap -> {
                    Button add = Controls.button(
                            gap.proposal().isEmpty() ? "Insert step…" : "Add step",
                            () -> model.addAt(gap.mark().start(), insert),
                            "small");
                    add.setTooltip(Controls.tooltip(
                            gap.proposal().isEmpty() ? "Choose a step for this line" : gap.proposal()));
                    return Controls.row(
                            Mark.Kind.UNCOVERED.icon(),
                            Controls.growing(cut(gap.message())),
                            Controls.aside("line " + gap.line()),
                            add);
                },
                CoverageViewModel.Gap::message);
        list.setPlaceholder(Controls.emptyState(
                Feather.CHECK_CIRCLE,
                "Nothing untested",
                "Instructions and pictures in this guide that no step backs appear here, each with a suggested step."));
        list.setFixedCellSize(ROW_HEIGHT);
        Controls.onChosen(list, gap -> reveal.accept(gap.mark().start()));
        Label summary = Controls.label("", "muted");
        summary.textProperty().bind(model.summary);
        HBox head = Controls.row(
                Controls.growing(summary),
                Controls.button("Add all suggested steps", model::addAll, "small", "accent"));
        head.setPadding(new Insets(6, 12, 0, 12));
        return counted(
                "Untested",
                model.gaps,
                new VBox(Controls.shownWhen(Bindings.isNotEmpty(model.gaps), head), Controls.growing(list)));
    }

    private static HBox buttons(List<Choice> choices) {
        HBox row = Controls.row(choices.stream()
                .map(choice -> Controls.button(choice.label(), choice.action(), "small"))
                .toArray(Node[]::new));
        row.setMinWidth(Region.USE_PREF_SIZE);
        return row;
    }

    private static Label cut(String message) {
        Label label = Controls.label(Words.fold(message));
        label.setTooltip(Controls.tooltip(message));
        return label;
    }

    private static Tab counted(String title, ObservableList<?> items, Node content) {
        Tab tab = new Tab(title, content);
        items.subscribe(() -> tab.setText(items.isEmpty() ? title : title + " (" + items.size() + ")"));
        return tab;
    }
}
