package dev.rehearse.studio.problems;

import dev.rehearse.coverage.Claim;
import dev.rehearse.coverage.GuideCoverage;
import dev.rehearse.coverage.Suggestion;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.Marks;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Edit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.util.Subscription;

/** What the active guide says that no step backs, and the steps that its prose calls for. */
public final class CoverageViewModel {
    private static final int TYPING_PAUSE_MILLIS = 700;

    /** @param proposal the steps that would back it, in plain words; empty if none can be told from the prose */
    public record Gap(Mark mark, int line, String message, String proposal) {}

    public final ObservableList<Gap> gaps = FXCollections.observableArrayList();
    final StringProperty summary = new SimpleStringProperty("");

    private final OpenDocuments documents;
    private final Checks checks;
    private final Prompts prompts;
    private final Background.Latest surveying;
    private final BooleanProperty marked;
    private final Subscription switched;
    private Subscription watching = Subscription.EMPTY;
    private Runnable unmark = () -> {};

    public CoverageViewModel(
            OpenDocuments documents,
            Checks checks,
            BooleanProperty marked,
            Background.TaskQueue tasks,
            Prompts prompts) {
        this.documents = documents;
        this.checks = checks;
        this.marked = marked;
        this.prompts = prompts;
        surveying = tasks.latest();
        switched = marked.subscribe((before, now) -> documents.active().ifPresent(this::survey));
        documents.activeProperty().subscribe(document -> {
            watching.unsubscribe();
            surveying.cancel();
            unmark.run();
            gaps.clear();
            if (document != null) {
                watching = document.analysis().subscribe(analysis -> survey(document));
            }
        });
    }

    private void survey(Document document) {
        Analysis analysis = document.analysis().get();
        surveying.get(
                TYPING_PAUSE_MILLIS + analysis.restMillis(),
                () -> Optional.of(analysis).filter(document::isAt).map(checks::coverage),
                found -> {
                    if (document.isAt(analysis)) {
                        found.ifPresent(coverage -> show(document, coverage));
                    }
                });
    }

    private void show(Document document, GuideCoverage coverage) {
        unmark.run();
        Marks marks = document.marks();
        Map<Integer, String> proposals = coverage.suggestions().stream()
                .collect(Collectors.groupingBy(
                        suggestion -> suggestion.location().line(),
                        Collectors.mapping(Suggestion::sentence, Collectors.joining(", then "))));
        Map<Integer, Gap> byLine = new TreeMap<>();
        for (Claim claim : coverage.uncovered()) {
            byLine.computeIfAbsent(claim.location().line(), line -> {
                String proposal = proposals.getOrDefault(line, "");
                Mark mark = marks.add(
                        Mark.Kind.PLACE,
                        claim.location().start(),
                        claim.location().end());
                if (marked.get()) {
                    marks.set(
                            mark,
                            Mark.Kind.UNCOVERED,
                            claim.message() + "\nClick to add "
                                    + (proposal.isEmpty() ? "a step." : "this step: " + proposal));
                }
                return new Gap(mark, line, claim.message(), proposal);
            });
        }
        Set<Mark> own = byLine.values().stream().map(Gap::mark).collect(Collectors.toSet());
        unmark = () -> marks.remove(own::contains);
        gaps.setAll(byLine.values());
        int all = coverage.claims().size();
        summary.set("Tested: " + (all - coverage.uncovered().size()) + " of the " + all
                + " instructions, controls and pictures in " + document.name() + ".");
    }

    /** Adds the steps that the sentence on an offset's line calls for. Where none can be told, {@code otherwise} runs. */
    public void addAt(int offset, Runnable otherwise) {
        documents.active().ifPresent(document -> {
            document.select(offset, offset, true);
            add(document, (suggestion, line) -> suggestion.location().line() == line, otherwise);
        });
    }

    public void addAll() {
        documents
                .active()
                .ifPresent(document -> add(
                        document,
                        (suggestion, line) -> true,
                        () -> prompts.tell("No further step can be told from this guide’s prose.")));
    }

    private void add(Document document, BiPredicate<Suggestion, Integer> wanted, Runnable otherwise) {
        AtomicBoolean any = new AtomicBoolean();
        document.rewrite(
                analysis -> {
                    int line = analysis.file().lines().lineOf(document.caret());
                    return () -> {
                        List<Edit> edits = checks.coverage(analysis).suggestions().stream()
                                .filter(suggestion -> wanted.test(suggestion, line))
                                .map(Suggestion::edit)
                                .toList();
                        any.set(!edits.isEmpty());
                        return Change.inPlace(edits);
                    };
                },
                () -> {
                    if (!any.get()) {
                        otherwise.run();
                    }
                },
                error -> prompts.tell(Causes.of(error)));
    }

    public void close() {
        switched.unsubscribe();
    }
}
