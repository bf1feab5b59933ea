package dev.rehearse.video;

import java.awt.image.Raster;
import java.util.Arrays;
import java.util.BitSet;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** The screen as H.264 wants it: blocks of 16×16, colour at half size, levels in television range. */
final class Blocks {
    private static final byte[] LUMA = levels(16, 219);
    private static final byte[] CHROMA = levels(16, 224);

    private final int width;
    private final int height;
    private final Picture picture;
    private byte[] shown = new byte[0];

    Blocks(int width, int height) {
        this.width = width;
        this.height = height;
        picture = Picture.create(16 * columns(), 16 * rows(), ColorSpace.YUV420J);
    }

    /** JCodec holds samples less 128. */
    private static byte[] levels(int lowest, int range) {
        byte[] levels = new byte[256];
        for (int level = 0; level < levels.length; level++) {
            levels[level] = (byte) (lowest + (level * range + 127) / 255 - 128);
        }
        return levels;
    }

    int columns() {
        return (width + 15) / 16;
    }

    int rows() {
        return (height + 15) / 16;
    }

    Picture picture() {
        return picture;
    }

    /** Takes a frame of Y, Cb and Cr samples, and returns the blocks that differ from the last frame's. */
    BitSet update(Raster frame) {
        byte[] samples = Jpeg.bytesOf(frame);
        int stride = 3 * frame.getWidth();
        BitSet changed = new BitSet();
        for (int y = 0; y < height; y++) {
            int x = 0;
            while (x < width) {
                int from = y * stride + 3 * x;
                int to = y * stride + 3 * width;
                int same = shown.length == 0 ? 0 : Arrays.mismatch(samples, from, to, shown, from, to);
                if (same < 0) {
                    break;
                }
                int column = (x + same / 3) / 16;
                changed.set(y / 16 * columns() + column);
                x = 16 * (column + 1);
            }
        }
        changed.stream().forEach(index -> copy(samples, stride, 16 * (index % columns()), 16 * (index / columns())));
        shown = samples;
        return changed;
    }

    /** Blocks that reach past the edge repeat the last pixels. */
    private void copy(byte[] samples, int stride, int left, int top) {
        int lumaStride = 16 * columns();
        byte[] luma = picture.getPlaneData(0);
        for (int y = top; y < top + 16; y += 2) {
            for (int x = left; x < left + 16; x += 2) {
                int upper = Math.min(y, height - 2) * stride + 3 * Math.min(x, width - 2);
                int lower = upper + stride;
                luma[y * lumaStride + x] = LUMA[samples[upper] & 0xff];
                luma[y * lumaStride + x + 1] = LUMA[samples[upper + 3] & 0xff];
                luma[(y + 1) * lumaStride + x] = LUMA[samples[lower] & 0xff];
                luma[(y + 1) * lumaStride + x + 1] = LUMA[samples[lower + 3] & 0xff];
                for (int plane = 1; plane < 3; plane++) {
                    int sum = (samples[upper + plane] & 0xff)
                            + (samples[upper + 3 + plane] & 0xff)
                            + (samples[lower + plane] & 0xff)
                            + (samples[lower + 3 + plane] & 0xff);
                    picture.getPlaneData(plane)[y / 2 * (lumaStride / 2) + x / 2] = CHROMA[(sum + 2) / 4];
                }
            }
        }
    }
}
