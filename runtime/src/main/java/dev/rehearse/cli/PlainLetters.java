package dev.rehearse.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Map;

/** For a console whose code page lacks them, writes typographic signs as plain ones in place of question marks. */
final class PlainLetters extends FilterWriter {
    private static final Map<Character, String> STAND_INS = Map.of(
            '“', "\"", '”', "\"", '‘', "'", '’', "'", '…', "...", '•', "*", '–', "-", '—', "-", '→', "->", '×', "x");

    private final CharsetEncoder encoder;

    PlainLetters(OutputStream out, Charset charset) {
        super(new OutputStreamWriter(out, charset));
        encoder = charset.newEncoder();
    }

    @Override
    public void write(int letter) throws IOException {
        String standIn = STAND_INS.get((char) letter);
        if (standIn == null || encoder.canEncode((char) letter)) {
            out.write(letter);
        } else {
            out.write(standIn);
        }
    }

    @Override
    public void write(char[] letters, int start, int count) throws IOException {
        write(new String(letters), start, count);
    }

    @Override
    public void write(String text, int start, int count) throws IOException {
        for (int i = start; i < start + count; i++) {
            write(text.charAt(i));
        }
    }
}
