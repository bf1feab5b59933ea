package dev.rehearse.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the picture of a difference: the page in pale grey, changed pixels in red, and a tint around them so that a
 * single one can be found. It is a palette PNG, written row by row, so even a very long page costs little.
 */
final class Highlight {
    static final int RED = 0xffff0000;
    private static final int GREYS = 64;
    private static final byte CHANGED = (byte) (2 * GREYS);
    private static final int TINT_MARGIN = 6;
    private static final int MOST_TINTED = 500;
    private static final byte PALETTE_COLOURS = 3;

    private Highlight() {}

    static void write(OutputStream out, Box bounds, Picture page, Regions.Rows changed, DifferenceNotes notes)
            throws IOException {
        List<Box> tinted = notes.regions().stream()
                .limit(MOST_TINTED)
                .map(region -> region.grown(TINT_MARGIN).overlap(bounds))
                .toList();
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream rows = new DeflaterOutputStream(data, deflater, 1 << 16)) {
            byte[] faded = new byte[1 + bounds.width()];
            int[] above = new int[0];
            for (int y = 0; y < bounds.height(); y++) {
                int[] pixels = y < page.height() ? page.row(y) : new int[0];
                fade(pixels, above, faded);
                above = pixels;
                rows.write(marked(faded.clone(), y, tinted, changed.at(y)));
            }
        } finally {
            deflater.end();
        }
        out.write(Png.SIGNATURE);
        out.write(Png.chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(bounds.width())
                        .putInt(bounds.height())
                        .put((byte) 8)
                        .put(PALETTE_COLOURS)
                        .array()));
        out.write(notes.chunk());
        out.write(Png.chunk("PLTE", palette()));
        out.write(Png.chunk("IDAT", data.toByteArray()));
        out.write(Png.chunk("IEND", new byte[0]));
    }

    /** Brings a faded row up to date where it differs from the row above. Its first byte names the filter: none. */
    private static void fade(int[] pixels, int[] above, byte[] faded) {
        if (pixels.length != above.length) {
            Arrays.fill(faded, (byte) 0);
            for (int x = 0; x < pixels.length; x++) {
                faded[1 + x] = darkness(pixels[x]);
            }
            return;
        }
        int x = 0;
        while (x < pixels.length) {
            int same = Arrays.mismatch(pixels, x, pixels.length, above, x, pixels.length);
            if (same < 0) {
                return;
            }
            x += same;
            for (int end = Math.min(pixels.length, x + 32); x < end; x++) {
                faded[1 + x] = darkness(pixels[x]);
            }
        }
    }

    private static byte darkness(int colour) {
        int luma = (77 * ((colour >> 16) & 0xff) + 150 * ((colour >> 8) & 0xff) + 29 * (colour & 0xff)) >> 8;
        return (byte) (((255 - luma) * (colour >>> 24)) >> 10);
    }

    private static byte[] marked(byte[] row, int y, List<Box> tinted, @Nullable BitSet changed) {
        for (Box box : tinted) {
            if (y >= box.y() && y < box.bottom()) {
                for (int x = box.x(); x < box.right(); x++) {
                    row[1 + x] = (byte) (row[1 + x] | GREYS);
                }
            }
        }
        int from = changed == null ? -1 : changed.nextSetBit(0);
        while (changed != null && from >= 0) {
            int to = changed.nextClearBit(from);
            Arrays.fill(row, 1 + from, 1 + to, CHANGED);
            from = changed.nextSetBit(to);
        }
        return row;
    }

    private static byte[] palette() {
        ByteBuffer colours = ByteBuffer.allocate(3 * (2 * GREYS + 1));
        for (int index = 0; index < 2 * GREYS; index++) {
            int grey = 255 - index % GREYS * 3 / 2;
            int tint = index / GREYS;
            colours.put((byte) grey).put((byte) (grey - 14 * tint)).put((byte) (grey - 80 * tint));
        }
        return colours.put((byte) 0xff).array();
    }
}
