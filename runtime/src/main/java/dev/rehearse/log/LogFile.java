package dev.rehearse.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A log of bounded size that only its owner can read.
 */
final class LogFile {
    static final int MOST_BYTES = 1 << 20;

    /** An address may carry a login before its host and a token in its query, which nobody has declared secret. */
    private static final Pattern IN_ADDRESSES =
            Pattern.compile("(?<=://)[^/@\\s]++(?=@)|(?<=[?&][\\w.-]{1,40}=)[^&\\s\"']++");

    private static final String MASK = "•••";

    private final Path path;
    private final Set<String> concealed =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));
    private @Nullable Pattern compiled;
    private String unwritten = "";
    private String lastEntry = "";

    LogFile(Path path) {
        this.path = path;
    }

    Path path() {
        return path;
    }

    /** An entry that repeats the one before is left out, since a fault in a loop would push all others out. */
    synchronized void add(String entry) {
        if (entry.equals(lastEntry)) {
            return;
        }
        lastEntry = entry;
        String text = Instant.now().truncatedTo(ChronoUnit.MILLIS) + " ["
                + Thread.currentThread().getName() + "] " + masked(entry) + "\n\n";
        // A file cannot be made on a thread that has been interrupted, as that of a stuck step is.
        boolean interrupted = Thread.interrupted();
        try {
            append(text);
        } catch (IOException e) {
            keepInMemory("The next entry could not be written to the file: " + Causes.of(e) + "\n" + text);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void append(String text) throws IOException {
        if (path.toFile().length() > MOST_BYTES) {
            Files.move(path, earlier(), StandardCopyOption.REPLACE_EXISTING);
        }
        if (!Files.exists(path)) {
            AtomicFile.writePrivate(path, "");
        }
        try (OutputStream out = new FileOutputStream(path.toFile(), true)) {
            out.write(text.getBytes(UTF_8));
        }
    }

    private Path earlier() {
        return path.resolveSibling("earlier-" + path.getFileName());
    }

    private void keepInMemory(String text) {
        String all = unwritten + text;
        unwritten = all.substring(Math.max(0, all.length() - MOST_BYTES));
    }

    synchronized void conceal(Collection<String> patterns) {
        if (!concealed.addAll(patterns)) {
            return;
        }
        compiled = null;
        if (lastEntry.isEmpty()) {
            return;
        }
        // Only a later step may reveal that something in an entry is secret.
        Pattern added = Pattern.compile(String.join("|", patterns));
        for (Path file : List.of(path, earlier())) {
            try {
                String text = textOf(file);
                if (added.matcher(text).find()) {
                    AtomicFile.writePrivate(file, added.matcher(text).replaceAll(MASK));
                }
            } catch (IOException e) {
                keepInMemory("A secret may be left in " + file + ": " + Causes.of(e) + "\n\n");
            }
        }
    }

    synchronized String masked(String text) {
        if (compiled == null && !concealed.isEmpty()) {
            compiled = Pattern.compile(String.join("|", concealed));
        }
        return IN_ADDRESSES
                .matcher(compiled == null ? text : compiled.matcher(text).replaceAll(MASK))
                .replaceAll(MASK);
    }

    synchronized String read() throws IOException {
        return textOf(path) + masked(unwritten);
    }

    private static String textOf(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
