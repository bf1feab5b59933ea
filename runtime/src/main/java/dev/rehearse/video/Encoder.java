package dev.rehearse.video;

import java.io.IOException;
import java.nio.file.Path;

/** Turns frames into a video file. */
interface Encoder {
    /** A recording, which may still be going on. */
    interface Source {
        /** Gives each frame from the start, in order and at one size, and returns when the recording has ended. */
        void play(Sink sink) throws IOException, InterruptedException;
    }

    /** Takes frames. */
    interface Sink {
        /** @param ticks how many frames long it is shown, at least 1 */
        void show(Frame frame, long ticks) throws IOException;
    }

    void encode(Source source, Path file) throws IOException, InterruptedException;

    /** How many times it plays its source. */
    default int passes() {
        return 1;
    }

    /** Ends any program that it started. Called from another thread. */
    default void abort() {}
}
