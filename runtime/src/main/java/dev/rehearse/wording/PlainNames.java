package dev.rehearse.wording;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the names of controls that a guide has in italics, in code or in quotation marks, and marks them like those in bold. */
final class PlainNames {
    private static final Pattern CANDIDATE = Pattern.compile(
            "[\"“][^\"“”\\uE000-\\uE004]{1,60}[\"”]|" + Passage.CODE
                    // Capitals alone are enough right after "click", where nothing else could stand.
                    + "|(?<=lick |lick on |lick the |lick on the )\\p{Lu}\\p{L}++(?: \\p{Lu}\\p{L}++){0,3}+(?=[.,]|$| (?:button|tab|link|and)\\b| to \\p{Ll})");
    private static final Pattern ACTED_ON =
            ClausePatterns.pattern("(?:\\b(?:click|tap|expand)(?: on)?(?: the)?|B ?(?:>|→|,? ?(?:and )?then)) ?$");
    private static final Pattern CHOSEN = ClausePatterns.pattern(
            "\\b(?:select|choose|pick|press|check|uncheck|tick|clear|open|go to|navigate to|head to|scroll down to|scroll to|under|in|from|into)(?: the)?(?: check ?box)? $");
    private static final Pattern KIND_AFTER = ClausePatterns.pattern(
            " (?:button|tab|link|menu|check ?box|option|field|drop-?down|page|section|dialog|toggle)\\b");

    private PlainNames() {}

    static Passage marked(Passage passage) {
        String words = passage.words();
        NavigableMap<Integer, Passage.Span> spans = new TreeMap<>(passage.italics());
        CANDIDATE
                .matcher(words)
                .results()
                .forEach(found -> spans.putIfAbsent(
                        found.start(), new Passage.Span(found.end(), passage.locate(found.start(), found.end()))));
        if (spans.isEmpty()) {
            return passage;
        }
        Passage result = passage.emptyCopy();
        int done = 0;
        for (Map.Entry<Integer, Passage.Span> span : spans.entrySet()) {
            int start = span.getKey();
            int end = span.getValue().end();
            if (start >= done) {
                result.copy(passage, done, start);
                boolean code = words.charAt(start) == Passage.CODE;
                String before =
                        result.words().substring(Math.max(0, result.words().length() - 30));
                // Code after "select" or "in" is as often a value or a file.
                boolean named = ACTED_ON.matcher(before).find()
                        || (CHOSEN.matcher(before).find()
                                && (!code
                                        || passage.plain(start, end).matches(".+ (?:>|→) .+")
                                        || (before.matches("(?i).*(?:press|select|choose) ")
                                                && end + 1 >= words.indexOf('.', end)
                                                && words.indexOf(Passage.BOLD) < 0
                                                && passage.plain(start, end).matches(".*\\p{L} \\p{L}.*"))
                                        || KIND_AFTER
                                                .matcher(words)
                                                .region(end, words.length())
                                                .lookingAt()));
                if (named) {
                    result.addMark(new Passage.Mark(
                            Passage.BOLD,
                            code
                                    ? passage.plain(start, end)
                                    : passage.plain(start, end).replaceAll("^[\"“]|[\"”]$", ""),
                            "",
                            span.getValue().location()));
                }
                done = named ? end : start;
            }
        }
        result.copy(passage, done, words.length());
        return result;
    }
}
