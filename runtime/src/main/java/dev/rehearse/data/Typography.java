package dev.rehearse.data;

import java.util.Optional;
import java.util.regex.Pattern;

/** Undoes, or names, what word processors and web pages do to typed data. */
final class Typography {
    private static final Pattern CURLY = Pattern.compile("[“”„‘’]");

    private Typography() {}

    /** Non-breaking spaces outside double quotes as plain ones, where they would otherwise hide the structure. */
    static String plainSpaces(String text) {
        if (text.indexOf('\u00A0') < 0) {
            return text;
        }
        char[] characters = text.toCharArray();
        boolean quoted = false;
        boolean escaped = false;
        for (int i = 0; i < characters.length; i++) {
            char c = characters[i];
            if (c == '\u00A0' && !quoted) {
                characters[i] = ' ';
            }
            quoted = c != '\n' && quoted != (c == '"' && !escaped);
            escaped = c == '\\' && !escaped;
        }
        return new String(characters);
    }

    static Optional<String> advice(String text) {
        if (text.stripLeading().startsWith("```")) {
            return Optional.of(
                    "It begins with ```, as when it is copied from a chat or a manual. Remove that line and the last.");
        }
        return CURLY.matcher(text).find()
                ? Optional.of(
                        "There are curly quotes here, as word processors make them. Retype them as straight quotes (\").")
                : Optional.empty();
    }

    /** Whether an unquoted scalar is wrapped in curly quotes, which the writer probably meant as real ones. */
    static boolean looksQuoted(String text) {
        return !text.isEmpty()
                && "“„‘”".indexOf(text.charAt(0)) >= 0
                && ("”“’‘".indexOf(text.charAt(text.length() - 1)) >= 0
                        || !CURLY.matcher(text.substring(1)).find());
    }
}
