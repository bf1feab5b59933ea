package dev.rehearse.studio.run;

import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.Marks;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Ties the steps of one run to their text, so that results land on the right lines while that text is edited. */
final class RunMarks {
    private record Spot(Path file, int start) {
        static Spot of(Location place) {
            return new Spot(place.file(), place.start());
        }
    }

    private final OpenDocuments documents;
    private final Map<Spot, Mark> marks = new HashMap<>();
    private volatile Set<Spot> breakpoints = Set.of();

    RunMarks(OpenDocuments documents) {
        this.documents = documents;
    }

    /** Takes away the earlier results of these steps, and of whole files if the run starts afresh. */
    void place(Plan plan, boolean fresh) {
        for (Suite suite : plan.suites()) {
            Set<Integer> starts =
                    suite.steps().map(step -> step.location().start()).collect(Collectors.toSet());
            documents
                    .marksOf(suite.file())
                    .remove(mark -> mark.kind().isOfRun() && (fresh || mark.isGone() || starts.contains(mark.start())));
        }
        plan.suites().stream().flatMap(Suite::steps).forEach(step -> of(step.location()));
        readBreakpoints();
    }

    /** The mark of a step. One that is first met in a file with unsaved text has none, since its place is unknown. */
    Optional<Mark> of(Location place) {
        if (place.end() > place.start()
                && documents.find(place.file()).filter(Document::isDirty).isEmpty()) {
            marks.computeIfAbsent(Spot.of(place), spot -> {
                Marks own = documents.marksOf(place.file());
                own.remove(mark -> mark.kind().isOfRun() && mark.start() == place.start());
                return own.add(Mark.Kind.PLACE, place.start(), place.end());
            });
        }
        return Optional.ofNullable(marks.get(Spot.of(place)));
    }

    void set(Location place, Mark.Kind kind, String note) {
        of(place).ifPresent(mark -> documents.marksOf(place.file()).set(mark, kind, note));
    }

    void readBreakpoints() {
        Map<Spot, Spot> asPlanned = new HashMap<>();
        marks.forEach((spot, mark) -> asPlanned.put(new Spot(spot.file(), mark.start()), spot));
        breakpoints = documents.marked().stream()
                .flatMap(file -> documents
                        .marksOf(file)
                        .shown()
                        .filter(mark -> mark.kind() == Mark.Kind.BREAKPOINT)
                        .map(mark -> new Spot(file, mark.start())))
                .map(spot -> asPlanned.getOrDefault(spot, spot))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Safe on the run's thread. */
    boolean isBreakpoint(Step step) {
        return breakpoints.contains(Spot.of(step.location()));
    }

    /** Removes the marks of steps that never ended. */
    void finish() {
        Set<Mark> open = marks.values().stream()
                .filter(mark -> Set.of(Mark.Kind.PLACE, Mark.Kind.RUNNING, Mark.Kind.PAUSED)
                        .contains(mark.kind()))
                .collect(Collectors.toSet());
        marks.keySet().stream()
                .map(Spot::file)
                .distinct()
                .forEach(file -> documents.marksOf(file).remove(open::contains));
    }
}
