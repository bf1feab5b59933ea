package dev.rehearse.wording;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A clause with one of the steps that it calls for, and the step under it that is there for that.
 *
 * @param implied the step that the clause would yield
 */
record Instruction(Clause clause, Step implied, Step step) {
    private record Wanted(Clause clause, Step implied) {}

    /**
     * Pairs by name first. What is left is paired in order, but only where nothing else could be meant: a sentence often
     * has more steps under it than it speaks of.
     */
    static List<Instruction> in(Passage passage, List<Step> steps, Project project) {
        List<Wanted> wanted = new ArrayList<>();
        boolean allUnderstood = true;
        for (Clause clause : Clause.withUnknown(passage)) {
            List<Step> implied = clause.known() ? Phrases.steps(clause, project) : List.of();
            allUnderstood &= !implied.isEmpty();
            implied.forEach(step -> wanted.add(new Wanted(clause, step)));
        }
        List<Step> free = new ArrayList<>(steps);
        List<Instruction> pairs = new ArrayList<>();
        take(wanted, free, pairs, (one, step) -> sameKind(one.implied, step) && namesAgree(one, step));
        take(
                wanted,
                free,
                pairs,
                (one, step) -> !step.is(ActionSpec.Trait.ILLUSTRATES)
                        && !step.is(ActionSpec.Trait.CHECKS)
                        && namesAgree(one, step));
        Map<String, Long> wantedKinds =
                wanted.stream().collect(Collectors.groupingBy(one -> kindOf(one.implied), Collectors.counting()));
        Map<String, Long> freeKinds =
                free.stream().collect(Collectors.groupingBy(Instruction::kindOf, Collectors.counting()));
        boolean understood = allUnderstood;
        take(
                wanted,
                free,
                pairs,
                (one, step) -> understood
                        && sameKind(one.implied, step)
                        && Objects.equals(wantedKinds.get(kindOf(step)), freeKinds.get(kindOf(step))));
        return pairs;
    }

    private static void take(
            List<Wanted> wanted, List<Step> free, List<Instruction> pairs, BiPredicate<Wanted, Step> fits) {
        wanted.removeIf(one -> {
            Optional<Step> found =
                    free.stream().filter(step -> fits.test(one, step)).findFirst();
            found.ifPresent(step -> {
                free.remove(step);
                pairs.add(new Instruction(one.clause, one.implied, step));
            });
            return found.isPresent();
        });
    }

    private static boolean sameKind(Step implied, Step step) {
        return kindOf(implied).equals(kindOf(step));
    }

    private static String kindOf(Step step) {
        return Stream.of(ActionSpec.Trait.ENTERS_TEXT, ActionSpec.Trait.CHECKS, ActionSpec.Trait.PRESSES)
                .filter(step::is)
                .map(Enum::name)
                .findFirst()
                .orElse(step.action());
    }

    private static boolean namesAgree(Wanted one, Step step) {
        return new Instruction(one.clause, one.implied, step)
                .name()
                .filter(name -> isNamedBy(name.text(), step))
                .isPresent();
    }

    /** Whether any of a step's words is this name: also an option, or the row that its element is in. */
    static boolean isNamedBy(String name, Step step) {
        List<String> words = new ArrayList<>(step.fields().texts("option"));
        step.targets()
                .forEach(target -> target.values().mapText(text -> {
                    words.add(text);
                    return text;
                }));
        return words.stream()
                .anyMatch(text -> !text.matches("[#.\\[].*|[a-z]+[#.\\[].*") && Likeness.sameName(name, text));
    }

    /** What the clause calls the element. */
    Optional<Passage.Mark> name() {
        return implied.targets().stream().findFirst().flatMap(Target::words).flatMap(this::markOf);
    }

    /** The mark that some words of the implied step were made from. */
    Optional<Passage.Mark> markOf(String written) {
        return clause.marks().stream()
                .filter(mark -> written.equals(Variables.escape(mark.text()))
                        || written.equals(ClausePatterns.literal(mark.text())))
                .findFirst();
    }

    Optional<Passage.Mark> link() {
        return clause.marks().stream()
                .filter(mark -> mark.kind() == Passage.LINK && Clause.isAddress(mark.destination()))
                .findFirst();
    }
}
