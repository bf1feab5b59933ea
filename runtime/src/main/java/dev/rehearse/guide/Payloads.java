package dev.rehearse.guide;

import java.util.regex.Pattern;

/** Frees a statement's payload from what its place in the document added to it. */
public final class Payloads {
    private static final Pattern OPENS_BLOCK = Pattern.compile(".*:(\\h+[|>][+-]?)?\\h*");

    private Payloads() {}

    /**
     * The first line stands after the keyword, and the others wherever the writer liked, so they are lined up anew.
     *
     * @param quoted whether the comment is in a block quotation
     */
    public static String outdent(String payload, boolean quoted) {
        String[] lines = payload.split("\n", -1);
        lines[0] = lines[0].replaceFirst("^\\h+", "");
        int first = -1;
        int least = Integer.MAX_VALUE;
        for (int i = 1; i < lines.length; i++) {
            String line = quoted ? lines[i].replaceFirst("^(\\h*+>)++", "") : lines[i];
            String words = line.replaceFirst("^\\h+", "");
            int indent = line.substring(0, line.length() - words.length())
                    .replace("\t", "    ")
                    .length();
            lines[i] = " ".repeat(indent) + words;
            if (!words.isEmpty()) {
                first = first < 0 ? indent : first;
                least = Math.min(least, indent);
            }
        }
        String inside = first == least && OPENS_BLOCK.matcher(lines[0]).matches() ? "  " : "";
        for (int i = 1; i < lines.length; i++) {
            lines[i] = lines[i].isBlank() ? "" : inside + lines[i].substring(least);
        }
        return String.join("\n", lines).replaceFirst("(?<![\\s\\h])[\\s\\h]++$", "");
    }

    /** Markdown wants a link title's own delimiters escaped inside it, and many writers do not bother. */
    static String unescape(String payload, char closer) {
        String delimiters = closer == ')' ? "[()]" : String.valueOf(closer);
        boolean allEscaped =
                !Pattern.compile("(?<!\\\\)" + delimiters).matcher(payload).find();
        return outdent(allEscaped ? payload.replaceAll("\\\\(" + delimiters + ")", "$1") : payload, false);
    }
}
