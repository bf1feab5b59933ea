package dev.rehearse.studio.problems;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Location;
import dev.rehearse.wording.Mismatch;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** What is wrong in the project, as far as that can be told without a browser. Open files count as they are typed. */
public final class ProblemsViewModel {
    private static final int TYPING_PAUSE_MILLIS = 500;
    private static final int PROJECT_PAUSE_MILLIS = 1200;

    public final ObservableList<Problem> problems = FXCollections.observableArrayList();

    private final OpenDocuments documents;
    private final Checks checks;
    private final Background.TaskQueue tasks;
    private final Background.Latest whole;
    private final Map<Document, Background.Latest> watched = new HashMap<>();
    private final Map<Document, List<Problem>> ofOpen = new HashMap<>();
    private final Map<Document, List<Mismatch>> mismatches = new HashMap<>();
    private List<Mismatch> shownCorrectable = List.of();
    private List<Problem> onDisk = List.of();

    /** @param tasks for open files, which must not wait for the check of a whole large project on {@code projectTasks} */
    public ProblemsViewModel(
            OpenDocuments documents, Checks checks, Background.TaskQueue tasks, Background.TaskQueue projectTasks) {
        this.documents = documents;
        this.checks = checks;
        this.tasks = tasks;
        whole = projectTasks.latest();
        documents.all().subscribe(this::watch);
        documents.onSaved(file -> checkProject());
    }

    private void watch() {
        watched.forEach((document, checking) -> {
            if (!documents.all().contains(document)) {
                checking.cancel();
            }
        });
        watched.keySet().retainAll(documents.all());
        ofOpen.keySet().retainAll(documents.all());
        mismatches.keySet().retainAll(documents.all());
        for (Document document : documents.all()) {
            if (watched.putIfAbsent(document, tasks.latest()) == null) {
                document.analysis().subscribe((before, now) -> {
                    document.findings().set(List.of());
                    check(document);
                });
            }
        }
        publish();
    }

    private void check(Document document) {
        Analysis analysis = document.analysis().get();
        Optional.ofNullable(watched.get(document))
                .ifPresent(latest -> latest.get(
                        TYPING_PAUSE_MILLIS + analysis.restMillis(),
                        () -> document.isAt(analysis) ? checks.check(analysis) : Checks.Found.NOTHING,
                        found -> {
                            if (document.isAt(analysis) && watched.containsKey(document)) {
                                document.findings().set(found.problems());
                                mismatches.put(document, found.mismatches());
                                ofOpen.put(document, document.problems().toList());
                                publish();
                            }
                        }));
    }

    /** Checks everything again soon, since files have changed. */
    public void checkProject() {
        checks.filesChanged();
        documents.all().stream().filter(Document::isAnalysed).forEach(this::check);
        whole.get(
                PROJECT_PAUSE_MILLIS,
                checks::wholeProject,
                found -> {
                    onDisk = found;
                    publish();
                },
                error -> {
                    onDisk = List.of(Problem.error(
                            Location.of(checks.root(), 0), "The project could not be checked: " + Causes.of(error)));
                    publish();
                });
    }

    /** The ways to make a sentence and its step agree, if the problem is that they differ and their file is open. */
    List<Choice> corrections(Problem problem) {
        return mismatches.entrySet().stream()
                .flatMap(open -> open.getValue().stream()
                        .filter(mismatch -> mismatch.asProblem().equals(problem))
                        .flatMap(mismatch -> mismatch.corrections().stream())
                        .map(correction -> new Choice(
                                correction.side().title(), () -> open.getKey().correct(correction))))
                .toList();
    }

    private void publish() {
        Set<Path> open = ofOpen.keySet().stream().map(Document::path).collect(Collectors.toSet());
        List<Problem> all = Stream.concat(
                        ofOpen.values().stream().flatMap(List::stream),
                        onDisk.stream()
                                .filter(problem ->
                                        !open.contains(problem.location().file())))
                .sorted(Comparator.comparing(Problem::severity)
                        .thenComparing(problem -> problem.location().file())
                        .thenComparingInt(problem -> problem.location().line()))
                .toList();
        List<Mismatch> correctable =
                mismatches.values().stream().flatMap(List::stream).toList();
        if (!all.equals(problems) || !correctable.equals(shownCorrectable)) {
            shownCorrectable = correctable;
            problems.setAll(all);
        }
    }

    public void close() {
        whole.cancel();
        watched.values().forEach(Background.Latest::cancel);
    }
}
