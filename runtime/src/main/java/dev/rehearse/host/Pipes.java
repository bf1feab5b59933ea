package dev.rehearse.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.system.Deadline;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A child process as lines in and lines out. No call here blocks on the process, however it behaves. */
final class Pipes {
    /** Room for a screenshot or a page's HTML in one message. */
    private static final int LONGEST_LINE = Limits.FILE_BYTES;

    private static final int WAITING_LINES = 4;
    private static final int GRACE_MS = 500;

    enum Source {
        OUTPUT,
        ERRORS
    }

    record Line(Source source, String text) {}

    private final Process process;
    private final String mark;
    private final BlockingQueue<Line> lines = new ArrayBlockingQueue<>(WAITING_LINES);
    private final List<Thread> readers;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(Threads.named("host-input"));

    Pipes(List<String> commandLine, Path folder, Map<String, String> environment) throws IOException {
        ProcessBuilder command = new ProcessBuilder(commandLine).directory(folder.toFile());
        mark = ProcessTree.prepare(command, environment);
        process = command.start();
        readers = List.of(
                Threads.start("host-output", () -> read(process.getInputStream(), Source.OUTPUT)),
                Threads.start("host-errors", () -> read(process.getErrorStream(), Source.ERRORS)));
    }

    private void read(InputStream stream, Source source) {
        try (Reader in = new InputStreamReader(stream, UTF_8)) {
            StringBuilder line = new StringBuilder();
            char[] buffer = new char[8192];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '\n') {
                        offer(source, line);
                    } else if (line.length() < LONGEST_LINE) {
                        line.append(buffer[i]);
                    }
                }
            }
            offer(source, line);
        } catch (IOException | InterruptedException e) {
            // Either way the host has been ended, which the waiting side notices by itself.
        }
    }

    private void offer(Source source, StringBuilder line) throws InterruptedException {
        String text = line.toString().stripTrailing();
        line.setLength(0);
        if (!text.isEmpty()) {
            lines.put(new Line(source, text));
        }
    }

    void write(String text) {
        if (!writer.isShutdown()) {
            writer.execute(() -> {
                try {
                    process.getOutputStream().write(text.getBytes(UTF_8));
                    process.getOutputStream().flush();
                } catch (IOException e) {
                    // The host has died, which the waiting side notices by itself.
                }
            });
        }
    }

    Optional<Line> next(long millis) throws InterruptedException {
        return Optional.ofNullable(lines.poll(millis, TimeUnit.MILLISECONDS));
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Whether the process has ended and all that it printed has been taken. */
    boolean isDrained() throws InterruptedException {
        if (process.isAlive()) {
            return false;
        }
        for (Thread reader : readers) {
            if (lines.isEmpty()) {
                reader.join(GRACE_MS);
            }
        }
        return lines.isEmpty();
    }

    int exitCode() {
        return process.exitValue();
    }

    void endChildren() {
        process.children().forEach(ProcessTree::kill);
    }

    /** @param politely whether the process first gets a moment to end by itself, as its input closes */
    void end(boolean politely) {
        if (writer.isShutdown()) {
            return;
        }
        List<ProcessHandle> started = process.children().toList();
        writer.execute(() -> {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                // It has ended already.
            }
        });
        writer.shutdown();
        if (politely) {
            new Deadline(GRACE_MS).await(() -> !process.isAlive(), millis -> LockSupport.parkNanos(millis * 1_000_000));
        }
        ProcessTree.kill(process.toHandle());
        ProcessTree.end(process.toHandle(), mark);
        started.forEach(ProcessTree::kill);
        readers.forEach(Thread::interrupt);
    }
}
