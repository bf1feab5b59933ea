package dev.rehearse.studio.shell;

import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.editor.EditorServices;
import dev.rehearse.studio.inspector.InspectorView;
import dev.rehearse.studio.preview.MediaSheet;
import dev.rehearse.studio.preview.PreviewView;
import dev.rehearse.studio.problems.ProblemPanes;
import dev.rehearse.studio.project.FileTreeView;
import dev.rehearse.studio.project.HeadingOutline;
import dev.rehearse.studio.project.SearchView;
import dev.rehearse.studio.review.ReviewPane;
import dev.rehearse.studio.run.RunPane;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.NoticeBar;
import dev.rehearse.system.Deadline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.geometry.Side;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.kordamp.ikonli.feather.Feather;

/** The panes of an open project, and how they follow one another. */
final class WorkspaceView extends BorderPane {
    final EditorTabs editors;
    final FileTreeView files;
    final Dock sidebar;
    final Dock preview;
    final Dock inspector;
    final Dock panel;
    final BooleanProperty searching = new SimpleBooleanProperty();
    final SearchView search;
    final InspectorView form;

    private final Workspace workspace;
    private final PreviewView rendered;
    private final TabPane panels = new TabPane();
    private final Map<String, List<List<Command>>> commands;
    private final Subscription looks;
    private final Command insert;
    private final Remedies remedies;
    private final Foreground foreground;

    private Subscription scrolling = Subscription.EMPTY;

    /** While the editor follows the preview, the preview must not follow it back. */
    private Deadline previewLeads = new Deadline(0);

    WorkspaceView(Workspace workspace, Services services, Runnable palette) {
        this.workspace = workspace;
        Preferences preferences = services.preferences();

        OpenDocuments documents = workspace.documents;
        files = new FileTreeView(
                workspace.tree,
                workspace.lastResults.byFile,
                workspace.files,
                workspace.opener::open,
                workspace.launches::path,
                workspace.refreshing::start);
        FileCommands file = new FileCommands(
                workspace.project::get,
                documents,
                workspace.files,
                files,
                workspace.opener,
                services,
                workspace.settings);
        StepCommands step = new StepCommands(
                documents, workspace.inspector, workspace.coverage, workspace.pointer, services.sheets());
        PictureCommands pictures = new PictureCommands(
                documents, workspace.run, workspace.recording, workspace.capture, workspace.pointer);
        RunCommands run = new RunCommands(
                workspace.run,
                workspace.launches,
                documents,
                workspace.trust,
                workspace.root,
                workspace.refreshing,
                workspace.review.shown);
        RecordCommands record =
                new RecordCommands(workspace.recording, workspace.run, workspace::record, workspace.signingIn::start);
        insert = step.insert;
        foreground = new Foreground(workspace.run, workspace.pointer, this);
        remedies = new Remedies(
                documents,
                workspace.repairs,
                workspace.launches,
                workspace.pointer,
                workspace.review,
                workspace.refreshing,
                services.sheets());

        EditorServices editing = new EditorServices(
                preferences,
                () -> Actions.CATALOGUE,
                services.disk(),
                services.background().queue("lexer"),
                services.sheets(),
                this::gutterClicked);
        editors = new EditorTabs(
                workspace.documents,
                editing,
                Controls.emptyState(
                        Feather.FILE_TEXT,
                        "No guide is open",
                        "Choose one on the left, or start a new one.",
                        Controls.button(file.newGuide, "New guide")));
        Command reader = Command.toggle("Reader’s view", Feather.BOOK_OPEN, "Shortcut+Shift+L", preferences.readerView);
        rendered = new PreviewView(
                workspace.preview,
                preferences,
                this::previewScrolled,
                Controls.button(reader, "Reader’s view", "small"));

        search = new SearchView(workspace.search);
        form = new InspectorView(workspace.inspector, workspace.pointer, step.insert, step.arranging);

        preview = new Dock(editors, rendered, Side.RIGHT, preferences.preview);
        inspector = new Dock(preview, form, Side.RIGHT, preferences.inspector);
        panel = new Dock(inspector, panels(services), Side.BOTTOM, preferences.panel);
        sidebar = new Dock(panel, side(file, services), Side.LEFT, preferences.sidebar);
        setTop(new VBox(
                new Toolbar(workspace.run, workspace.review, record.record, step, pictures, run, file, palette),
                record.bar(pictures.element),
                new NoticeBar(workspace.walk.notice),
                new NoticeBar(workspace.pointer.notice),
                new NoticeBar(workspace.signingIn.notice),
                new NoticeBar(workspace.settings.fault()),
                new NoticeBar(workspace.sample.notice)));
        setCenter(centre(services.desktop()));
        setBottom(new StatusBar(workspace.run, documents, run.stop));

        commands = new LinkedHashMap<>();
        EditCommands edit = new EditCommands(documents, editors, this::searchProject, services.sheets());
        commands.put("File", file.menu());
        ReaderCommands whole = new ReaderCommands(
                documents,
                workspace.project::get,
                workspace.walk,
                workspace.run.free,
                services.disk(),
                services.sheets());
        commands.put("Edit", edit.menu(whole.copy));
        commands.put("Format", edit.formatMenu());
        commands.put("Steps", step.menu(pictures, whole.test));
        commands.put("Record", record.menu());
        commands.put("Run", run.menu(remedies));
        commands.put("View", new ViewCommands(this, workspace.preview.allowRemote, preferences, reader).menu());

        looks = preferences
                .dark
                .subscribe((before, now) -> rendered.applyLook())
                .and(preferences.readerView.subscribe((before, now) -> rendered.applyLook()));
        follow(services);
    }

