package dev.rehearse.studio.editor;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.NoticeBar;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.control.IndexRange;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.MultiChangeBuilder;
import org.fxmisc.richtext.event.MouseOverTextEvent;
import org.fxmisc.richtext.model.TwoDimensional;
import org.jspecify.annotations.Nullable;

/** The text editor of one document. */
public final class EditorView extends VBox implements Document.Surface {
    private static final int LINES_ABOVE_REVEALED = 4;
    private static final int TYPING_PAUSE_MILLIS = 250;

    private final Document document;
    private final PastedPictures pictures;
    private final CodeArea area = new CodeArea() {
        @Override
        public void paste() {
            pasteTextOrPicture();
        }
    };
    private final IntegerProperty topLine = new SimpleIntegerProperty(1);
    private final FindViewModel find;
    private final CompletionList completions;
    private final Highlighter highlighter;
    private final Subscription marksWatched;
    private @Nullable FindBar findBar;
    private boolean scrollDue;

    public EditorView(Document document, EditorServices services) {
        this.document = document;
        pictures = new PastedPictures(document, services.disk(), services.prompts());
        area.replaceText(document.text());
        area.getUndoManager().forgetHistory();
        area.moveTo(0);
        area.setAccessibleText("Text of " + document.name());
        area.wrapTextProperty().bind(services.preferences().wrap);
        area.styleProperty().bind(services.preferences().fontSize.map(size -> "-fx-font-size: " + size + "px;"));
        Gutter gutter = new Gutter(area, document, services.gutterClicked());
        area.setParagraphGraphicFactory(gutter);
        marksWatched = document.marks().revision().subscribe((before, now) -> gutter.refresh());
        document.analysis().subscribe((before, now) -> gutter.refresh());
        highlighter = new Highlighter(area, document, services.lexer().latest());
        completions = new CompletionList(area, document, services.catalogue());
        find = new FindViewModel(document);
        find.matches.subscribe(highlighter::showMatches);
        reportChanges();
        handleKeysAndDrops();
        explainProblems();
        getStyleClass().add("editor");
        getChildren()
                .addAll(
                        new NoticeBar(document.notice()),
                        Controls.growing(new StackPane(new VirtualizedScrollPane<>(area), completions.node())));
        document.notice().subscribe((before, now) -> {
            if (now == null && isFocusWithin()) {
                area.requestFocus();
            }
        });
        document.attach(this);
    }

    private void reportChanges() {
        area.multiPlainChanges()
                .addObserver(changes -> changes.forEach(change ->
                        document.edited(new Edit(change.getPosition(), change.getRemovalEnd(), change.getInserted()))));
        area.selectionProperty()
                .subscribe((before, now) -> document.selected(area.getAnchor(), area.getCaretPosition()));
        // Each key changes the estimated position a little, and asking what is in view costs a layout.
        PauseTransition typing = new PauseTransition(javafx.util.Duration.millis(TYPING_PAUSE_MILLIS));
        Runnable scrolled = () -> {
            if (!scrollDue && typing.getStatus() != Animation.Status.RUNNING) {
                scrollDue = true;
                Platform.runLater(() -> {
                    scrollDue = false;
                    topLine.set(Viewport.firstLine(area) + 1);
                    highlighter.scrolled();
                });
            }
        };
        typing.setOnFinished(event -> scrolled.run());
        document.onEdit(edit -> typing.playFromStart());
        area.estimatedScrollYProperty().addListener((value, before, now) -> scrolled.run());
        area.heightProperty().subscribe(height -> scrolled.run());
    }

