package dev.rehearse.studio.problems;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.document.Documents;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import javafx.beans.property.BooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** What is wrong in the project, as far as that can be told without a browser. */
public final class ProblemsViewModel {
    public final ObservableList<Problem> problems = FXCollections.observableArrayList();

    public ProblemsViewModel(
            Documents documents, Checks checks, BooleanProperty coverage, Background background, Prompts prompts) {}

    public void checkProject() {}

    public void close() {}
}
