package dev.rehearse.coverage;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.Edit;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far one guide's steps back what it says.
 *
 * @param problems {@code covered-by} statements that lead nowhere, and so back nothing
 * @param unread parts of instructions that are not counted, since no step may be able to back them
 */
public record GuideCoverage(
        List<Claim> claims, List<Suggestion> suggestions, List<Problem> problems, List<Claim> unread) {
    public static final GuideCoverage NONE = new GuideCoverage(List.of(), List.of(), List.of(), List.of());

    public List<Claim> uncovered() {
        return claims.stream().filter(claim -> !claim.backed()).toList();
    }

    /** The instructions and pictures that have no step, in the order of the text. */
    public List<Claim> withoutStep() {
        return Stream.concat(uncovered().stream(), unread.stream())
                .filter(claim ->
                        claim.kind() != Claim.Kind.CONTROL && claim.difference().isEmpty())
                .sorted(Comparator.comparingInt(claim -> claim.location().start()))
                .toList();
    }

    /** The instructions that have no step and yield none. */
    public List<Claim> leftToTheWriter() {
        Set<Integer> suggested = suggestions.stream()
                .map(suggestion -> suggestion.location().start())
                .collect(Collectors.toSet());
        return withoutStep().stream()
                .filter(claim -> claim.kind() == Claim.Kind.INSTRUCTION
                        && !suggested.contains(claim.location().start()))
                .toList();
    }

    /** The guide's text with every suggested step in it. */
    public String withSuggestions(String text) {
        return Edit.applyAll(text, suggestions.stream().map(Suggestion::edit).toList());
    }
}
