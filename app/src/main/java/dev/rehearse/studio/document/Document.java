package dev.rehearse.studio.document;

import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.result.Correction;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** An open file: its text as it is now, and what was last read from that text. Used on the window's thread only. */
public final class Document {
    /** The editor that shows a document. It reports each change back through {@link #edited}. */
    public interface Surface {
        /** Makes the edits, which are given from the last to the first, as one undo step. */
        void apply(List<Edit> edits);

        void select(int anchor, int caret, boolean focus);
    }

    private static final int SHORTEST_PAUSE_MILLIS = 15;
    private static final int CHARS_PER_PAUSE_MILLI = 1000;
    private static final int LONGEST_PAUSE_MILLIS = 500;

    private final ObjectProperty<Path> path;
    private final StringProperty text;
    private final IntegerProperty caret = new SimpleIntegerProperty();
    private final BooleanProperty dirty = new SimpleBooleanProperty();
    private final ObjectProperty<Analysis> analysis;
    private final ObjectProperty<List<Problem>> findings = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();
    private final List<Consumer<Analysis>> waiting = new ArrayList<>();
    private final List<Consumer<Edit>> editListeners = new ArrayList<>();
    private final Marks marks;
    private final Function<TextFile, Suite> reader;

    private final Background.Latest analysing;
    private final Rewrites rewrites;
    private @Nullable String saved;
    private @Nullable Surface surface;
    private int anchor;

    private volatile @Nullable Analysis ofPresentText;

    Document(TextFile file, Marks marks, Function<TextFile, Suite> reader, Background.TaskQueue parser) {
        this.path = new SimpleObjectProperty<>(file.path());
        this.text = new SimpleStringProperty(file.text());
        this.saved = file.text();
        this.marks = marks;
        this.reader = reader;
        this.rewrites = new Rewrites(this, parser);
        this.analysing = parser.latest();
        this.analysis = new SimpleObjectProperty<>(Analysis.of(file, new Suite(file.path(), List.of(), List.of())));
        analyse(0);
    }

    public Path path() {
        return path.get();
    }

    public String name() {
        return String.valueOf(path().getFileName());
    }

    public FileKind kind() {
        return FileKind.of(path());
    }

    public boolean isMarkdown() {
        return kind() == FileKind.MARKDOWN;
    }

    /** Whether steps can be added to it in Rehearse's own format. */
    public boolean takesSteps() {
        return isMarkdown()
                || kind() == FileKind.MARKUP
                || FileNames.lowerName(path()).contains(".spec.");
    }

    public String text() {
        return text.get();
    }

    public int caret() {
        return Math.min(caret.get(), text().length());
    }

    public int anchor() {
        return Math.min(anchor, text().length());
    }

    public boolean isDirty() {
        return dirty.get();
    }

    public Marks marks() {
        return marks;
    }

    public ReadOnlyObjectProperty<Path> pathProperty() {
        return path;
    }

    public ReadOnlyStringProperty textProperty() {
        return text;
    }

    public ReadOnlyIntegerProperty caretProperty() {
        return caret;
    }

    public ReadOnlyBooleanProperty dirtyProperty() {
        return dirty;
    }

    /** The last analysis, which lags behind the text while the writer types. */
    public ReadOnlyObjectProperty<Analysis> analysis() {
        return analysis;
    }

    /** Whether the last analysis is of the text as it is now. */
    public boolean isAnalysed() {
        return ofPresentText != null;
    }

    /** Whether an analysis is of the text as it is now. Safe on any thread, so that outdated work can be left undone. */
    public boolean isAt(Analysis version) {
        return version.equals(ofPresentText);
    }

    /** Problems beyond those of the steps, such as broken links, in the text of the last analysis. */
    public ObjectProperty<List<Problem>> findings() {
        return findings;
    }

    /** All that is wrong in this file, as of the last analysis. */
    public Stream<Problem> problems() {
        return Stream.concat(analysis.get().suite().problems().stream(), findings.get().stream())
                .filter(problem -> problem.location().file().equals(path()));
    }

    public ObjectProperty<@Nullable Notice> notice() {
        return notice;
    }

    /** Hands over the analysis of the text as it is at that moment, so that its offsets can be used for edits. */
    public void whenAnalysed(Consumer<Analysis> use) {
        if (isAnalysed() && waiting.isEmpty()) {
            use.accept(analysis.get());
        } else {
            waiting.add(use);
            analyse(0);
        }
    }

