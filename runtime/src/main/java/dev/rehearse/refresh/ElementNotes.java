package dev.rehearse.refresh;

import dev.rehearse.browser.Identity;
import dev.rehearse.browser.TargetMemory;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.system.Threads;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What one run knows and learns of the elements that steps name. Safe for all its threads. */
public final class ElementNotes {
    /** That a step's target, as it is written, found an element. */
    public record Sighting(Project project, Step step, Target target, Identity identity) {}

    private static final int TELLING_PIECE = 4;

    private final BiFunction<Project, Path, Suite> reader;
    private final Map<Path, ElementFile> files = new HashMap<>();
    private final Map<Path, TargetUse.Index> guides = new HashMap<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private final List<Rename> renames = new ArrayList<>();

    /** @param reader gives the tests of a document */
    public ElementNotes(BiFunction<Project, Path, Suite> reader) {
        this.reader = reader;
    }

    /** Takes what a test found that then reached its end. */
    public synchronized void add(List<Sighting> ofOneTest) {
        sightings.addAll(ofOneTest);
        if (!ofOneTest.isEmpty()) {
            // Reading the guide while the next test waits for the browser spares the end of the run that time.
            Sighting first = ofOneTest.get(0);
            Threads.start("elements", () -> readGuideOf(first));
        }
    }

    private synchronized void readGuideOf(Sighting sighting) {
        useOf(sighting.project, sighting.step, sighting.target);
    }

    /** Notes a rename that a refresh has gone on with. */
    public synchronized void add(Rename rename) {
        renames.add(rename);
    }

    public synchronized TargetMemory.Known recall(Project project, Step step, Target written) {
        ElementFile file = fileOf(project);
        Identity identity = file.identity(useOf(project, step, written)).orElse(null);
        List<String> otherStates = identity == null
                ? List.of()
                : file.allIn(step.location().file()).stream()
                        .filter(other -> !other.words().equals(identity.words())
                                && !Collections.disjoint(
                                        other.features().entrySet(),
                                        identity.features().entrySet()))
                        .map(Identity::words)
                        .toList();
        return new TargetMemory.Known(
                identity,
                otherStates,
                renames.stream()
                        .filter(rename -> rename.names(written))
                        .map(Rename::newWords)
                        .distinct()
                        .toList());
    }

    /** Writes each project's file if anything in it has changed. */
    public synchronized void save(Secrets secrets) throws IOException {
        // An identity has its numbers left out, and with them perhaps one end of a secret.
        List<String> pieces = secrets.values().stream()
                .flatMap(secret -> Stream.of(secret.split("[\\p{L}\\p{N}]*\\d[\\p{L}\\p{N}]*|[A-Za-z]{24,}")))
                .filter(piece -> piece.length() >= TELLING_PIECE)
                .toList();
        Set<TargetUse> seen = new HashSet<>();
        for (Sighting sighting : sightings.stream()
                .sorted(Comparator.comparingInt(each -> each.step.location().start()))
                .toList()) {
            TargetUse use = useOf(sighting.project, sighting.step, sighting.target);
            if (secrets.hide(use.target()).equals(use.target()) && seen.add(use)) {
                fileOf(sighting.project)
                        .note(
                                use,
                                sighting.identity.keeping(
                                        text -> secrets.hide(text).equals(text)
                                                && pieces.stream().noneMatch(text::contains)));
            }
        }
        for (ElementFile file : sightings.stream()
                .map(sighting -> fileOf(sighting.project))
                .distinct()
                .toList()) {
            file.tidy(guides);
            Optional<byte[]> content = file.contentIfChanged();
            if (content.isPresent()) {
                AtomicFile.write(file.path(), content.get());
            }
        }
    }

    private ElementFile fileOf(Project project) {
        return files.computeIfAbsent(project.root(), ElementFile::read);
    }

    private TargetUse useOf(Project project, Step step, Target written) {
        return guides.computeIfAbsent(step.location().file(), file -> new TargetUse.Index(reader.apply(project, file)))
                .of(step, written);
    }
}
