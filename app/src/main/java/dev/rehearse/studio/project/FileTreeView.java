package dev.rehearse.studio.project;

import dev.rehearse.result.Status;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.project.FileTree.Entry;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.collections.ObservableMap;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The project's files, each guide with its last result. */
public final class FileTreeView extends TreeView<Entry> {
    private static final double ROW_HEIGHT = 25;

    private final FileTree tree;
    private final ObservableMap<Path, Status> results;

    public FileTreeView(
            FileTree tree,
            ObservableMap<Path, Status> results,
            FileActions actions,
            Consumer<Path> open,
            Consumer<Path> run,
            Consumer<Path> refresh) {
        super(tree.root());
        this.tree = tree;
        this.results = results;
        getStyleClass().add("plain");
        setAccessibleText("Project files");
        setShowRoot(false);
        setFixedCellSize(ROW_HEIGHT);
        setCellFactory(view -> new Row(open));
        results.subscribe(this::refresh);
        setOnKeyPressed(event -> selected().ifPresent(entry -> {
            if (event.getCode() == KeyCode.ENTER && !entry.folder()) {
                open.accept(entry.path());
            } else if (event.getCode() == KeyCode.DELETE) {
                actions.delete(entry.path());
            }
        }));
        setContextMenu(new ContextMenu(
                item("Run", () -> selected().map(Entry::path).ifPresent(run)),
                item("Refresh guides", () -> selected().map(Entry::path).ifPresent(refresh)),
                new SeparatorMenuItem(),
                item("New guide…", () -> actions.newGuide(folder(), document -> {})),
                item("New folder…", () -> actions.newFolder(folder())),
                new SeparatorMenuItem(),
                item("Rename…", () -> selected().map(Entry::path).ifPresent(actions::rename)),
                item("Delete…", () -> selected().map(Entry::path).ifPresent(actions::delete))));
    }

    public Optional<Entry> selected() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem()).map(TreeItem::getValue);
    }

    /** Where new files go: the selected folder, or the one that holds the selected file. */
    public Path folder() {
        Entry entry = selected().orElse(getRoot().getValue());
        return entry.folder() ? entry.path() : FileNames.folderOf(entry.path());
    }

    public void select(Path file) {
        if (selected().filter(entry -> entry.path().equals(file)).isEmpty()) {
            tree.reveal(file, item -> {
                getSelectionModel().select(item);
                scrollTo(Math.max(0, getRow(item) - (int) (getHeight() / ROW_HEIGHT / 2)));
            });
        }
    }

    private static MenuItem item(String title, Runnable action) {
        MenuItem item = new MenuItem(title);
        item.setOnAction(event -> action.run());
        return item;
    }

    private final class Row extends TreeCell<Entry> {
        Row(Consumer<Path> open) {
            setPrefWidth(0);
            setOnMouseClicked(event -> {
                if (isEmpty() || event.getButton() != MouseButton.PRIMARY || event.getClickCount() > 1) {
                    return;
                }
                if (!getItem().folder()) {
                    open.accept(getItem().path());
                } else if (!getDisclosureNode().getBoundsInParent().contains(event.getX(), event.getY())) {
                    getTreeItem().setExpanded(!getTreeItem().isExpanded());
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setGraphic(null);
            setAccessibleText(null);
            if (entry != null) {
                Feather glyph = entry.folder()
                        ? Feather.FOLDER
                        : FileKind.of(entry.path()).icon();
                HBox row = Controls.row(Controls.icon(glyph), Controls.growing(Controls.label(entry.name())));
                Optional<Mark.Kind> result =
                        Optional.ofNullable(results.get(entry.path())).map(Mark.Kind::of);
                result.ifPresent(kind -> row.getChildren().add(kind.icon()));
                setGraphic(row);
                setAccessibleText(
                        entry.name() + result.map(kind -> ", " + kind.label()).orElse(""));
            }
        }
    }
}
