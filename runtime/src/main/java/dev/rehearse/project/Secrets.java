package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.log.Log;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values that no output may show. All threads of a run share one. */
public final class Secrets {
    public static final String MASK = "•••";

    /** Shorter values are hidden only where they stand alone, or they would blot out every message. */
    private static final int SHORT = 4;

    private static final int LONG_BASE64 = 400;

    private final Set<String> values = new LinkedHashSet<>();
    private final Set<String> spellings =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));
    private volatile @Nullable Pattern pattern;

    public synchronized void add(String value) {
        if (value.isBlank() || !values.add(value)) {
            return;
        }
        String flexible =
                value.strip().codePoints().mapToObj(Secrets::anySpelling).collect(Collectors.joining());
        spellings.add(value.length() < SHORT ? "(?<![\\p{L}\\p{N}])" + flexible + "(?![\\p{L}\\p{N}])" : flexible);
        if (value.length() >= SHORT) {
            spellings.addAll(base64(value));
            value.lines()
                    .map(String::strip)
                    .filter(line -> line.length() >= 2 * SHORT)
                    .forEach(line -> spellings.add(Pattern.quote(line)));
        }
        pattern = Pattern.compile(String.join("|", spellings));
        Log.conceal(spellings);
    }

    /** One character as itself, or as a URL, JSON, HTML or a shell would escape it. */
    private static String anySpelling(int c) {
        String plain = Character.toString(c);
        if (c < 128 && Character.isLetterOrDigit(c)) {
            return plain;
        }
        List<String> forms = new ArrayList<>();
        StringBuilder percent = new StringBuilder();
        for (byte part : plain.getBytes(UTF_8)) {
            percent.append(String.format(Locale.ROOT, "%%(?:25)?%02x", part));
        }
        forms.add(percent.toString());
        forms.add(plain.chars()
                .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                .collect(Collectors.joining()));
        forms.add("&#0*" + c + ";|&#x0*" + Integer.toHexString(c) + ";");
        forms.add(
                switch (c) {
                    case '&' -> "&amp;";
                    case '<' -> "&lt;";
                    case '>' -> "&gt;";
                    case '"' -> "&quot;";
                    case '\'' -> "&apos;|'\\\\''";
                    case ' ', '\u00A0' -> "\\+|&nbsp;| ";
                    case '\n' -> "\\\\n| ";
                    case '\t' -> "\\\\t| ";
                    default -> "(?!)";
                });
        return "(?i:" + String.join("|", forms) + "|\\\\{0,3}" + Pattern.quote(plain) + ")";
    }

    /** Patterns for the value inside Base64, such as a Basic login, at each of the three alignments. */
    private static List<String> base64(String value) {
        List<String> parts = new ArrayList<>();
        for (int shift = 0; shift < 3; shift++) {
            byte[] bytes = ("x".repeat(shift) + value).getBytes(UTF_8);
            String encoded = Base64.getEncoder().encodeToString(bytes);
            int start = shift == 0 ? 0 : shift + 1;
            acrossLines(encoded.substring(start, bytes.length * 4 / 3), start).ifPresent(parts::add);
        }
        acrossLines(Base64.getEncoder().encodeToString(value.getBytes(UTF_8)), 0)
                .ifPresent(parts::add);
        return parts;
    }

    /**
     * Mail, PEM and the base64 command break Base64 into lines. A long pattern allows that only between groups of four
     * characters, where they all do it, since each place costs stack.
     *
     * @param start where in its group of four the text begins
     */
    private static Optional<String> acrossLines(String encoded, int start) {
        if (encoded.length() < 2 * SHORT) {
            return Optional.empty();
        }
        boolean isLong = encoded.length() > LONG_BASE64;
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < encoded.length(); i++) {
            if (i > 0 && (!isLong || (start + i) % 4 == 0)) {
                pattern.append(isLong ? "\\s*+" : "(?:\\s|\\\\[rn])*+");
            }
            char next = encoded.charAt(i);
            pattern.append(next == '+' ? "[+-]" : next == '/' ? "[/_]" : String.valueOf(next));
        }
        return Optional.of(pattern.toString());
    }

    public synchronized List<String> values() {
        return List.copyOf(values);
    }

    /** The text with every secret, in any usual escaping, masked. */
    public String hide(String text) {
        Pattern current = pattern;
        return current == null ? text : current.matcher(text).replaceAll(MASK);
    }
}
