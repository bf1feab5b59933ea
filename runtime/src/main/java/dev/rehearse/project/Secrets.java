package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.log.Log;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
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
            base64(value).forEach(part -> spellings.add(Pattern.quote(part)));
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

    /** What the value turns into inside Base64, such as a Basic login, at each of the three alignments. */
    private static List<String> base64(String value) {
        List<String> parts = new ArrayList<>();
        for (int shift = 0; shift < 3; shift++) {
            byte[] bytes = ("x".repeat(shift) + value).getBytes(UTF_8);
            String encoded = Base64.getEncoder().encodeToString(bytes);
            parts.add(encoded.substring(shift == 0 ? 0 : shift + 1, bytes.length * 4 / 3));
        }
        parts.add(Base64.getEncoder().encodeToString(value.getBytes(UTF_8)));
        return parts.stream().filter(part -> part.length() >= 2 * SHORT).toList();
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
