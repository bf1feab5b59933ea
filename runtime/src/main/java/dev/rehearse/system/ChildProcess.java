package dev.rehearse.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** A program that a step or a setting started. Closing it ends its whole process tree. */
public final class ChildProcess implements AutoCloseable {
    private final Process process;
    private final String mark;
    private final Tail stdout = new Tail();
    private final Tail stderr = new Tail();
    private final Tail both = new Tail();
    private final List<Thread> readers;

    private ChildProcess(Process process, String mark) {
        this.process = process;
        this.mark = mark;
        readers = List.of(
                Threads.start("stdout", () -> drain(process.getInputStream(), stdout)),
                Threads.start("stderr", () -> drain(process.getErrorStream(), stderr)));
    }

    /** @param environment added to Rehearse's own */
    public static ChildProcess start(List<String> commandLine, Path folder, Map<String, String> environment)
            throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException("the working folder " + folder + " does not exist");
        }
        ProcessBuilder builder = new ProcessBuilder(commandLine).directory(folder.toFile());
        String mark = ProcessTree.prepare(builder, environment);
        return new ChildProcess(builder.start(), mark);
    }

    private void drain(InputStream stream, Tail own) {
        char[] buffer = new char[8192];
        try (Reader reader = new InputStreamReader(stream, UTF_8)) {
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                own.append(buffer, count);
                both.append(buffer, count);
            }
        } catch (IOException closedWithTheProcess) {
            // What was read so far is all that there is.
        }
    }

    /** The program's standard input. Close it if the program is not meant to wait for any. */
    public OutputStream input() {
        return process.getOutputStream();
    }

    /** The program, if it still runs, and all that it has started. */
    public Set<ProcessHandle> processes() {
        return ProcessTree.members(process.toHandle(), mark);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Its exit code, or nothing if it still runs at the deadline. */
    public OptionalInt awaitExit(Deadline deadline) {
        try {
            if (!process.waitFor(deadline.remainingMs(), TimeUnit.MILLISECONDS)) {
                return OptionalInt.empty();
            }
            for (Thread reader : readers) {
                // Something that the program left running may keep the pipe open for ever.
                reader.join(500);
            }
            return OptionalInt.of(process.exitValue());
        } catch (InterruptedException e) {
            throw new CancellationException("Interrupted");
        }
    }

    public String stdout() {
        return stdout.toString();
    }

    public String stderr() {
        return stderr.toString();
    }

    /** Both streams, in the order that they arrived. */
    public String output() {
        return both.toString();
    }

    /** The last lines of output, as the end of a message; empty if there are none. */
    public String lastWords() {
        List<String> lines = output().strip().lines().toList();
        return lines.isEmpty()
                ? ""
                : " It printed:\n" + String.join("\n", lines.subList(Math.max(0, lines.size() - 15), lines.size()));
    }

    @Override
    public void close() {
        ProcessTree.end(process.toHandle(), mark);
    }

    /** The start and the end of a stream, so that memory stays bounded. */
    private static final class Tail {
        private static final int HALF = Limits.CAPTURED_CHARS / 2;
        private final StringBuilder text = new StringBuilder();
        private boolean cut;

        synchronized void append(char[] characters, int count) {
            text.append(characters, 0, count);
            if (text.length() > Limits.CAPTURED_CHARS + HALF) {
                text.delete(HALF, text.length() - HALF);
                cut = true;
            }
        }

        @Override
        public synchronized String toString() {
            if (!cut) {
                return text.toString();
            }
            // Whole lines only, since half of a secret would no longer be recognised and hidden.
            int head = Math.max(0, text.lastIndexOf("\n", HALF - 1));
            int tail = text.indexOf("\n", HALF);
            return text.substring(0, head) + "\n[Output was cut here: it is over the limit of " + Limits.CAPTURED_CHARS
                    + " characters.]" + (tail < 0 ? "" : text.substring(tail));
        }
    }
}
