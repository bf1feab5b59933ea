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
import java.util.regex.Pattern;

/** How a file's characters are stored: the character set, and whether a byte-order mark leads. */
record Encoding(Charset charset, boolean marked) {
    static final Encoding DEFAULT = new Encoding(UTF_8, false);

    private static final char MARK = '\uFEFF';
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Pattern UTF8_LETTER =
            Pattern.compile("[\\xC2\\xC3][\\x80-\\xBF]|\\xE2[\\x80-\\x84][\\x80-\\xBF]");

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
        return new Encoding(decodes(WINDOWS, bytes) ? WINDOWS : StandardCharsets.ISO_8859_1, false);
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
                    (int) text.chars().filter(c -> c == '\n').count() + 1,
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