    /**
     * Works out a change away from the window's thread, and makes it. Changes are made in the order that they were
     * asked for, and one that the writer's typing overtakes is worked out again.
     *
     * @param prepare reads what it needs of the caret and the marks, and returns the work
     */
    public void rewrite(Function<Analysis, Callable<Change>> prepare, Runnable done, Consumer<Throwable> failed) {
        rewrites.add(prepare, done, failed);
    }

    boolean isRewriting() {
        return rewrites.isBusy();
    }

    /** Runs {@code then} after the rewrites that have been asked for so far. */
    void whenRewritten(Runnable then) {
        rewrite(now -> () -> Change.NONE, then, error -> then.run());
    }

    public void attach(Surface editor) {
        surface = editor;
    }

    /** Makes edits, whose ranges refer to the present text, as one undo step that touches only what differs. */
    public void apply(List<Edit> edits) {
        List<Edit> backwards = new ArrayList<>(edits.stream()
                .map(edit -> Edits.narrowed(text(), edit))
                .filter(edit -> edit.start() < edit.end() || !edit.replacement().isEmpty())
                .sorted(Comparator.comparingInt(Edit::start))
                .toList());
        Collections.reverse(backwards);
        if (surface == null) {
            backwards.forEach(this::edited);
        } else if (!backwards.isEmpty()) {
            surface.apply(backwards);
        }
        if (!isAnalysed()) {
            analyse(0);
        }
    }

    public void apply(Change change) {
        apply(change.edits());
        if (change.caret() >= 0) {
            select(change.anchor(), change.caret(), false);
        }
    }

    /** Makes a correction and puts the caret there, unless the text has changed under it. Tells whether it did. */
    public boolean correct(Correction correction) {
        boolean fits = correction.fits(text());
        if (fits) {
            apply(Change.of(correction.edit()));
        }
        return fits;
    }

    public void replaceText(String other) {
        apply(Edits.byLine(text(), other));
    }

    /** Moves the selection and scrolls to it. */
    public void select(int from, int to, boolean focus) {
        int length = text().length();
        selected(Math.min(from, length), Math.min(to, length));
        if (surface != null) {
            surface.select(anchor(), caret(), focus);
        }
    }

    public void selected(int from, int to) {
        anchor = from;
        caret.set(to);
    }

    public Subscription onEdit(Consumer<Edit> listener) {
        editListeners.add(listener);
        return () -> editListeners.remove(listener);
    }

    /** Takes note of a change that the editor has made. */
    public void edited(Edit edit) {
        String now = edit.applyTo(text());
        ofPresentText = null;
        marks.follow(edit);
        editListeners.forEach(listener -> listener.accept(edit));
        dirty.set(!now.equals(saved));
        text.set(now);
        // Reading a long guide competes with typing for the processor, so it waits for a longer pause.
        analyse(Math.min(LONGEST_PAUSE_MILLIS, SHORTEST_PAUSE_MILLIS + now.length() / CHARS_PER_PAUSE_MILLI));
    }

    /** @param onDisk what the file now holds; null if it is gone */
    void stored(@Nullable String onDisk) {
        saved = onDisk;
        dirty.set(!text().equals(onDisk));
    }

    void movedTo(Path other) {
        path.set(other);
        reanalyse();
    }

    void reanalyse() {
        ofPresentText = null;
        analyse(0);
    }

    private void analyse(long delay) {
        Path file = path();
        String snapshot = text();
        analysing.get(delay, () -> read(TextFile.of(file, snapshot)), this::analysed, error -> {
            Problem fault =
                    Problem.error(Location.of(file, 1), "Rehearse could not read the steps: " + Causes.of(error));
            analysed(Analysis.of(TextFile.of(file, snapshot), new Suite(file, List.of(), List.of(fault))));
        });
    }

    private Analysis read(TextFile file) {
        return Analysis.of(file, reader.apply(file));
    }

    private void analysed(Analysis result) {
        ofPresentText = result;
        analysis.set(result);
        // Whoever edits the text leaves the rest to wait for the next analysis.
        while (isAnalysed() && !waiting.isEmpty()) {
            waiting.remove(0).accept(result);
        }
    }
}