    Workspace workspace() {
        return workspace;
    }

    Map<String, List<List<Command>>> commands() {
        return commands;
    }

    /** The review screen is built when it is first needed. */
    private Region centre(Desktop desktop) {
        BooleanProperty reviewing = workspace.review.shown;
        StackPane centre = new StackPane(Controls.shownWhen(reviewing.not(), sidebar));
        reviewing.subscribe((before, shown) -> {
            if (centre.getChildren().size() == 1) {
                centre.getChildren()
                        .add(Controls.shownWhen(reviewing, new ReviewPane(workspace.review.model, desktop)));
            }
            Platform.runLater(
                    shown
                            ? centre.getChildren().get(1)::requestFocus
                            : () -> editors.editor()
                                    .ifPresent(editor -> editor.area().requestFocus()));
        });
        return centre;
    }

    private Region side(FileCommands file, Services services) {
        SplitPane browsing = new SplitPane(
                files,
                new HeadingOutline(workspace.documents, services.background().queue("outline")).view());
        browsing.setOrientation(Orientation.VERTICAL);
        browsing.setDividerPositions(0.62);
        Command find = Command.toggle("Search", Feather.SEARCH, "Shortcut+Shift+F", searching);
        searching.subscribe((before, on) -> Platform.runLater(on ? search::focus : files::requestFocus));
        return Controls.styled(
                new VBox(
                        Controls.header("Project", Controls.button(file.newGuide, ""), Controls.button(find, "")),
                        Controls.growing(new StackPane(
                                Controls.shownWhen(searching.not(), browsing), Controls.shownWhen(searching, search)))),
                "side");
    }

    private Region panels(Services services) {

        RunPane timeline = new RunPane(
                workspace.run,
                workspace.root,
                new RunPane.Links(
                        remedies::reveal,
                        remedies::of,
                        picture -> MediaSheet.show(picture, services.sheets(), services.desktop())));
        panels.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        panels.setAccessibleText("Results");
        IntConsumer reveal =
                offset -> workspace.documents.active().ifPresent(document -> document.select(offset, offset, true));
        panels.getTabs()
                .addAll(List.of(
                        new Tab("Timeline", timeline),
                        ProblemPanes.problems(workspace.problems, workspace.root, workspace.documents::reveal),
                        ProblemPanes.coverage(workspace.coverage, reveal, insert::run)));
        return panels;
    }

    private void searchProject() {
        sidebar.shown.set(true);
        searching.set(true);
        search.focus();
    }

    /** Brings a tab of the bottom panel into view. */
    void showPanel(int index) {
        panel.shown.set(true);
        panels.getSelectionModel().select(index);
    }

    private void follow(Services services) {
        ContextMenu atCaret = EditorMenu.of(commands);
        editors.active.subscribe(editor -> {
            scrolling.unsubscribe();
            if (editor != null) {
                editor.area().setContextMenu(atCaret);
                scrolling = editor.topLine().subscribe(line -> {
                    if (previewLeads.isOver()) {
                        rendered.scrollTo(line.intValue());
                    }
                });
                workspace
                        .documents
                        .active()
                        .map(Document::path)
                        .filter(path -> path.startsWith(workspace.root))
                        .ifPresent(files::select);
            }
        });
        workspace.run.state.subscribe((before, now) -> {
            if (before == RunViewModel.State.IDLE) {
                showPanel(0);
                services.sheets().dismissMessage();
            }
        });
        workspace.run.timeline.selected.subscribe(row -> {
            if (row != null && (row.kind() == Mark.Kind.RUNNING || row.kind() == Mark.Kind.PAUSED)) {
                keepInView(row);
            }
        });
        workspace.recording.entries.subscribe((before, now) -> editors.editor()
                .ifPresent(editor -> rendered.revealSoon(editor.area().getCurrentParagraph() + 1)));
        foreground.follow();
        workspace.run.failure.subscribe(failed -> Optional.ofNullable(failed).ifPresent(this::failedAt));
        // The web view takes longest to start, so the editor comes first.
        Background.TaskQueue starting = services.background().queue("web");
        editors.active.subscribe((before, now) -> rendered.start(starting));
    }

    /** Follows a run, unless the writer is editing meanwhile. */
    private void keepInView(TimelineRow row) {
        Mark mark = row.mark();
        if (mark != null
                && workspace
                        .documents
                        .active()
                        .filter(open -> open.path().equals(row.place().file()) && !open.isDirty())
                        .isPresent()) {
            editors.editor().ifPresent(editor -> editor.bringIntoView(mark.start()));
        }
    }

    private void failedAt(TimelineRow row) {
        if (workspace.documents.active().filter(Document::isDirty).isEmpty()) {
            remedies.reveal(row);
        }
    }

    private void previewScrolled(int line) {
        previewLeads = new Deadline(400);
        editors.editor().ifPresent(editor -> editor.scrollTo(line));
    }

    private void gutterClicked(Optional<Mark> mark, int lineStart) {
        if (mark.filter(clicked -> clicked.kind() == Mark.Kind.UNCOVERED).isPresent()) {
            workspace.coverage.addAt(lineStart, insert::run);
        } else {
            workspace.documents.active().ifPresent(document -> workspace.run.toggleBreakpoint(document, lineStart));
        }
    }

    void dispose() {
        Stream.of(preview, inspector, panel, sidebar).forEach(Dock::dispose);
        looks.unsubscribe();
        rendered.dispose();
    }
}
