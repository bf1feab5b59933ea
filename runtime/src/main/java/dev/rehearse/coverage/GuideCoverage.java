package dev.rehearse.coverage;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.Edit;
import java.util.List;

/**
 * How far one guide's steps back what it says.
 *
 * @param problems {@code covered-by} statements that lead nowhere, and so back nothing
 */
public record GuideCoverage(List<Claim> claims, List<Suggestion> suggestions, List<Problem> problems) {
    static final GuideCoverage NONE = new GuideCoverage(List.of(), List.of(), List.of());

    public List<Claim> uncovered() {
        return claims.stream().filter(claim -> !claim.backed()).toList();
    }

    /** The guide's text with every suggested step in it. */
    public String withSuggestions(String text) {
        return Edit.applyAll(text, suggestions.stream().map(Suggestion::edit).toList());
    }
}
