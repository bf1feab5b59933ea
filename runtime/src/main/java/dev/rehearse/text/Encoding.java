package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a file's characters are stored: the character set, and whether a byte-order mark leads. */
record Encoding(Charset charset, boolean marked) {
    static final Encoding DEFAULT = new Encoding(UTF_8, false);

    private static final char MARK = '\uFEFF';
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Pattern UTF8_LETTER =
            Pattern.compile("[\\xC2\\xC3][\\x80-\\xBF]|\\xE2[\\x80-\\x84][\\x80-\\xBF]");
    private static final Pattern HIGH_BYTES = Pattern.compile("[\\x80-\\xFF]+");
    /** What Western text may hold several of in a row: its usual letters, and punctuation. */
    private static final Pattern WESTERN = Pattern.compile("(?iu)[äöüßéèêëàâçñáíóúåæøôîïûãõœ\\P{L}]+");

    static Encoding detect(byte[] bytes) {
        // UTF-32LE's mark begins with UTF-16LE's, so it is tried first.
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            Charset charset = Charset.forName(name);
            byte[] mark = String.valueOf(MARK).getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return new Encoding(charset, true);
            }
        }
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 4096);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (bytes.length % 2 == 0 && Math.abs(zeros[0] - zeros[1]) > sample / 8) {
            return new Encoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, false);
        }
        // Sound UTF-8 beside stray bytes is a damaged UTF-8 file; reading it as a code page would garble it silently.
        if (decodes(UTF_8, bytes)
                || UTF8_LETTER
                        .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                        .find()) {
            return DEFAULT;
        }
        refuseOtherScripts(bytes);
        return new Encoding(decodes(WINDOWS, bytes) ? WINDOWS : StandardCharsets.ISO_8859_1, false);
    }

    /** In a code page for Cyrillic, Greek or an Asian script, whole words are bytes above 127; in Western text few are. */
    private static void refuseOtherScripts(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        long high = 0;
        long foreign = 0;
        int first = -1;
        for (Matcher run = HIGH_BYTES.matcher(text); run.find(); ) {
            int length = run.end() - run.start();
            high += length;
            if (length >= 4
                    && !WESTERN.matcher(new String(bytes, run.start(), length, WINDOWS))
                            .matches()) {
                foreign += length;
                first = first < 0 ? run.start() : first;
            }
        }
        if (foreign >= 8 && foreign * 3 >= high) {
            throw new InputException(
                    lineAtEnd(text.substring(0, first)),
                    "The file is saved in an old encoding for another script, and does not say which."
                            + " Open it in the editor that made it, and save it as UTF-8.");
        }
    }

    private static int lineAtEnd(String text) {
        return (int) text.chars().filter(c -> c == '\n').count() + 1;
    }

    private static boolean decodes(Charset charset, byte[] bytes) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                .isError();
    }

    String decode(byte[] bytes) {
        int skip = marked ? String.valueOf(MARK).getBytes(charset).length : 0;
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes, skip, bytes.length - skip), out, true);
        String text = out.flip().toString();
        if (result.isError()) {
            throw new InputException(
                    lineAtEnd(text),
                    "The file is " + charset + ", but this line holds bytes of another encoding."
                            + " Retype the damaged characters and save the file as UTF-8.");
        }
        return text;
    }

    byte[] encode(String text) throws IOException {
        CharsetEncoder encoder = charset.newEncoder();
        if (!encoder.canEncode(text)) {
            String character = text.codePoints()
                    .mapToObj(Character::toString)
                    .filter(c -> !encoder.canEncode(c))
                    .findFirst()
                    .orElse("?");
            throw new IOException("The file is stored as " + charset + ", which has no “" + character
                    + "”. Save it as UTF-8, or remove that character.");
        }
        return (marked ? MARK + text : text).getBytes(charset);
    }
}
