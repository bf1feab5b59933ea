package dev.rehearse.wording;

import dev.rehearse.project.Secrets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The reasons to make no step of an instruction, since a wrong step is worse than none. */
final class Doubts {
    private static final int SHORTENED_FROM = 195;
    private static final Pattern CONDITION =
            ClausePatterns.pattern("\\b(?:if|unless|optional(?:ly)?|alternatively|depending|respectively)\\b");
    private static final Pattern OTHER_NAME = ClausePatterns.pattern("\\bor [BC]");
    private static final Pattern OTHER_WAY =
            ClausePatterns.pattern("\\(for example, $|, or (?:click|select|choose)\\b");
    private static final Pattern VAGUE =
            ClausePatterns.pattern("\\b(?:or|until|twice|each|every|all|either|times|repeatedly)\\b|B ?/ ?B");
    private static final Pattern PLACEHOLDER = Pattern.compile("(?s).*(?:\\{\\{.*}}|<[\\w -]+>|:[a-z]+-[\\w-]+:).*");

    /** In "Select the Shelf as the place", the bold word is a kind of thing, of which the reader picks one. */
    private static final Pattern KIND_OF_THING =
            ClausePatterns.pattern(" (?:as|you|that|which|where|of (?:the|your))\\b|,? and B|, B");

    private static final Pattern ICON = ClausePatterns.pattern(" icon\\b");

    private Doubts() {}

    static boolean about(Clause clause) {
        String words = clause.passage().words();
        return OTHER_WAY.matcher(words).region(clause.opening(), clause.verb()).find()
                || CONDITION
                        .matcher(words)
                        .region(clause.opening(), clause.to())
                        .find()
                || OTHER_NAME.matcher(words).region(clause.verb(), clause.to()).find()
                || VAGUE.matcher(words).region(clause.from(), clause.purpose()).find()
                || clause.passage().marks(clause.verb(), clause.to()).values().stream()
                        .anyMatch(Doubts::standsForSomethingElse)
                || clause.marks().stream()
                        .filter(mark -> mark.kind() != Passage.LINK)
                        .anyMatch(Doubts::standsForSomethingElse);
    }

    /** The recorder shortens long texts and hides secrets in a sentence, so only the step had all of it. */
    private static boolean standsForSomethingElse(Passage.Mark mark) {
        String text = mark.kind() == Passage.LINK ? mark.destination() : mark.text();
        boolean isValue = mark.kind() == Passage.CODE && !text.matches("(?is)https?://.*|/.*");
        return (text.length() > SHORTENED_FROM && text.endsWith("…"))
                || text.contains(Secrets.MASK)
                || (PLACEHOLDER.matcher(text).matches() && (!isValue || text.matches("<[a-z]+[ _-][\\w -]+>")));
    }

    /** An icon's name in small letters is what it looks like, and not what the page calls it. */
    static boolean aboutClicking(ClausePatterns say, Matcher found) {
        List<String> names = say.path(found);
        String last = names.get(names.size() - 1);
        return say.follows(found, KIND_OF_THING)
                || (say.follows(found, ICON) && last.matches("\\p{Ll}.*"))
                || names.stream()
                        .anyMatch(
                                name -> name.matches(
                                        ".*\\p{Ll}/\\p{Lu}\\w+ \\p{Lu}.*|.+ [Nnx] .+|(?i).* icon|\\S+\\.(?:json|ya?ml|txt|md|conf|env|exe)"));
    }
}
