package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.editor.EditorServices;
import dev.rehearse.studio.editor.EditorView;
import dev.rehearse.studio.ui.Controls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** A tab for each open document. */
final class EditorTabs extends StackPane {
    final ObjectProperty<@Nullable EditorView> active = new SimpleObjectProperty<>();

    private final TabPane tabs = new TabPane();
    private final Map<Document, Tab> byDocument = new HashMap<>();
    private final OpenDocuments documents;
    private final EditorServices services;
    private boolean arranging;

    EditorTabs(OpenDocuments documents, EditorServices services, Node empty) {
        this.documents = documents;
        this.services = services;
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        tabs.setTabDragPolicy(TabPane.TabDragPolicy.REORDER);
        tabs.setAccessibleText("Open files");
        tabs.setStyle("-fx-open-tab-animation: none; -fx-close-tab-animation: none;");
        BooleanBinding none = Bindings.isEmpty(tabs.getTabs());
        getChildren().addAll(Controls.shownWhen(none.not(), tabs), Controls.shownWhen(none, empty));
        documents.all().subscribe(this::arrange);
        documents.activeProperty().subscribe((before, now) -> arrange());
        tabs.getSelectionModel().selectedItemProperty().subscribe(tab -> {
            if (tab != null && !arranging) {
                documents.activeProperty().set((Document) tab.getUserData());
                editor().ifPresent(editor -> Platform.runLater(editor.area()::requestFocus));
            }
        });
    }

    Optional<EditorView> editor() {
        return Optional.ofNullable(active.get());
    }

    void next(int step) {
        if (!tabs.getTabs().isEmpty()) {
            tabs.getSelectionModel()
                    .select(Math.floorMod(
                            tabs.getSelectionModel().getSelectedIndex() + step,
                            tabs.getTabs().size()));
        }
    }

    private void arrange() {
        arranging = true;
        for (Document closed : byDocument.keySet().stream()
                .filter(document -> !documents.all().contains(document))
                .toList()) {
            Tab tab = Objects.requireNonNull(byDocument.remove(closed));
            tabs.getTabs().remove(tab);
            ((EditorView) tab.getContent()).dispose();
        }
        documents.all().forEach(document -> byDocument.computeIfAbsent(document, this::add));
        Tab front = documents.active().map(byDocument::get).orElse(null);
        if (front != null) {
            tabs.getSelectionModel().select(front);
        }
        active.set(front == null ? null : (EditorView) front.getContent());
        arranging = false;
    }

    private Tab add(Document document) {
        Tab tab = new Tab("", new EditorView(document, services));
        tab.setUserData(document);
        tab.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> document.name() + (document.isDirty() ? " •" : ""),
                        document.pathProperty(),
                        document.dirtyProperty()));
        tab.tooltipProperty().bind(document.pathProperty().map(path -> Controls.tooltip(path.toString())));
        tab.setOnCloseRequest(event -> {
            event.consume();
            Platform.runLater(() -> documents.close(List.of(document), () -> {}));
        });
        tabs.getTabs().add(tab);
        return tab;
    }
}
