package dev.rehearse.plan;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The rule by which {@code helloWorld}, {@code hello_world} and {@code hello world} name the same custom action. */
public final class ActionNames {
    private static final Map<String, String> SPELLED_OUT = Map.ofEntries(
            Map.entry("&", " and "),
            Map.entry("ä", "ae"),
            Map.entry("ö", "oe"),
            Map.entry("ü", "ue"),
            Map.entry("Ä", "Ae"),
            Map.entry("Ö", "Oe"),
            Map.entry("Ü", "Ue"),
            Map.entry("ß", "ss"),
            Map.entry("æ", "ae"),
            Map.entry("ø", "o"),
            Map.entry("ł", "l"));
    /** Where a word ends inside camel case. An acronym keeps a plural s, as in {@code listAPIs}. */
    private static final Pattern WORD_END =
            Pattern.compile("(?<=[A-Z]{2})(?=\\d)|(?<=[a-z\\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?:[a-rt-z]|s[a-z]))");

    private ActionNames() {}

    /** In {@code plugin/action}, only the action's name is changed. */
    public static String normalize(String written) {
        int start = written.lastIndexOf('/') + 1;
        String name = Normalizer.normalize(written.substring(start), Normalizer.Form.NFC);
        for (Map.Entry<String, String> letter : SPELLED_OUT.entrySet()) {
            name = name.replace(letter.getKey(), letter.getValue());
        }
        name = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{InCombiningDiacriticalMarks}", "");
        name = WORD_END.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT);
        return written.substring(0, start)
                + name.replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-").replaceAll("^-|-$", "");
    }

    /** As a report shows it: {@code hello-world} is “Hello world”. */
    public static String display(String written) {
        String words = normalize(written).replaceAll("[/-]", " ");
        return words.isEmpty() ? written : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
