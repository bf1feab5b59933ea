package dev.rehearse.text;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A user's file as text. Every reader takes its input this way: the encoding is detected, line ends are folded to LF,
 * and both come back when the file is saved.
 */
public final class TextFile {
    private final Path path;
    private final Encoding encoding;
    private final String raw;
    private final String text;
    private final LineIndex lines;
    private final Map<Object, SoftReference<Object>> derived = new HashMap<>();

    private TextFile(Path path, Encoding encoding, String raw) {
        this.path = path.toAbsolutePath().normalize();
        this.encoding = encoding;
        this.raw = raw;
        this.text = LineEnds.fold(raw);
        this.lines = new LineIndex(text);
    }

    /** Reads a file, or throws an {@link InputException} that says why it cannot be used. */
    public static TextFile read(Path path) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path.getFileName() + " is not a regular file. Name a text file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw new InputException("The file is larger than " + (Limits.FILE_BYTES >> 20)
                        + " MB, the most that Rehearse reads. Split it, or list it under “exclude”.");
            }
            return decode(path, bytes);
        } catch (IOException e) {
            throw new InputException("Cannot read " + path.getFileName() + ": " + Causes.of(e));
        }
    }

    public static TextFile decode(Path path, byte[] bytes) {
        Encoding encoding = Encoding.detect(bytes);
        return new TextFile(path, encoding, encoding.decode(bytes));
    }

    /** Text that did not come from disk, such as an editor's. It is saved as UTF-8. */
    public static TextFile of(Path path, String text) {
        return new TextFile(path, Encoding.DEFAULT, text);
    }

    /** Absolute and normalised. */
    public Path path() {
        return path;
    }

    /** The content with LF line ends and no byte-order mark. All offsets refer to it. */
    public String text() {
        return text;
    }

    public LineIndex lines() {
        return lines;
    }

    public Charset charset() {
        return encoding.charset();
    }

    public Location locate(int start, int end) {
        return new Location(path, lines.lineOf(start), start, end);
    }

    public Location locateLine(int line) {
        int existing = Math.max(1, Math.min(line, lines.count()));
        return new Location(path, existing, lines.startOf(existing), lines.endOf(existing));
    }

    /** The same file, to be saved as UTF-8 from now on. */
    public TextFile asUtf8() {
        return new TextFile(path, Encoding.DEFAULT, raw);
    }

    /** The same file under another name. */
    public TextFile movedTo(Path other) {
        return new TextFile(other, encoding, raw);
    }

    /** The bytes that {@link #save} would write. */
    public byte[] encode(String edited) throws IOException {
        return encoding.encode(LineEnds.restore(edited, raw));
    }

    /** Replaces the file atomically, in its own encoding and line ends, and returns it as it now is. */
    public TextFile save(String edited) throws IOException {
        String restored = LineEnds.restore(edited, raw);
        AtomicFile.write(path, encoding.encode(restored));
        return new TextFile(path, encoding, restored);
    }

    /** What is made from this version of the text once, such as its parse. It is made again only if memory ran short. */
    public <T> T derived(Object key, Class<T> type, Supplier<T> maker) {
        synchronized (derived) {
            SoftReference<Object> kept = derived.get(key);
            Object value = kept == null ? null : kept.get();
            if (value == null) {
                value = maker.get();
                derived.put(key, new SoftReference<>(value));
            }
            return type.cast(value);
        }
    }
}
