package dev.rehearse.guide.markdown;

import dev.rehearse.text.InputException;

/** Refuses at once a text whose tree would not fit into memory, where parsing would first struggle for half a minute. */
final class ParseCost {
    /** What the parser and the tree keep for a line and for a mark, with some room to spare. */
    private static final long BYTES_FOR_A_LINE = 1200;

    private static final long BYTES_FOR_A_MARK = 300;
    private static final String MARKS = "*_`[]<>|~&\\";
    private static final int ALWAYS_FITS = 50_000;

    private ParseCost() {}

    /** Throws an {@link InputException} if a text needs more than so many bytes. */
    static void requireWithin(long available, String text) {
        if (text.length() > ALWAYS_FITS && of(text) > available) {
            throw tooLarge(available);
        }
    }

    private static long of(String text) {
        long bytes = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            bytes += next == '\n' ? BYTES_FOR_A_LINE : MARKS.indexOf(next) >= 0 ? BYTES_FOR_A_MARK : 0;
        }
        return bytes;
    }

    static InputException tooLarge(long available) {
        return new InputException(
                1,
                "This file has too many lines and marks to be read in the " + (available >> 20)
                        + " MB of memory that Rehearse has. Split it, or give more, as in: REHEARSE_JAVA_OPTIONS=-Xmx4g");
    }
}
