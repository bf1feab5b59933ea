package dev.rehearse.video;

import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.awt.Dimension;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One video in the making. Frames are placed by their time since the start, so rounding never adds up, and they are
 * encoded in the background as they come, so little is left to do at the end. Used from one thread.
 */
public final class Film implements AutoCloseable {
    /**
     * @param width what the frames are expected to measure; frames of another size are fitted in
     * @param ffmpeg the program to encode with, or null for the built-in encoders
     */
    public record Settings(
            VideoFormat format,
            int width,
            int height,
            int fps,
            @Nullable Path ffmpeg) {}

    /** A browser's scaling may miss the size that was asked for by this much. */
    private static final int ROUNDING = 2;

    private static final long PATIENCE_MS = 180_000;

    private final Settings settings;
    private final Path folder;
    private final Path file;
    private final Spool spool;
    private final Encoder encoder;
    private final FutureTask<Path> encoding;
    private final Thread thread;
    private final AtomicLong played = new AtomicLong();
    private @Nullable Frame latest;
    private @Nullable IOException failure;

    private Film(Settings settings, Encoder encoder, Path folder) throws IOException {
        this.settings = settings;
        this.encoder = encoder;
        this.folder = folder;
        file = folder.resolve("video." + settings.format.extension());
        spool = new Spool(folder.resolve("frames"));
        encoding = new FutureTask<>(() -> {
            encoder.encode(this::play, file);
            return file;
        });
        thread = Threads.named("encoder").newThread(encoding);
    }

    /** @param workspace where it keeps a folder of its own until it is closed */
    public static Film start(Settings settings, Path workspace) throws IOException {
        Encoder encoder = encoderFor(settings);
        Film film = new Film(settings, encoder, Files.createTempDirectory(Files.createDirectories(workspace), "film-"));
        film.thread.start();
        return film;
    }

    private static Encoder encoderFor(Settings settings) {
        if (settings.ffmpeg != null) {
            return new FfmpegEncoder(settings.ffmpeg, settings.format, settings.fps);
        }
        return switch (settings.format) {
            case MP4 -> new Mp4Encoder(settings.fps);
            case GIF -> new GifEncoder(settings.fps);
            case WEBM ->
                throw new InputException("A .webm video needs ffmpeg. Install it, or record an .mp4 or a .gif.");
        };
    }

    /**
     * The screen shows this from the given time on. The first frame is shown from the start, and for at least one
     * tick, however soon the first step changes the page.
     */
    public void add(byte[] jpeg, long millis) {
        if (latest == null) {
            latest = new Frame(0, jpeg);
        } else if (!Arrays.equals(latest.jpeg(), jpeg) && !isTooLong(millis)) {
            long tick = Math.max(Math.max(latest.tick(), Long.signum(millis)), tickAt(millis));
            if (tick > latest.tick()) {
                keep(latest);
            }
            latest = new Frame(tick, jpeg);
        }
    }

    private long tickAt(long millis) {
        return Math.round(millis * settings.fps / 1000.0);
    }

    private void keep(Frame frame) {
        try {
            if (failure == null && !encoding.isDone()) {
                spool.add(frame);
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    private static boolean isTooLong(long millis) {
        return millis > TimeUnit.MINUTES.toMillis(Limits.VIDEO_MINUTES);
    }

    /** Throws if the video can no longer be finished, so that a long recording need not run to its end to fail. */
    public void check(long millis) throws IOException {
        if (isTooLong(millis)) {
            throw new InputException("The video is longer than " + Limits.VIDEO_MINUTES
                    + " minutes, which is the limit. Record it in parts.");
        }
        if (failure != null) {
            throw failure;
        }
        if (encoding.isDone()) {
            await(0);
        }
    }

    /**
     * Ends the video and waits for its encoder.
     *
     * @param progress told often how far the encoder is, from 0 to 1; it cancels by throwing
     * @return the file, which lasts until {@link #close}
     */
    public Path finish(long millis, DoubleConsumer progress) throws IOException {
        return finish(millis, progress, PATIENCE_MS);
    }

    /** @param patienceMs how long the encoder may neither read nor write before it is taken for stuck */
    Path finish(long millis, DoubleConsumer progress, long patienceMs) throws IOException {
        check(millis);
        if (latest == null) {
            throw new IOException("the browser sent no frame. Keep its window open, and not minimised.");
        }
        keep(latest);
        keep(new Frame(Math.max(latest.tick() + 1, tickAt(millis)), new byte[0]));
        check(millis);
        spool.end();
        long work = -1;
        Deadline stall = new Deadline(patienceMs);
        while (!await(50)) {
            progress.accept(played.get() / (double) (spool.size() * encoder.passes()));
            long done = played.get() + file.toFile().length();
            if (done != work) {
                work = done;
                stall.allow(patienceMs);
            } else if (stall.isOver()) {
                throw new IOException("the encoder did nothing for " + Words.duration(patienceMs)
                        + ". Run it again, or set " + Ffmpeg.VARIABLE + "=none to use the built-in encoder.");
            }
        }
        return file;
    }

    private boolean await(long millis) throws IOException {
        try {
            encoding.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IOException(Causes.of(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("it was cancelled.");
        }
    }

    /** A frame's length is known once the next has come; the last one is empty, and only marks the end. */
    private void play(Encoder.Sink sink) throws IOException, InterruptedException {
        Jpeg jpeg = new Jpeg();
        Dimension canvas = null;
        long position = 0;
        Optional<Frame> next = spool.at(0);
        while (next.isPresent() && next.get().jpeg().length > 0) {
            Frame frame = next.get();
            position += Spool.sizeOf(frame);
            next = spool.at(position);
            if (Thread.interrupted() || next.isEmpty()) {
                throw new InterruptedException();
            }
            Dimension size = jpeg.size(frame.jpeg());
            if (canvas == null) {
                boolean asAsked = Math.abs(size.width - settings.width) <= ROUNDING
                        && Math.abs(size.height - settings.height) <= ROUNDING;
                canvas = asAsked ? size : new Dimension(settings.width, settings.height);
            }
            Frame fitted = size.equals(canvas) ? frame : new Frame(frame.tick(), jpeg.fitted(frame.jpeg(), canvas));
            sink.show(fitted, next.get().tick() - frame.tick());
            played.addAndGet(Spool.sizeOf(frame));
        }
    }

    /** Stops the encoder if it still runs, and removes every file. */
    @Override
    public void close() throws IOException {
        encoder.abort();
        thread.interrupt();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        spool.close();
        Folders.delete(folder);
    }
}
