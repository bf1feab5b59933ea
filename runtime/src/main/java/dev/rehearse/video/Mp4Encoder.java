package dev.rehearse.video;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.Brand;
import org.jcodec.containers.mp4.muxer.MP4Muxer;
import org.jspecify.annotations.Nullable;

/** Writes H.264 in MP4 through JCodec, with nothing installed. */
final class Mp4Encoder implements Encoder {
    private static final int SECONDS_BETWEEN_KEY_FRAMES = 10;

    private final int fps;
    private final Jpeg jpeg = new Jpeg();
    private @Nullable ScreenCoder coder;
    private @Nullable MuxerTrack track;
    private long lastKey;

    Mp4Encoder(int fps) {
        this.fps = fps;
    }

    @Override
    public void encode(Source source, Path file) throws IOException, InterruptedException {
        try (SeekableByteChannel out = NIOUtils.writableChannel(file.toFile())) {
            MP4Muxer muxer = MP4Muxer.createMP4Muxer(out, Brand.MP4);
            source.play((frame, ticks) -> write(muxer, frame, ticks));
            muxer.finish();
        }
    }

    private void write(MP4Muxer muxer, Frame frame, long ticks) throws IOException {
        Raster samples = jpeg.samples(frame.jpeg());
        if (coder == null || track == null) {
            Size even = new Size(samples.getWidth() & ~1, samples.getHeight() & ~1);
            coder = new ScreenCoder(even);
            track = muxer.addVideoTrack(Codec.H264, VideoCodecMeta.createSimpleVideoCodecMeta(even, ColorSpace.YUV420));
        }
        boolean key = frame.tick() == 0 || frame.tick() - lastKey >= (long) SECONDS_BETWEEN_KEY_FRAMES * fps;
        lastKey = key ? frame.tick() : lastKey;
        // A repeat costs a dozen bytes, and at a constant rate every player and editor keeps time.
        for (long tick = frame.tick(); tick < frame.tick() + ticks; tick++) {
            boolean first = tick == frame.tick();
            ByteBuffer data = first ? coder.next(samples, key) : coder.repeat();
            Packet.FrameType type = first && key ? Packet.FrameType.KEY : Packet.FrameType.INTER;
            track.addFrame(Packet.createPacket(data, tick, fps, 1, tick, type, null));
        }
    }
}
