package dev.rehearse.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decodes the PNGs that browsers write (8-bit RGB or RGBA, not interlaced) several times faster than the JDK. Most of
 * a screenshot repeats the row above, so only the stretches that differ from that row are worked out.
 */
final class PngDecoder {
    private static final int RGB = 2;
    private static final int RGBA = 6;
    private static final int NONE = 0;
    private static final int SUB = 1;
    private static final int UP = 2;
    private static final int AVERAGE = 3;
    private static final int PAETH = 4;
    /** Bytes that are looked at, and skipped, together; whole pixels in both layouts. */
    private static final int STRETCH = 96;

    private static final byte[] ZEROS = new byte[STRETCH];
    private static final int BATCH_BYTES = 1 << 18;

    private final int step;
    private final int length;
    /** Both begin with one blank pixel, which stands left of the picture. */
    private byte[] line;

    private byte[] above;
    private int[] pixelsAbove;

    private PngDecoder(int width, int step) {
        this.step = step;
        length = width * step;
        line = new byte[step + length];
        above = new byte[step + length];
        pixelsAbove = new int[width];
        Arrays.fill(pixelsAbove, step == 3 ? 0xff000000 : 0);
    }

    static Picture decode(Png png, String name) throws IOException {
        ByteBuffer header = png.contents("IHDR").get(0);
        int width = header.getInt(0);
        int height = header.getInt(4);
        if (width <= 0 || height <= 0) {
            throw new IOException("it has no size");
        }
        Picture.checkSize(name, width, height);
        int colours = header.get(9);
        if (header.get(8) != 8
                || (colours != RGB && colours != RGBA)
                || header.get(12) != 0
                || !png.contents("tRNS").isEmpty()) {
            return Picture.decodeUnusual(png.bytes(), name);
        }
        Inflater inflater = new Inflater();
        try {
            return new PngDecoder(width, colours == RGB ? 3 : 4)
                    .rows(height, inflater, png.contents("IDAT").iterator());
        } catch (DataFormatException e) {
            throw new IOException("its pixel data is damaged", e);
        } finally {
            inflater.end();
        }
    }

    private Picture rows(int height, Inflater inflater, Iterator<ByteBuffer> data) throws DataFormatException {
        int[][] rows = new int[height][];
        int stride = length + 1;
        int perBatch = Math.max(1, BATCH_BYTES / stride);
        byte[] batch = new byte[perBatch * stride];
        for (int y = 0; y < height; y++) {
            if (y % perBatch == 0) {
                inflate(inflater, data, batch, Math.min(perBatch, height - y) * stride);
            }
            rows[y] = row(batch, y % perBatch * stride);
        }
        return new Picture(rows);
    }

    private static void inflate(Inflater inflater, Iterator<ByteBuffer> data, byte[] into, int wanted)
            throws DataFormatException {
        int filled = 0;
        while (filled < wanted) {
            int got = inflater.inflate(into, filled, wanted - filled);
            filled += got;
            if (got == 0) {
                if (inflater.finished() || !inflater.needsInput() || !data.hasNext()) {
                    throw new DataFormatException("too few rows");
                }
                inflater.setInput(data.next());
            }
        }
    }

    private int[] row(byte[] batch, int start) throws DataFormatException {
        int filter = batch[start];
        System.arraycopy(batch, start + 1, line, step, length);
        int[] pixels = pixelsAbove;
        for (int from = step; from < line.length; from += STRETCH) {
            int to = Math.min(line.length, from + STRETCH);
            boolean repeats = (filter == UP
                            || (filter == PAETH && Arrays.equals(line, from - step, from, above, from - step, from)))
                    && Arrays.equals(line, from, to, ZEROS, 0, to - from);
            if (repeats) {
                System.arraycopy(above, from, line, from, to - from);
                continue;
            }
            unfilter(filter, line, above, from, to, step);
            if (!Arrays.equals(line, from, to, above, from, to)) {
                pixels = pixels == pixelsAbove ? pixelsAbove.clone() : pixels;
                pack(line, from, to, step, pixels);
            }
        }
        byte[] spare = above;
        above = line;
        line = spare;
        pixelsAbove = pixels;
        return pixels;
    }

    private static void unfilter(int filter, byte[] line, byte[] above, int from, int to, int step)
            throws DataFormatException {
        switch (filter) {
            case NONE -> {}
            case SUB -> {
                for (int i = from; i < to; i++) {
                    line[i] = (byte) (line[i] + line[i - step]);
                }
            }
            case UP -> {
                for (int i = from; i < to; i++) {
                    line[i] = (byte) (line[i] + above[i]);
                }
            }
            case AVERAGE -> {
                for (int i = from; i < to; i++) {
                    line[i] = (byte) (line[i] + (((line[i - step] & 0xff) + (above[i] & 0xff)) >> 1));
                }
            }
            case PAETH -> {
                for (int i = from; i < to; i++) {
                    byte left = line[i - step];
                    byte corner = above[i - step];
                    line[i] = (byte) (line[i]
                            + (left == corner ? above[i] : paeth(left & 0xff, above[i] & 0xff, corner & 0xff)));
                }
            }
            default -> throw new DataFormatException("unknown filter");
        }
    }

    private static int paeth(int left, int up, int corner) {
        int toLeft = Math.abs(up - corner);
        int toUp = Math.abs(left - corner);
        int toCorner = Math.abs(left + up - 2 * corner);
        return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    }

    private static void pack(byte[] line, int from, int to, int step, int[] pixels) {
        for (int i = from, x = from / step - 1; i < to; i += step, x++) {
            int alpha = step == 3 ? 0xff : line[i + 3];
            pixels[x] = alpha << 24 | (line[i] & 0xff) << 16 | (line[i + 1] & 0xff) << 8 | (line[i + 2] & 0xff);
        }
    }
}
