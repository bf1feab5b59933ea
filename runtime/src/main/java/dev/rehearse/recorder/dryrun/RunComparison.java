package dev.rehearse.recorder.dryrun;

import dev.rehearse.project.Urls;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Compares what two runs sent or showed, allowing for the tokens and times that differ between any two. */
final class RunComparison {
    private static final Pattern PASSING = Pattern.compile(
            // A time of day with its seconds, a UUID, the boundary of a form's parts, and a random fraction.
            "\\d\\d?:\\d\\d:\\d\\d(?:\\.\\d+)?|\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|-*WebKitFormBoundary\\w+|0\\.\\d{10,}");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_-]+");
    private static final Pattern MADE_UP =
            Pattern.compile("\\d{8,}|(?=.*[a-zA-Z].*\\d|.*\\d.*[a-zA-Z]|.*[a-z][A-Z].*[a-z][A-Z])[\\w-]{6,}");
    private static final int CONTEXT = 2;

    private final String entered;

    /** @param entered all that the writer has entered or chosen, which is never taken for a token */
    RunComparison(String entered) {
        this.entered = entered;
    }

    boolean areAlike(String one, String other) {
        return one.equals(other) || firstDifference(wordsOf(one), wordsOf(other)) < 0;
    }

    /** The words around the first place in which two texts differ, for each of them. */
    List<String> differingParts(String one, String other) {
        List<List<String>> both = List.of(wordsOf(one), wordsOf(other));
        int at = Math.max(0, firstDifference(both.get(0), both.get(1)));
        return both.stream()
                .map(words -> Words.shorten(String.join(
                        " ",
                        words.subList(
                                Math.min(words.size(), Math.max(0, at - CONTEXT)),
                                Math.min(words.size(), at + CONTEXT + 1)))))
                .toList();
    }

    private static List<String> wordsOf(String text) {
        String plain = PASSING.matcher(Urls.unescape(text.replace('+', ' '))).replaceAll("_");
        return WORD.matcher(plain).results().map(MatchResult::group).toList();
    }

    private int firstDifference(List<String> one, List<String> other) {
        int shared = Math.min(one.size(), other.size());
        for (int i = 0; i < shared; i++) {
            if (!one.get(i).equals(other.get(i)) && !(isMadeUp(one.get(i)) && isMadeUp(other.get(i)))) {
                return i;
            }
        }
        return one.size() == other.size() ? -1 : shared;
    }

    private boolean isMadeUp(String word) {
        return word.length() <= 4096 && MADE_UP.matcher(word).matches() && !entered.contains(word);
    }
}
