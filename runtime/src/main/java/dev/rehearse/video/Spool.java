package dev.rehearse.video;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Frames on disk, written by one thread while another reads them. The browser's thread never waits for an encoder,
 * and memory does not grow when the encoder falls behind.
 */
final class Spool implements Closeable {
    private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;

    private final RandomAccessFile file;
    private long written;
    private boolean ended;

    Spool(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    synchronized void add(Frame frame) throws IOException {
        file.seek(written);
        file.write(ByteBuffer.allocate(HEAD_BYTES)
                .putLong(frame.tick())
                .putInt(frame.jpeg().length)
                .array());
        file.write(frame.jpeg());
        written = file.getFilePointer();
        notifyAll();
    }

    /** No more frames will come. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized long size() {
        return written;
    }

    /** The frame at a position, once it is there; empty at the end. */
    synchronized Optional<Frame> at(long position) throws IOException, InterruptedException {
        while (position == written && !ended) {
            wait();
        }
        if (position == written) {
            return Optional.empty();
        }
        file.seek(position);
        long tick = file.readLong();
        byte[] jpeg = new byte[file.readInt()];
        file.readFully(jpeg);
        return Optional.of(new Frame(tick, jpeg));
    }

    static long sizeOf(Frame frame) {
        return HEAD_BYTES + (long) frame.jpeg().length;
    }

    @Override
    public synchronized void close() throws IOException {
        end();
        file.close();
    }
}
