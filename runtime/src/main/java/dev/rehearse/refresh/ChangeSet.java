package dev.rehearse.refresh;

import dev.rehearse.image.DifferenceNotes;
import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Stale;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.Candidate;
import dev.rehearse.review.FileChange;
import dev.rehearse.text.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that runs found to be behind the app, each thing once, with what would mend it and what only the writer can. */
public final class ChangeSet {
    private final Project project;
    private final List<TestResult> tests;
    private final List<PendingChange> changes = new ArrayList<>();

    /** Reads the project's documents if a control was renamed, and writes nothing. */
    public ChangeSet(Project project, List<TestResult> tests) {
        this.project = project;
        this.tests = List.copyOf(tests);
        addControls();
        addPicturesAndVideos();
    }

    /** What one step of one test showed. */
    private record Shown<T>(T what, StepResult step, TestResult test) {}

    private <T> Collection<List<Shown<T>>> grouped(Function<StepResult, Stream<T>> parts, Function<T, Object> key) {
        return tests.stream()
                .flatMap(test -> test.steps().stream()
                        .flatMap(step -> parts.apply(step).map(part -> new Shown<>(part, step, test))))
                .collect(Collectors.groupingBy(shown -> key.apply(shown.what), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static <T> List<TestResult> testsOf(List<Shown<T>> group) {
        return group.stream().map(Shown::test).distinct().toList();
    }

    /** What a test showed that then broke off may be a picture of the wrong page. */
    private static <T> Shown<T> best(List<Shown<T>> group) {
        return group.stream()
                .filter(shown -> shown.test.reachedItsEnd())
                .findFirst()
                .orElse(group.get(0));
    }

    private void addControls() {
        Collection<List<Shown<Rename>>> groups = grouped(
                step -> Stream.ofNullable(step.stale())
                        .flatMap(stale -> stale.renames().stream())
                        .map(Rename::new),
                Rename::describe);
        if (groups.isEmpty()) {
            return;
        }
        ProjectRepair documents = readDocuments();
        List<StepResult> steps =
                tests.stream().flatMap(test -> test.steps().stream()).toList();
        for (List<Shown<Rename>> group : groups) {
            List<Rename> forms = group.stream()
                    .map(shown -> shown.what.proposal())
                    .distinct()
                    .map(Rename::new)
                    .toList();
            RenameEvidence own = new RenameEvidence(project, forms, documents.suites(), steps);

            changes.add(new PendingChange.OfControl(
                    forms, documents.places(withEvidence(forms, own)), own, testsOf(group)));
        }
    }

    private ProjectRepair readDocuments() {
        return new ProjectRepair(
                project,
                tests.stream()
                        .flatMap(test -> test.steps().stream())
                        .map(step -> step.location().file())
                        .distinct()
                        .filter(Files::isRegularFile)
                        .toList());
    }

    private static Map<Rename, Repair.Evidence> withEvidence(List<Rename> forms, Repair.Evidence evidence) {
        Map<Rename, Repair.Evidence> all = new LinkedHashMap<>();
        forms.forEach(form -> all.put(form, evidence));
        return all;
    }

    private void addPicturesAndVideos() {
        List<PendingChange.OfVideo> videos = grouped(
                        step -> Stream.ofNullable(step.stale())
                                .map(Stale::files)
                                .filter(files -> !files.isEmpty()),
                        files -> files.get(0).file())
                .stream()
                .map(group -> new PendingChange.OfVideo(
                        best(group).step.location(),
                        best(group).what,
                        best(group).step.pictures().stream()
                                .map(still -> new Candidate(
                                        best(group).step.location(),
                                        best(group).step.action(),
                                        still))
                                .toList(),
                        testsOf(group)))
                .toList();
        Set<Path> stills = videos.stream()
                .flatMap(video -> video.stills().stream())
                .map(still -> still.change().baseline())
                .collect(Collectors.toSet());
        List<List<Shown<PictureChange>>> pictures = grouped(
                        step -> step.pictures().stream().filter(picture -> !stills.contains(picture.baseline())),
                        PictureChange::baseline)
                .stream()
                .map(group -> group.stream().anyMatch(shown -> shown.what.awaitsApproval())
                        ? group.stream()
                                .filter(shown -> shown.what.awaitsApproval())
                                .toList()
                        : group)
                .toList();
        List<List<String>> causes =
                pictures.stream().map(group -> causesOf(best(group).what)).toList();
        Map<String, Long> shared = causes.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(cause -> cause, Collectors.counting()));
        IntStream.range(0, pictures.size())
                .mapToObj(i -> picture(pictures.get(i), causes.get(i), shared))
                .collect(Collectors.groupingBy(PendingChange.OfPicture::cause, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(changes::addAll);
        changes.addAll(videos);
    }

    private static List<String> causesOf(PictureChange picture) {
        Path diff = picture.diff();
        List<String> causes = diff == null
                ? List.of("There was no picture yet.")
                : DifferenceNotes.of(diff).causes();
        return causes.isEmpty() ? List.of(picture.summary()) : causes;
    }

    /** A picture with several changes goes with the one that most pictures share. */
    private static PendingChange.OfPicture picture(
            List<Shown<PictureChange>> group, List<String> causes, Map<String, Long> shared) {
        Shown<PictureChange> shown = best(group);
        String cause = Collections.max(causes, Comparator.comparing(each -> shared.getOrDefault(each, 0L)));
        return new PendingChange.OfPicture(
                new Candidate(shown.step.location(), shown.step.action(), shown.what),
                cause,
                cause.equals(causes.get(0)) ? "" : causes.get(0),
                testsOf(group));
    }

    public Project project() {
        return project;
    }

    public List<TestResult> tests() {
        return tests;
    }

    /** Renames, then pictures with those of one cause together, then videos. Pictures that a run wrote itself are among them. */
    public List<PendingChange> all() {
        return List.copyOf(changes);
    }

    /** Those that are not in the project until they are accepted. */
    public List<PendingChange> waiting() {
        return changes.stream()
                .filter(change -> !(change instanceof PendingChange.OfPicture each)
                        || each.picture().change().awaitsApproval())
                .toList();
    }

    public List<Obstacle> obstacles() {
        return Obstacle.in(tests);
    }

    /**
     * What accepting some changes would write, going by the files as they are now.
     *
     * @param refused told of each change that cannot be accepted, and why
     */
    public List<FileChange> filesFor(List<PendingChange> chosen, BiConsumer<PendingChange, String> refused) {
        Approvals approvals = new Approvals(project, false);
        List<FileChange> files = new ArrayList<>();
        List<PendingChange.OfControl> controls = new ArrayList<>();
        for (PendingChange change : chosen) {
            try {
                if (change instanceof PendingChange.OfControl control) {
                    controls.add(control);
                } else if (change instanceof PendingChange.OfPicture picture) {
                    files.add(approvals.accept(picture.picture().change()));
                } else if (change instanceof PendingChange.OfVideo video) {
                    files.addAll(Stream.concat(
                                    video.files().stream().map(approvals::accept),
                                    video.stills().stream().map(still -> approvals.accept(still.change())))
                            .toList());
                }
            } catch (InputException e) {
                refused.accept(change, e.reason());
            }
        }
        try {
            if (!controls.isEmpty()) {
                Map<Rename, Repair.Evidence> renames = new LinkedHashMap<>();
                controls.forEach(control -> renames.putAll(withEvidence(control.forms(), control.evidence())));
                files.addAll(readDocuments().changes(renames));
            }
        } catch (InputException e) {
            controls.forEach(control -> refused.accept(control, e.reason()));
        }
        return files;
    }
}
