package dev.rehearse.studio.document;

import dev.rehearse.plan.Suite;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The open documents of a project, and which of them the writer is working on. */
public final class OpenDocuments {
    private record Loaded(DiskCopy copy, TextFile file, Stamp stamp, Optional<Recovery.Draft> draft) {}

    private final ObservableList<Document> open = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Document> active = new SimpleObjectProperty<>();
    private final Map<Document, DocumentSaver> keepers = new HashMap<>();
    private final Map<Path, Marks> marks = new HashMap<>();
    private final List<Consumer<Path>> saveListeners = new ArrayList<>();
    private final List<Runnable> flushers = new ArrayList<>();
    private final Function<TextFile, Suite> reader;
    private final Recovery recovery;
    private final Background.TaskQueue disk;
    private final Background.TaskQueue parser;
    private final Prompts prompts;

    public OpenDocuments(
            Function<TextFile, Suite> reader,
            Path recoveryFolder,
            Background.TaskQueue disk,
            Background.TaskQueue parser,
            Prompts prompts) {
        this.reader = reader;
        this.recovery = new Recovery(recoveryFolder);
        this.disk = disk;
        this.parser = parser;
        this.prompts = prompts;
    }

    public ObservableList<Document> all() {
        return open;
    }

    public ObjectProperty<@Nullable Document> activeProperty() {
        return active;
    }

    /** Whether there is an active document and it is of some kind, which a new name may change. */
    public ObservableValue<Boolean> activeIs(Predicate<Document> kind) {
        return active.flatMap(document -> document.pathProperty().map(path -> kind.test(document)))
                .orElse(false);
    }

    public Optional<Document> active() {
        return Optional.ofNullable(active.get());
    }

    public Optional<Document> find(Path file) {
        return open.stream().filter(document -> document.path().equals(file)).findFirst();
    }

    public Marks marksOf(Path file) {
        return marks.computeIfAbsent(file, any -> new Marks());
    }

    /** The files that may have marks. */
    public Set<Path> marked() {
        return Set.copyOf(marks.keySet());
    }

    /** The text of each open document, for work that must see unsaved changes. */
    public Map<Path, String> texts() {
        return open.stream().collect(Collectors.toMap(Document::path, Document::text, (first, second) -> first));
    }

    public void onSaved(Consumer<Path> listener) {
        saveListeners.add(listener);
    }

    /** Before each save and close, {@code flush} asks for the changes that were typed outside the text, as in a form. */
    public void beforeSaving(Runnable flush) {
        flushers.add(flush);
    }

    /** Runs {@code then} once all that the writer has entered is in the documents' text. */
    private void whenSettled(Runnable then) {
        flushers.forEach(Runnable::run);
        open.stream()
                .filter(Document::isRewriting)
                .findFirst()
                .ifPresentOrElse(busy -> busy.whenRewritten(() -> whenSettled(then)), then);
    }

    /** Opens a file and brings it to the front. */
    public void show(Path file, Consumer<Document> then) {
        load(file, document -> {
            active.set(document);
            then.accept(document);
        });
    }

    /** Opens a file with the caret at a place in it. */
    public void reveal(Location place) {
        show(place.file(), document -> {
            TextFile now = TextFile.of(place.file(), document.text());
            boolean exact = place.end() > 0 && now.lines().lineOf(place.start()) == place.line();
            int offset = exact ? place.start() : now.locateLine(place.line()).start();
            document.select(offset, offset, true);
        });
    }

    /** Opens a file behind the others. */
    public void load(Path file, Consumer<Document> then) {
        Path path = file.toAbsolutePath().normalize();
        Optional<Document> known = find(path);
        if (known.isPresent()) {
            then.accept(known.get());
            return;
        }
        disk.get(
                () -> {
                    Optional<Recovery.Draft> draft = recovery.of(path);
                    DiskCopy copy = DiskCopy.read(path, draft.isPresent());
                    return new Loaded(copy, copy.base(), Stamp.of(path), draft);
                },
                loaded -> then.accept(find(path).orElseGet(() -> add(loaded))),
                error -> prompts.fail(path.getFileName() + " cannot be opened", error));
    }

