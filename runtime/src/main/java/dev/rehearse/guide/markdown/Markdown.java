package dev.rehearse.guide.markdown;

import dev.rehearse.text.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes any text into Markdown so that it stays text. */
public final class Markdown {

    private static final Pattern SPECIAL =
            Pattern.compile("[\\\\`*\\[\\]<>~|{}$]|&(?=#?\\w+;)|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|!$");

    private Markdown() {}

    /** Any text, on one line, so that it stays text within a sentence: on GitHub, in MkDocs, in MDX and to Liquid. */
    public static String escape(String text) {
        String line = Words.fold(text);
        return SPECIAL.matcher(line).replaceAll(found -> {
            char c = found.group().charAt(0);
            // Python-Markdown shows a backslash before these, and templates see through one.
            boolean asEntity = "$<~|&".indexOf(c) >= 0 || (c == '{' && isTemplate(line));
            return asEntity ? entity(c) : "\\\\$0";
        });
    }

    private static String entity(char c) {
        return c == '<' ? "&lt;" : c == '&' ? "&amp;" : "&#" + (int) c + ";";
    }

    private static boolean isTemplate(String text) {
        return text.contains("{{") || text.contains("{%");
    }

    /** Any text as a code span on one line. */
    public static String code(String text) {
        String line = text.replaceAll("\\R", " ");
        if (isTemplate(line)) {
            // Liquid, Hugo and Vue read their marks within a code span too. In this tag, Jekyll knows no backslashes.
            return "<code>"
                    + SPECIAL.matcher(line)
                            .replaceAll(found -> entity(found.group().charAt(0))) + "</code>";
        }
        int longest = mostBackticks(line);
        String fence = "`".repeat(longest + 1);
        String padding = longest > 0 || (line.startsWith(" ") && line.endsWith(" ")) || line.isEmpty() ? " " : "";
        return fence + padding + line + padding + fence;
    }

    /** Any text as a fenced block. */
    public static String textBlock(String text) {
        String fence = "`".repeat(Math.max(3, mostBackticks(text) + 1));
        return fence + "text\n" + text.replaceAll("\\R", "\n") + "\n" + fence;
    }

    private static int mostBackticks(String text) {
        return Pattern.compile("`+")
                .matcher(text)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
    }

    /** An address or a path as the destination of a link or a picture. */
    public static String destination(String url) {
        return Pattern.compile("[\\s()<>\\\\`\"{}|]")
                .matcher(url)
                .replaceAll(unsafe -> String.format(
                        Locale.ROOT, "%%%02X", (int) unsafe.group().charAt(0)));
    }
}