    private void handleKeysAndDrops() {
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.isConsumed() || event.isShortcutDown() || event.isControlDown() || event.isAltDown()) {
                return;
            }
            if (event.getCode() == KeyCode.ENTER && !event.isShiftDown()) {
                document.apply(NewLine.at(Formatting.of(document), document.isMarkdown()));
                event.consume();
            } else if (event.getCode() == KeyCode.TAB) {
                Formatting place = Formatting.of(document);
                boolean inwards = !event.isShiftDown();
                document.apply(Nesting.at(place, inwards)
                        .filter(any -> document.isMarkdown())
                        .orElseGet(() -> place.indent(inwards)));
                event.consume();
            }
        });
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, this::aimMenu);
        area.setOnDragOver(event -> {
            if (pictures.canTake(event.getDragboard())) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        area.setOnDragDropped(event -> {
            area.moveTo(area.hit(event.getX(), event.getY()).getInsertionIndex());
            pictures.take(event.getDragboard());
            event.setDropCompleted(true);
        });
    }

    /** The menu acts at the caret, so a right click outside the selection takes the caret along. */
    private void aimMenu(MouseEvent press) {
        if (press.getButton() == MouseButton.SECONDARY) {
            int offset = area.hit(press.getX(), press.getY()).getInsertionIndex();
            if (offset < area.getSelection().getStart()
                    || offset > area.getSelection().getEnd()) {
                area.moveTo(offset);
            }
            area.requestFocus();
        }
    }

    private void explainProblems() {
        Tooltip tip = Controls.tooltip("");
        area.setMouseOverTextDelay(Duration.ofMillis(300));
        area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, event -> tip.hide());
        area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, event -> {
            Analysis analysis = document.analysis().get();
            tip.setText(document.problems()
                    .filter(problem -> {
                        Token range = Highlighter.underline(problem, analysis.file());
                        return range.start() <= event.getCharacterIndex() && event.getCharacterIndex() < range.end();
                    })
                    .map(Problem::message)
                    .collect(Collectors.joining("\n")));
            if (!tip.getText().isEmpty()) {
                tip.show(
                        area,
                        event.getScreenPosition().getX(),
                        event.getScreenPosition().getY() + 14);
            }
        });
    }

    private void pasteTextOrPicture() {
        Clipboard board = Clipboard.getSystemClipboard();
        if (pictures.canTake(board)) {
            pictures.take(board);
        } else if (board.hasString()) {
            IndexRange range = area.getSelection();
            String text = TextFile.of(document.path(), board.getString()).text();
            document.apply(Change.of(new Edit(range.getStart(), range.getEnd(), text)));
        }
    }

    @Override
    public void apply(List<Edit> edits) {
        Mark place = document.marks().add(Mark.Kind.PLACE, area.getCaretPosition(), area.getCaretPosition());
        area.getUndoManager().preventMerge();
        MultiChangeBuilder<?, ?, ?> change = area.createMultiChange(edits.size());
        edits.forEach(edit -> change.replaceTextAbsolutely(edit.start(), edit.end(), edit.replacement()));
        change.commit();
        area.getUndoManager().preventMerge();
        area.moveTo(Math.min(place.start(), area.getLength()));
        document.marks().remove(place::equals);
    }

    @Override
    public void select(int anchor, int caret, boolean focus) {
        area.selectRange(anchor, caret);
        int line = area.getCurrentParagraph();
        if (Viewport.shows(area, line) || Viewport.shows(area, line - 1)) {
            area.requestFollowCaret();
        } else {
            area.showParagraphAtTop(Math.max(0, line - LINES_ABOVE_REVEALED));
        }
        if (focus) {
            area.requestFocus();
        }
    }

    /** Scrolls to an offset, if it is out of view, and leaves the caret alone. */
    public void bringIntoView(int offset) {
        int line = area.offsetToPosition(Math.min(offset, area.getLength()), TwoDimensional.Bias.Forward)
                .getMajor();
        area.showParagraphInViewport(Math.min(line + 1, area.getParagraphs().size() - 1));
    }

    /** The first line in view, from 1. */
    public ReadOnlyIntegerProperty topLine() {
        return topLine;
    }

    public void scrollTo(int line) {
        area.showParagraphAtTop(Math.max(0, Math.min(line, area.getParagraphs().size()) - 1));
    }

    public void openFind(boolean toReplace) {
        if (findBar == null) {
            findBar = new FindBar(find, area::requestFocus);
            getChildren().add(1, findBar);
        }
        findBar.open(area.getSelectedText(), toReplace);
    }

    public void findNext() {
        find.open.set(true);
        find.next();
    }

    public void complete() {
        completions.offer();
    }

    /** For undo, the clipboard and the focus. */
    public CodeArea area() {
        return area;
    }

    public void dispose() {
        marksWatched.unsubscribe();
        area.wrapTextProperty().unbind();
        area.styleProperty().unbind();
        area.dispose();
    }
}