    /** Opens the project's files whose text was not saved when the studio last ended. */
    public void recoverIn(Path project) {
        disk.get(() -> recovery.filesIn(project), files -> files.forEach(file -> show(file, document -> {})));
    }

    private Document add(Loaded loaded) {
        marksOf(loaded.file().path()).keepUnlessChanged(loaded.stamp());
        Document document = new Document(loaded.file(), marksOf(loaded.file().path()), reader, parser);
        DocumentSaver keeper = new DocumentSaver(document, loaded.copy(), recovery, disk, prompts);
        keepers.put(document, keeper);
        open.add(document);
        loaded.draft().ifPresent(draft -> keeper.recover(draft, loaded.file()));
        return document;
    }

    /** Runs {@code then} only if the text was saved. */
    public void save(Document document, Runnable then) {
        whenSettled(() -> saveEach(List.of(document), then));
    }

    public void saveAll(Runnable then) {
        whenSettled(() -> saveEach(open.stream().filter(Document::isDirty).toList(), then));
    }

    /** One that was closed meanwhile has been saved or given up. */
    private void saveEach(List<Document> unsaved, Runnable then) {
        List<Document> left = unsaved.stream().filter(open::contains).toList();
        if (left.isEmpty()) {
            then.run();
            return;
        }
        Document first = left.get(0);
        keeperOf(first).save(() -> {
            saveListeners.forEach(listener -> listener.accept(first.path()));
            saveEach(left.subList(1, left.size()), then);
        });
    }

    /** Closes documents, after asking about those with unsaved text. Runs {@code then} only if all were closed. */
    public void close(List<Document> documents, Runnable then) {
        List<Document> closing = List.copyOf(documents);
        confirmClose(closing, () -> {
            closing.forEach(this::discard);
            then.run();
        });
    }

    /** Closes all documents, saved or not. */
    public void discardAll() {
        active.set(null);
        List.copyOf(open).forEach(this::discard);
    }

    /** Runs {@code discard} once the text of these documents is saved, or the writer has given it up. */
    public void confirmClose(List<Document> closing, Runnable discard) {
        whenSettled(() -> askToSave(closing, discard));
    }

    private void askToSave(List<Document> closing, Runnable discard) {
        List<Document> unsaved = closing.stream().filter(Document::isDirty).toList();
        if (unsaved.isEmpty()) {
            discard.run();
            return;
        }
        boolean one = unsaved.size() == 1;
        prompts.ask(
                "Save your changes to " + (one ? unsaved.get(0).name() : Words.count(unsaved.size(), "file")) + "?",
                "If you don’t save, they are lost.",
                one ? "" : unsaved.stream().map(Document::name).collect(Collectors.joining("\n")),
                // Asked again if the writer typed on while a slow disk was saving.
                new Choice("Save", () -> saveEach(unsaved, () -> confirmClose(closing, discard))),
                new Choice("Don’t save", discard),
                Choice.CANCEL);
    }

    /** Closes a document, saved or not. */
    public void discard(Document document) {
        int index = open.indexOf(document);
        if (index < 0) {
            return;
        }
        keeperOf(document).close();
        keepers.remove(document);
        document.marks().fitNow();
        if (document.isDirty()) {
            document.marks().remove(mark -> true);
        }
        if (document.equals(active.get())) {
            active.set(open.size() == 1 ? null : open.get(index == 0 ? 1 : index - 1));
        }
        open.remove(document);
    }

    /** Follows a file or folder that was renamed. */
    public void moved(Path from, Path to) {
        for (Document document : open) {
            if (document.path().startsWith(from)) {
                Path now = to.resolve(from.relativize(document.path()));
                marks.remove(document.path());
                marks.put(now, document.marks());
                keeperOf(document).movedTo(now);
            }
        }
    }

    /** Looks for changes that other programs made. */
    public void poll() {
        keepers.values().forEach(DocumentSaver::poll);
    }

    /** Goes on once what has changed on disk has been taken in. */
    public void poll(Runnable then) {
        poll();
        disk.get(() -> then, Runnable::run);
    }

    /** Reads every document again, since the project's settings have changed. */
    public void reanalyse() {
        open.forEach(Document::reanalyse);
    }

    private DocumentSaver keeperOf(Document document) {
        return Objects.requireNonNull(keepers.get(document));
    }
}
