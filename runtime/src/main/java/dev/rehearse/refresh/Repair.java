package dev.rehearse.refresh;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Carries a proposal into the documents, once the writer has accepted it: into steps, and into the words in bold. */
public final class Repair {
    /** Fields that hold a target, which may be written as a plain string. */
    private static final Set<String> HOLDERS = Set.of(
            "within",
            "has",
            "source",
            "target",
            "targets",
            "crop",
            "mask",
            "outline",
            "arrow",
            "badge",
            "callout",
            "blur",
            "annotations",
            "add");

    /** What the recorder writes in place of a count, which the sentence leaves out. */
    private static final String ANY_COUNT = "[ (\\d)]*";

    /** One other place that names the control. */
    public record Fix(Location location, List<Edit> edits) {}

    private final Proposal proposal;
    private final Target was;
    private final Target now;

    public Repair(Proposal proposal) {
        this.proposal = proposal;
        Target from = proposal.from();
        Target to = proposal.to();
        // What changed may be the dialog or the section that the element is in.
        while (from.with("within", null).equals(to.with("within", null))
                && from.values().has("within")
                && to.values().has("within")) {
            from = from.fields().target("within");
            to = to.fields().target("within");
        }
        was = from;
        now = to;
    }

    /** The edits for one step and the bold words in its sentence. */
    public List<Edit> ofStep(TextFile file, Step step) {
        Location sentence = sentences(file).get(step.location().start());
        List<Edit> edits = new ArrayList<>(boldWords(file).stream()
                .filter(edit -> sentence != null && sentence.contains(edit.start()))
                .toList());
        edits.add(StepWriter.replace(file, step, repaired(step)));
        return edits;
    }

    /** Every place in a file that still names the control: steps with their sentences, and bold words elsewhere. */
    public List<Fix> elsewhere(TextFile file, Suite suite) {

        Map<Integer, Location> sentences = sentences(file);
        Map<Location, List<Edit>> bySentence = new TreeMap<>(Comparator.comparingInt(Location::start));
        List<Location> ofOtherControls = new ArrayList<>();
        for (Step step : suite.steps()
                .filter(own -> StepWriter.canEdit(file, own))
                .distinct()
                .toList()) {
            Location place = sentences.getOrDefault(step.location().start(), step.location());
            Step changed = repaired(step);
            if (!changed.equals(step)) {
                bySentence
                        .computeIfAbsent(place, any -> new ArrayList<>())
                        .add(StepWriter.replace(file, step, changed));
            } else if (step.spec().hasTarget()
                    && step.fields().optionalTarget().flatMap(Target::words).equals(was.words())) {
                ofOtherControls.add(place);
            }
        }
        for (Edit bold : boldWords(file)) {
            Optional<Location> sentence = bySentence.keySet().stream()
                    .filter(place -> place.contains(bold.start()))
                    .findFirst();
            if (sentence.isPresent() || ofOtherControls.stream().noneMatch(place -> place.contains(bold.start()))) {
                bySentence
                        .computeIfAbsent(
                                sentence.orElse(file.locate(bold.start(), bold.end())), any -> new ArrayList<>())
                        .add(bold);
            }
        }
        return bySentence.entrySet().stream()
                .map(fix -> new Fix(fix.getKey(), List.copyOf(fix.getValue())))
                .toList();
    }

    /** The sentence of each step that has one, by the step's offset. */
    private static Map<Integer, Location> sentences(TextFile file) {
        return (Markup.of(file.path()).isEmpty()
                        ? List.<Statement>of()
                        : Guides.of(file).statements().all())
                .stream()
                        .filter(statement -> statement.sentence().start()
                                < statement.sentence().end())
                        .collect(Collectors.toMap(
                                statement -> statement.location().start(), Statement::sentence));
    }

    private List<Edit> boldWords(TextFile file) {
        Optional<String> before = was.words().map(Repair::asShown);
        Optional<String> after = now.words().map(Repair::asShown);
        if (before.isEmpty()
                || after.isEmpty()
                || before.equals(after)
                || Markup.of(file.path()).filter(Markup::isMarkdown).isEmpty()) {
            return List.of();
        }
        return Guides.of(file).all(GuideNode.Kind.BOLD).stream()
                .filter(node -> node.words().equals(before.get()))
                .map(node -> new Edit(node.start() + 2, node.end() - 2, Markdown.escape(after.get())))
                .toList();
    }

    private static String asShown(String words) {
        String text = words.replace("\\$", "$");
        boolean counts = text.contains(ANY_COUNT) && text.startsWith("/^") && text.endsWith("$/");
        return Words.fold(
                counts
                        ? text.substring(2, text.length() - 2)
                                .replace(ANY_COUNT, "")
                                .replaceAll("\\\\(.)", "$1")
                        : text);
    }

    private Step repaired(Step step) {
        Value.Table fields = step.fields().values();
        Value.Table changed = step.spec().hasTarget() ? inTarget(fields) : inHolders(fields);
        return changed.equals(fields) ? step : step.withFields(changed);
    }

    /** @param fields a target's, perhaps beside others */
    private Value.Table inTarget(Value.Table fields) {
        Target target = new Target(fields.only(Target::isField));
        if (target.equals(proposal.from())) {
            Value.Table kept = fields.only(
                    key -> !Target.isField(key) || proposal.to().values().has(key));
            return proposal.to().values().entries().keySet().stream().allMatch(kept::has)
                    ? kept.withAll(proposal.to().values())
                    : proposal.to().values().withAll(kept.only(key -> !Target.isField(key)));
        }
        Optional<String> role = fields.text("role");
        Optional<String> oldRole = was.values().text("role");
        boolean same = was.words().isPresent()
                && target.words().equals(was.words())
                && (role.isEmpty() || oldRole.isEmpty() || role.equals(oldRole));
        Value.Table inner = inHolders(fields.only(key -> !key.equals(Target.SHORT)));
        if (!same || now.words().isEmpty()) {
            return fields.withAll(inner);
        }
        return fields.withAll(inner)
                .with(target.wordsKey().orElseThrow(), now.words().get())
                .with(
                        "role",
                        role.map(own -> now.values().text("role").orElse(own)).orElse(null));
    }

    private Value.Table inHolders(Value.Table fields) {
        Value.Table result = fields;
        for (Map.Entry<String, Value> entry : fields.entries().entrySet()) {
            if (HOLDERS.contains(entry.getKey())) {
                result = result.with(entry.getKey(), inValue(entry.getValue()));
            }
        }
        return result;
    }

    private Value inValue(Value value) {
        if (value instanceof Value.Items list) {
            return Value.of(list.items().stream().map(this::inValue).toList());
        }
        Value.Table changed = inTarget(Target.of(value).values());
        return value instanceof Value.Table
                ? changed
                : changed.equals(Target.of(value).values()) ? value : new Target(changed).written();
    }
}
