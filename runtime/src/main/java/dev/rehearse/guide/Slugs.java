package dev.rehearse.guide;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the headings of one document as GitHub does. */
public final class Slugs {
    private static final Pattern CUSTOM = Pattern.compile("\\{:?\\h*#([^\\s{}]++)[^{}]*+}\\h*$");

    private final Map<String, Integer> repeats = new HashMap<>();

    /** A heading's text as GitHub takes it: with its spaces as they are, and without its pictures. */
    public static String textOf(GuideNode heading) {
        StringBuilder text = new StringBuilder();
        for (GuideNode child : heading.children()) {
            if (child.is(GuideNode.Kind.TEXT) || child.is(GuideNode.Kind.DIRECTIVE) || child.is(GuideNode.Kind.CODE)) {
                text.append(child.text());
            } else if (!child.is(GuideNode.Kind.PICTURE)) {
                text.append(textOf(child));
            }
        }
        return text.toString();
    }

    /** The name that a heading gives itself with {@code {#name}}. */
    public static Optional<String> customId(String heading) {
        Matcher custom = CUSTOM.matcher(heading);
        return heading.indexOf('{') >= 0 && custom.find() ? Optional.of(custom.group(1)) : Optional.empty();
    }

    /** A heading's text without the lists of attributes and the shortcodes in it. */
    public static String withoutAttributes(String heading) {
        return heading.replaceAll("\\{(?:[:%]|\\{[<%]|\\h*+[.#]|\\h*+[\\w-]++=)[^{}]*+}++", "")
                .strip();
    }

    /** The anchor of the next heading, numbered if an earlier one has it. */
    public String next(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        StringBuilder kept = new StringBuilder(lower.length());
        for (int at = 0; at < lower.length(); at += Character.charCount(lower.codePointAt(at))) {
            int c = lower.codePointAt(at);
            if (c == ' ' || c == '-') {
                kept.append('-');
            } else if (isPartOfWord(c)) {
                kept.appendCodePoint(c);
            }
        }
        return numbered(kept.toString());
    }

    /** A slug that is made already, numbered if an earlier one is the same. */
    public String numbered(String base) {
        String slug = base;
        while (repeats.containsKey(slug)) {
            slug = base + "-" + repeats.merge(base, 1, Integer::sum);
        }
        repeats.put(slug, 0);
        return slug;
    }

    private static boolean isPartOfWord(int c) {
        return switch (Character.getType(c)) {
            case Character.DECIMAL_DIGIT_NUMBER,
                    Character.CONNECTOR_PUNCTUATION,
                    Character.NON_SPACING_MARK,
                    Character.COMBINING_SPACING_MARK,
                    Character.ENCLOSING_MARK -> true;
            default -> Character.isAlphabetic(c);
        };
    }
}
