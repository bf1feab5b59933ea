package dev.rehearse.image;

import dev.rehearse.image.PictureNotes.Run;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says in words how the text of two pictures differs. */
public final class TextChanges {
    private static final int MOST_LISTED = 5;
    private static final int CONTEXT_WORDS = 3;
    /** Past this many pairs of runs, all that lies between the first and the last change is told as one. */
    private static final long MOST_PAIRS = 4_000_000;

    /** Runs that were replaced by others; either side may be empty. */
    record Change(List<Run> was, List<Run> now) {}

    private TextChanges() {}

    /** Where white space falls, and so where lines and runs break, is no change. */
    static List<Change> between(List<Run> before, List<Run> after) {
        int head = 0;
        int shortest = Math.min(before.size(), after.size());
        while (head < shortest && same(before.get(head), after.get(head))) {
            head++;
        }
        int tail = 0;
        while (tail < shortest - head
                && same(before.get(before.size() - 1 - tail), after.get(after.size() - 1 - tail))) {
            tail++;
        }
        List<Run> was = before.subList(head, before.size() - tail);
        List<Run> now = after.subList(head, after.size() - tail);
        List<Change> changes =
                (long) was.size() * now.size() > MOST_PAIRS ? List.of(new Change(was, now)) : align(was, now);
        return changes.stream()
                .filter(change -> !letters(change.was).equals(letters(change.now)))
                .toList();
    }

    /** The gaps in the longest common subsequence. */
    private static List<Change> align(List<Run> was, List<Run> now) {
        int[][] common = new int[was.size() + 1][now.size() + 1];
        for (int i = was.size() - 1; i >= 0; i--) {
            for (int j = now.size() - 1; j >= 0; j--) {
                common[i][j] = same(was.get(i), now.get(j))
                        ? common[i + 1][j + 1] + 1
                        : Math.max(common[i + 1][j], common[i][j + 1]);
            }
        }
        List<Change> changes = new ArrayList<>();
        int i = 0;
        int j = 0;
        int fromWas = 0;
        int fromNow = 0;
        while (i < was.size() && j < now.size()) {
            if (same(was.get(i), now.get(j))) {
                changes.add(new Change(was.subList(fromWas, i), now.subList(fromNow, j)));
                fromWas = ++i;
                fromNow = ++j;
            } else if (common[i + 1][j] >= common[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        changes.add(new Change(was.subList(fromWas, was.size()), now.subList(fromNow, now.size())));
        return changes;
    }

    private static boolean same(Run first, Run second) {
        return first.words().equals(second.words());
    }

    private static String letters(List<Run> runs) {
        return joined(runs).replace(" ", "");
    }

    private static String joined(List<Run> runs) {
        return runs.stream().map(Run::words).collect(Collectors.joining(" "));
    }

    /** Sentences such as: “Save” is now “Save order”. Empty if the text is the same. */
    public static String describe(List<Run> before, List<Run> after) {
        return describe(between(before, after));
    }

    static String describe(List<Change> changes) {
        List<String> sentences = new ArrayList<>();
        for (Change change : changes) {
            if (change.was.size() == change.now.size()) {
                for (int i = 0; i < change.was.size(); i++) {
                    if (!same(change.was.get(i), change.now.get(i))) {
                        sentences.add(sentence(
                                change.was.get(i).words(), change.now.get(i).words()));
                    }
                }
            } else {
                sentences.add(sentence(joined(change.was), joined(change.now)));
            }
        }
        String listed = sentences.stream().limit(MOST_LISTED).collect(Collectors.joining(" "));
        int more = sentences.size() - MOST_LISTED;
        return more > 0 ? listed + " The text has " + Words.count(more, "more change") + "." : listed;
    }

    private static String sentence(String was, String now) {
        if (was.isEmpty() || now.isEmpty()) {
            return Words.quote(Words.shorten(was + now)) + (was.isEmpty() ? " is new." : " is gone.");
        }
        List<String> first = List.of(was.split(" "));
        List<String> second = List.of(now.split(" "));
        int shortest = Math.min(first.size(), second.size());
        int head = 0;
        while (head < shortest && first.get(head).equals(second.get(head))) {
            head++;
        }
        int tail = 0;
        while (tail < shortest - head
                && first.get(first.size() - 1 - tail).equals(second.get(second.size() - 1 - tail))) {
            tail++;
        }
        String told = excerpt(first, head, tail) + " is now " + excerpt(second, head, tail);
        return told.matches("(?s).*[.!?]”") ? told : told + ".";
    }

    private static String excerpt(List<String> words, int sameAtStart, int sameAtEnd) {
        int from = sameAtStart > 2 * CONTEXT_WORDS ? sameAtStart - CONTEXT_WORDS : 0;
        int cut = sameAtEnd > 2 * CONTEXT_WORDS ? sameAtEnd - CONTEXT_WORDS : 0;
        String shown = Words.shorten(String.join(" ", words.subList(from, words.size() - cut)));
        return Words.quote((from > 0 ? "…" : "") + shown + (cut > 0 && !shown.endsWith("…") ? "…" : ""));
    }
}
