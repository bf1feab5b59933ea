package dev.rehearse.refresh;

import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries renames into one document, once the writer has accepted them: into its steps, and into its prose. */
public final class Repair {
    /** What a run has shown about a step that names a renamed control. */
    public enum Proof {
        RENAMED,
        STILL_RIGHT,
        NONE
    }

    /** What is known of where a rename holds. */
    public interface Evidence {
        Evidence NONE = new Evidence() {};

        default Proof about(TargetUse use) {
            return Proof.NONE;
        }

        /** Whether its old words mean nothing else in a document, so that they change also where no step has shown it. */
        default boolean holdsThroughout(Path file) {
            return true;
        }
    }

    /** One line that names a control, as it is and as it would be. */
    public record Place(Location location, String before, String after) {}

    private final TextFile file;
    private final List<Step> steps;
    private final TargetUse.Index uses;
    private final Map<Step, Step> changed = new LinkedHashMap<>();
    private final NavigableMap<Integer, Edit> inProse = new TreeMap<>();

    public Repair(TextFile file, Suite suite) {
        this.file = file;
        steps = suite.allSteps()
                .filter(step -> StepWriter.canEdit(file, step))
                .distinct()
                .toList();
        uses = new TargetUse.Index(suite);
    }

    /** Changes one step, and its own sentence. */
    public Repair ofStep(Rename rename, Step step) {
        changed.put(step, rename.in(step));
        mentions(rename).stream()
                .filter(edit -> stepsAt(edit).contains(step.location()))
                .forEach(this::add);
        return this;
    }

    /** Changes every place that names the control. */
    public Repair everywhere(Rename rename) {
        return everywhere(rename, Evidence.NONE);
    }

    Repair everywhere(Rename rename, Evidence evidence) {
        boolean throughout = evidence.holdsThroughout(file.path());
        Set<Location> renamed = new HashSet<>();
        Set<Location> ofOthers = new HashSet<>();
        for (Step step : steps) {
            List<Proof> proofs = TargetUse.targetsOf(step)
                    .filter(target -> !rename.in(target).equals(target))
                    .map(target -> evidence.about(uses.of(step, target)))
                    .toList();
            Step so = changed.getOrDefault(step, step);
            if (proofs.contains(Proof.RENAMED)
                    || (throughout && !proofs.isEmpty() && !proofs.contains(Proof.STILL_RIGHT))) {
                changed.put(step, rename.in(so));
                renamed.add(step.location());
            } else if (TargetUse.targetsOf(step).anyMatch(rename::names)) {
                ofOthers.add(step.location());
            } else if (throughout) {
                so.fields()
                        .optionalText("description")
                        .map(rename::inText)
                        .ifPresent(words -> changed.put(
                                step, so.withFields(so.fields().values().with("description", words))));
            }
        }
        for (Edit mention : mentions(rename)) {
            List<Location> own = stepsAt(mention);
            if (own.stream().anyMatch(renamed::contains)
                    || (throughout && own.stream().noneMatch(ofOthers::contains))) {
                add(mention);
            }
        }
        return this;
    }

    private void add(Edit edit) {
        Map.Entry<Integer, Edit> before = inProse.lowerEntry(edit.end());
        if (before == null || before.getValue().end() <= edit.start()) {
            inProse.put(edit.start(), edit);
        }
    }

    private List<Edit> mentions(Rename rename) {
        return Markup.of(file.path()).isEmpty()
                ? List.of()
                : new Mentions(
                                rename,
                                steps.stream()
                                        .flatMap(TargetUse::targetsOf)
                                        .map(Rename::shown)
                                        .toList())
                        .in(Guides.of(file));
    }

    /** The steps whose sentence, or whose picture, a mention is in. */
    private List<Location> stepsAt(Edit mention) {
        Guide guide = Guides.of(file);
        return Stream.concat(
                        guide.statements().all().stream()
                                .filter(statement -> statement.sentence().contains(mention.start())),
                        guide
                                .paragraphBefore(mention.start())
                                .filter(paragraph -> mention.start() < paragraph.end())
                                .stream()
                                .flatMap(paragraph -> paragraph.steps().stream()))
                .map(Statement::location)
                .toList();
    }

    /** In the order of the text. */
    public List<Edit> edits() {
        return Stream.concat(
                        inProse.values().stream(),
                        changed.entrySet().stream()
                                .filter(step -> !step.getKey()
                                        .fields()
                                        .equals(step.getValue().fields()))
                                .map(step -> StepWriter.replace(file, step.getKey(), step.getValue())))
                .sorted(Comparator.comparingInt(Edit::start))
                .toList();
    }

    public List<Place> places() {
        Map<Integer, List<Edit>> byLine = edits().stream()
                .collect(Collectors.groupingBy(
                        edit -> file.lines().lineOf(edit.start()), TreeMap::new, Collectors.toList()));
        return byLine.entrySet().stream()
                .map(line -> {
                    int start = file.lines().startOf(line.getKey());
                    String before = file.text()
                            .substring(
                                    start,
                                    file.lines()
                                            .endOf(file.lines()
                                                    .lineOf(line.getValue()
                                                            .get(line.getValue().size() - 1)
                                                            .end())));
                    return new Place(
                            file.locateLine(line.getKey()),
                            Words.fold(before),
                            Words.fold(Edit.applyAll(
                                    before,
                                    line.getValue().stream()
                                            .map(edit -> new Edit(
                                                    edit.start() - start, edit.end() - start, edit.replacement()))
                                            .toList())));
                })
                .toList();
    }
}
