package dev.rehearse.studio.project;

import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.document.TextQuery;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Searches the text files of the project, unsaved changes included. */
public final class ProjectSearch {
    private static final int MOST_HITS = 500;
    private static final int DELAY_MILLIS = 200;
    private static final int CHARS_BEFORE = 40;

    /** A match, with some of its line on either side. */
    public record Hit(Location place, String before, String match, String after) {}

    final StringProperty words = new SimpleStringProperty("");
    final BooleanProperty matchCase = new SimpleBooleanProperty();
    final BooleanProperty wholeWords = new SimpleBooleanProperty();
    final ObservableList<Hit> hits = FXCollections.observableArrayList();
    final StringProperty summary = new SimpleStringProperty("Search every text file in the project.");
    final Path root;

    private final OpenDocuments documents;
    private final Background.Latest searching;

    public ProjectSearch(Path root, OpenDocuments documents, Background.TaskQueue tasks) {
        this.root = root;
        this.documents = documents;
        searching = tasks.latest();
        Stream.of(words, matchCase, wholeWords).forEach(part -> part.subscribe((before, now) -> search()));
        documents.onSaved(file -> {
            if (!words.get().isEmpty()) {
                search();
            }
        });
    }

    /** The project's files, without tools' folders. */
    public static List<Path> filesIn(Path root) throws IOException {
        return Folders.search(root, file -> !Folders.isPassedOver(file));
    }

    private TextQuery query() {
        return new TextQuery(words.get(), matchCase.get(), wholeWords.get());
    }

    void search() {
        TextQuery query = query();
        Map<Path, String> open = documents.texts();
        summary.set("Searching…");
        searching.get(
                DELAY_MILLIS,
                () -> query.words().isEmpty() ? List.<Hit>of() : find(query, open),
                found -> {
                    hits.setAll(found);
                    long files = found.stream()
                            .map(hit -> hit.place().file())
                            .distinct()
                            .count();
                    summary.set(
                            found.isEmpty()
                                    ? "No matches"
                                    : (found.size() == MOST_HITS ? "The first " : "")
                                            + Words.count(found.size(), "match") + " in " + Words.count(files, "file"));
                },
                error -> summary.set("The search failed: " + Causes.of(error)));
    }

    /** The text may have been edited since the search, so the match is looked for again: in the same words, or else nearest. */
    void open(Hit hit) {
        Comparator<Hit> likeness = Comparator.comparing((Hit now) ->
                        !(now.before().equals(hit.before()) && now.after().equals(hit.after())))
                .thenComparingInt(
                        now -> Math.abs(now.place().start() - hit.place().start()));
        documents.show(hit.place().file(), document -> {
            TextFile file = TextFile.of(document.path(), document.text());
            query().in(file.text())
                    .map(match -> hit(file, match))
                    .min(likeness)
                    .map(Hit::place)
                    .ifPresentOrElse(
                            place -> document.select(place.start(), place.end(), true),
                            () -> documents.reveal(hit.place()));
        });
    }

    private List<Hit> find(TextQuery query, Map<Path, String> open) throws IOException {
        return filesIn(root).stream()
                .filter(file -> FileKind.of(file).isText())
                // Guides first, so that an app's code cannot crowd them out.
                .sorted(Comparator.comparing(file -> FileKind.of(file) != FileKind.MARKDOWN))
                .flatMap(file -> read(file, open))
                .flatMap(file -> query.in(file.text()).map(match -> hit(file, match)))
                .limit(MOST_HITS)
                .toList();
    }

    private static Stream<TextFile> read(Path file, Map<Path, String> open) {
        try {
            String unsaved = open.get(file);
            return Stream.of(unsaved == null ? TextFile.read(file) : TextFile.of(file, unsaved))
                    .filter(text -> text.text().indexOf('\0') < 0);
        } catch (InputException notText) {
            return Stream.empty();
        }
    }

    private static Hit hit(TextFile file, MatchResult match) {
        Location place = file.locate(match.start(), match.end());
        Location line = file.locateLine(place.line());
        int from = Math.max(line.start(), match.start() - CHARS_BEFORE);
        String after =
                file.text().substring(match.end(), Math.max(match.end(), Math.min(line.end(), match.end() + 100)));
        return new Hit(place, file.text().substring(from, match.start()).stripLeading(), match.group(), after);
    }
}
