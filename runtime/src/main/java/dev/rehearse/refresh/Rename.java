package dev.rehearse.refresh;

import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Optional;

/** What a proposal means for any step that names the same control. */
public final class Rename {
    /** What the recorder writes in place of a count, which the sentence leaves out. */
    private static final String ANY_COUNT = "[ (\\d)]*";

    private final Proposal proposal;
    private final Target was;
    private final Target now;

    public Rename(Proposal proposal) {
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

    public Proposal proposal() {
        return proposal;
    }

    /** What a reader saw on the control; empty if its target had no words. */
    public String oldWords() {
        return shown(was);
    }

    public String newWords() {
        return shown(now);
    }

    /** False if only its target changes, as after a move. */
    public boolean changesWords() {
        return !oldWords().isEmpty() && !newWords().isEmpty() && !oldWords().equals(newWords());
    }

    /** Such as: “Save page” is now “Publish page”. */
    public String describe() {
        return changesWords()
                ? Words.quote(oldWords()) + " is now " + Words.quote(newWords())
                : proposal.from().describe() + " is now " + proposal.to().describe();
    }

    static String shown(Target target) {
        String text = target.words().orElse("").replace("\\$", "$");
        boolean counts = text.contains(ANY_COUNT) && text.startsWith("/^") && text.endsWith("$/");
        return Words.fold(
                counts
                        ? text.substring(2, text.length() - 2)
                                .replace(ANY_COUNT, "")
                                .replaceAll("\\\\(.)", "$1")
                        : text);
    }

    /** Whether a target has the old words, whatever kind of thing it means by them. */
    boolean names(Target target) {
        return changesWords() && shown(target).equals(oldWords());
    }

    /** A target with the new words wherever it has the old ones for that kind of thing. */
    Target in(Target target) {
        if (target.equals(proposal.from())) {
            return proposal.to();
        }
        Target changed = target;
        for (String key : List.of("within", "has")) {
            if (target.values().has(key)) {
                Target inner = target.fields().target(key);
                changed = in(inner).equals(inner) ? changed : changed.with(key, in(inner));
            }
        }
        Optional<String> role = target.values().text("role");
        Optional<String> oldRole = was.values().text("role");
        if (!changesWords()
                || !target.words().equals(was.words())
                || (role.isPresent() && oldRole.isPresent() && !role.equals(oldRole))) {
            return changed;
        }
        return changed.with(target.wordsKey().orElseThrow(), now.words().orElseThrow())
                .with(
                        "role",
                        role.map(own -> now.values().text("role").orElse(own)).orElse(null));
    }

    /** A step whose targets, and whose words for readers, name the control as it is now. */
    public Step in(Step step) {
        if (step.is(ActionSpec.Trait.NESTS)) {
            List<Step> parts = Actions.CATALOGUE.parts(step);
            List<Step> changed = parts.stream().map(this::in).toList();
            return changed.equals(parts)
                    ? step
                    : step.withFields(step.fields()
                            .values()
                            .with(
                                    "steps",
                                    changed.stream().map(StepWriter::written).toList()));
        }
        Step changed = step.mapTargets(this::in);
        return changed.equals(step) ? step : changed.mapShownText(this::inText).withProse(inText(step.prose()));
    }

    /** Plain text, such as a caption, with the new words wherever it names the control. */
    String inText(String text) {
        return Edit.applyAll(text, new Mentions(this, List.of()).inPlainText(text));
    }
}
