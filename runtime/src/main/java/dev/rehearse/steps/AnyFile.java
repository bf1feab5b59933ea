package dev.rehearse.steps;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file that Rehearse did not choose, such as a download, for the text in it. */
public final class AnyFile {
    private AnyFile() {}

    /** Of a binary file, whatever reads as text; of a huge one, its start. */
    public static String text(Path file) throws IOException {
        try {
            return TextFile.read(file).text();
        } catch (InputException binaryOrHuge) {
            try (InputStream in = Files.newInputStream(file)) {
                return new String(in.readNBytes(Limits.FILE_BYTES), UTF_8);
            }
        }
    }
}
