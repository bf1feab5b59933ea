package dev.rehearse.studio.project;

import dev.rehearse.studio.ui.Controls;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Search across the project, in the sidebar. */
public final class SearchView extends VBox {
    private final TextField words = Controls.field("Search the project");

    public SearchView(ProjectSearch model) {
        words.textProperty().bindBidirectional(model.words);
        words.setOnAction(event -> model.search());
        Label summary = Controls.paragraph("", "fine");
        summary.textProperty().bind(model.summary);
        ListView<ProjectSearch.Hit> list = Controls.list(
                "Search results",
                model.hits,
                hit -> new VBox(excerpt(hit), Controls.label(hit.place().shownFrom(model.root), "fine")),
                hit -> hit.place().shownFrom(model.root) + ": " + hit.before() + hit.match() + hit.after());
        Controls.onChosen(list, model::open);
        HBox options = Controls.row(
                Controls.growing(summary),
                Controls.option("Aa", "Match case", model.matchCase),
                Controls.option("W", "Whole words", model.wholeWords));
        getChildren().addAll(Controls.styled(new VBox(words, options), "find-bar"), Controls.growing(list));
    }

    /** However narrow the pane is, the match itself stays in view. */
    private static HBox excerpt(ProjectSearch.Hit hit) {
        Label before = Controls.label(hit.before());
        Label match = Controls.label(hit.match(), "strong");
        before.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        before.setMinWidth(0);
        match.setMinWidth(USE_PREF_SIZE);
        Label after = Controls.growing(Controls.label(hit.after()));
        after.setPrefWidth(40);
        return new HBox(before, match, after);
    }

    public void focus() {
        words.requestFocus();
        words.selectAll();
    }
}
