package dev.rehearse.studio.document;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words to look for, in one document or in all. */
public record TextQuery(String words, boolean matchCase, boolean wholeWords) {
    private static final String LETTER = "[\\p{L}\\p{N}_]";

    public Stream<MatchResult> in(String text) {
        if (words.isEmpty()) {
            return Stream.empty();
        }
        String literal = Pattern.quote(words);
        String pattern = wholeWords ? "(?<!" + LETTER + ")" + literal + "(?!" + LETTER + ")" : literal;
        return Pattern.compile(pattern, matchCase ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .matcher(text)
                .results();
    }
}
