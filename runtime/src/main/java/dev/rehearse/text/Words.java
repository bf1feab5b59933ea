package dev.rehearse.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Small helpers for messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 200;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

    private Words() {}

    /** Text with each run of white space, non-breaking spaces too, as one space, none at the ends, and accents {@link #composed}. */
    public static String fold(String text) {
        return composed(SPACE.matcher(text).replaceAll(" ").strip());
    }

    /** With each letter and its accent as one character. Macs' file names, and text copied from a PDF, have them apart. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Text in quotation marks, whole, so that a secret in it can still be recognised and hidden. */
    public static String quote(String text) {
        return "“" + text + "”";
    }

    /** The start of a text on one line. Hide secrets first. */
    public static String shorten(String text) {
        String line = fold(text);
        return line.length() <= LONGEST_QUOTE
                ? line
                : line.substring(0, line.offsetByCodePoints(LONGEST_QUOTE, -1)) + "…";
    }

    /** With a capital first letter. */
    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    public static String duration(long millis) {
        return millis < 1000
                ? millis + " ms"
                : String.format(Locale.ROOT, "%.1f s", millis / 1000.0).replace(".0 ", " ");
    }

    /** A sentence that proposes the nearest known word or, when none is near, lists them. */
    public static String didYouMean(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> "Did you mean " + quote(word) + "?")
                .orElseGet(() -> "Use one of: " + String.join(", ", known) + ".");
    }

    public static Optional<String> nearest(String typed, Collection<String> known) {
        int allowed = Math.max(1, Math.min(3, (typed.length() + 1) / 3));
        return known.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= allowed && distance(typed, word) <= allowed)
                .min(Comparator.comparingInt(word -> distance(typed, word)));
    }

    /** Edits between two texts, ignoring case; swapping two neighbours counts as one. */
    public static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
