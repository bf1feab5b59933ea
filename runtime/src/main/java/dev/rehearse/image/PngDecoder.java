package dev.rehearse.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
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
    private static final int ZLIB_HEADER_BYTES = 2;
    private static final int BATCH_BYTES = 1 << 18;

    /** The top bit of each channel, which keeps a sum in one channel from spilling into the next. */
    private static final int TOP_BITS = 0x80808080;

    private final int step;
    private final int opaque;
    private final byte[] zeros;
    private int[] above;

    private PngDecoder(int width, int step) {
        this.step = step;
        opaque = step == 3 ? 0xff000000 : 0;
        zeros = new byte[width * step];
        above = new int[width];
        Arrays.fill(above, opaque);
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
        // The chunks' checksums tell of damage as well as zlib's own would, over a twentieth of the bytes.
        png.checkPixelData();
        List<ByteBuffer> data = png.contents("IDAT");
        int unskipped = ZLIB_HEADER_BYTES;
        for (ByteBuffer chunk : data) {
            chunk.position(Math.min(unskipped, chunk.limit()));
            unskipped -= chunk.position();
        }
        Inflater inflater = new Inflater(true);
        try {
            return new PngDecoder(width, colours == RGB ? 3 : 4).rows(height, inflater, data.iterator());
        } catch (DataFormatException e) {
            throw new IOException("its pixel data is damaged", e);
        } finally {
            inflater.end();
        }
    }

    private Picture rows(int height, Inflater inflater, Iterator<ByteBuffer> data) throws DataFormatException {
        int[][] rows = new int[height][];
        int stride = zeros.length + 1;
        int perBatch = Math.max(1, BATCH_BYTES / stride);
        byte[] batch = new byte[perBatch * stride];
        for (int y = 0; y < height; y++) {
            if (y % perBatch == 0) {
                inflate(inflater, data, batch, Math.min(perBatch, height - y) * stride);
            }
            above = row(batch, y % perBatch * stride);
            rows[y] = above;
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

    /** The row above itself, if this one is the same. */
    private int[] row(byte[] batch, int start) throws DataFormatException {
        int filter = batch[start];
        if (filter < NONE || filter > PAETH) {
            throw new DataFormatException("unknown filter");
        }
        int[] up = above;
        int[] row = up;
        int end = start + 1 + zeros.length;
        int left = opaque;
        int corner = opaque;
        int x = 0;
        while (x < up.length) {
            int at = start + 1 + x * step;
            int delta = (batch[at] & 0xff) << 16 | (batch[at + 1] & 0xff) << 8 | (batch[at + 2] & 0xff);
            delta |= step == 4 ? batch[at + 3] << 24 : 0;
            if (delta == 0 && (filter == UP || (filter == PAETH && left == corner))) {
                int repeated = Arrays.mismatch(batch, at, end, zeros, 0, end - at);
                x = repeated < 0 ? up.length : x + repeated / step;
                left = up[x - 1];
                corner = left;
                continue;
            }
            int guess = predict(filter, left, up[x], corner);
            left = (((guess & ~TOP_BITS) + (delta & ~TOP_BITS)) ^ ((guess ^ delta) & TOP_BITS)) | opaque;
            corner = up[x];
            if (left != corner) {
                row = row == up ? up.clone() : row;
                row[x] = left;
            }
            x++;
        }
        return row;
    }

    private static int predict(int filter, int left, int up, int corner) {
        return switch (filter) {
            case UP -> up;
            case PAETH -> left == corner ? up : up == corner ? left : paeth(left, up, corner);
            case SUB -> left;
            case AVERAGE -> (left & up) + (((left ^ up) >>> 1) & ~TOP_BITS);
            default -> 0;
        };
    }

    /** In each channel, the neighbour that is nearest to what the three together suggest. */
    private static int paeth(int left, int up, int corner) {
        int guess = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 8) {
            int rise = ((up >>> shift) & 0xff) - ((corner >>> shift) & 0xff);
            int run = ((left >>> shift) & 0xff) - ((corner >>> shift) & 0xff);
            int toLeft = Math.abs(rise);
            int toUp = Math.abs(run);
            int toCorner = Math.abs(rise + run);
            guess |= (toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner) & (0xff << shift);
        }
        return guess;
    }
}
