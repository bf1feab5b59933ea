package dev.rehearse.studio.editor;

import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.TextQuery;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** Finds and replaces in one document. */
final class FindViewModel {
    final StringProperty words = new SimpleStringProperty("");
    final StringProperty replacement = new SimpleStringProperty("");
    final BooleanProperty matchCase = new SimpleBooleanProperty();
    final BooleanProperty wholeWords = new SimpleBooleanProperty();
    final BooleanProperty open = new SimpleBooleanProperty();
    final ObjectProperty<List<MatchResult>> matches = new SimpleObjectProperty<>(List.of());
    final StringProperty summary = new SimpleStringProperty("");

    private final Document document;

    FindViewModel(Document document) {
        this.document = document;
        for (ObservableValue<?> part : List.of(words, matchCase, wholeWords)) {
            part.subscribe((before, now) -> {
                search();
                goTo(match -> match.start() >= selectionStart(), true);
            });
        }
        open.subscribe((before, now) -> search());
        document.analysis().subscribe((before, now) -> search());
    }

    void next() {
        search();
        goTo(match -> match.start() >= Math.max(document.anchor(), document.caret()), true);
    }

    void previous() {
        search();
        goTo(match -> match.start() < selectionStart(), false);
    }

    /** Replaces the selected match, and goes to the next. */
    void replace() {
        search();
        matches.get().stream()
                .filter(this::isSelected)
                .findFirst()
                .ifPresent(match -> document.apply(Change.of(replacing(match))));
        next();
    }

    void replaceAll() {
        search();
        List<MatchResult> all = matches.get();
        if (!all.isEmpty()) {
            String replaced = Edit.applyAll(
                    document.text(), all.stream().map(this::replacing).toList());
            // Thousands of separate edits would hold up the window; a few keep the marks between them in place.
            document.apply(
                    all.size() <= 200
                            ? all.stream().map(this::replacing).toList()
                            : List.of(new Edit(0, document.text().length(), replaced)));
            search();
            summary.set(all.size() + " replaced");
        }
    }

    private Edit replacing(MatchResult match) {
        return new Edit(match.start(), match.end(), replacement.get());
    }

    private void search() {
        boolean wanted = open.get() && !words.get().isEmpty();
        int before = matches.get().size();
        matches.set(
                wanted
                        ? new TextQuery(words.get(), matchCase.get(), wholeWords.get())
                                .in(document.text())
                                .toList()
                        : List.of());
        if (!wanted || before != matches.get().size()) {
            summary.set(wanted ? Words.count(matches.get().size(), "match") : "");
        }
    }

    private void goTo(Predicate<MatchResult> wanted, boolean forwards) {
        List<MatchResult> all = matches.get();
        if (all.isEmpty()) {
            summary.set(words.get().isEmpty() ? "" : "No matches");
            return;
        }
        int[] fitting = IntStream.range(0, all.size())
                .filter(index -> wanted.test(all.get(index)))
                .toArray();
        int index = fitting.length == 0 ? (forwards ? 0 : all.size() - 1) : fitting[forwards ? 0 : fitting.length - 1];
        document.select(all.get(index).start(), all.get(index).end(), false);
        summary.set((index + 1) + " of " + all.size());
    }

    private boolean isSelected(MatchResult match) {
        return match.start() == selectionStart() && match.end() == Math.max(document.anchor(), document.caret());
    }

    private int selectionStart() {
        return Math.min(document.anchor(), document.caret());
    }
}
