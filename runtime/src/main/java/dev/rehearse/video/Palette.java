package dev.rehearse.video;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces part of a frame to its 256 most used colours. Colours are counted in 32,768 bins, and each bin stands for
 * the colour that most of its pixels have, so that a plain background stays the same from one part to the next.
 */
final class Palette {
    private static final int BINS = 1 << 15;
    private static final int COLOURS = 256;

    private final int[] uses = new int[BINS];
    private final int[] leader = new int[BINS];
    private final int[] lead = new int[BINS];
    private final byte[] indexOf = new byte[BINS];

    BufferedImage reduce(BufferedImage frame, Rectangle area) {
        byte[] bgr = Jpeg.bytesOf(frame.getRaster());
        short[] bins = new short[area.width * area.height];
        Arrays.fill(uses, 0);
        Arrays.fill(lead, 0);
        for (int y = 0, pixel = 0; y < area.height; y++) {
            int at = 3 * ((area.y + y) * frame.getWidth() + area.x);
            for (int x = 0; x < area.width; x++, at += 3) {
                int colour = (bgr[at + 2] & 0xff) << 16 | (bgr[at + 1] & 0xff) << 8 | (bgr[at] & 0xff);
                int bin = ((colour >> 9) & 0x7c00) | ((colour >> 6) & 0x3e0) | ((colour >> 3) & 0x1f);
                bins[pixel++] = (short) bin;
                uses[bin]++;
                // A running majority vote.
                leader[bin] = lead[bin] == 0 ? colour : leader[bin];
                lead[bin] += leader[bin] == colour ? 1 : -1;
            }
        }
        IndexColorModel colours = new IndexColorModel(8, COLOURS, choose(), 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage part = new BufferedImage(area.width, area.height, BufferedImage.TYPE_BYTE_INDEXED, colours);
        byte[] indexes = Jpeg.bytesOf(part.getRaster());
        for (int pixel = 0; pixel < bins.length; pixel++) {
            indexes[pixel] = indexOf[bins[pixel]];
        }
        return part;
    }

    private int[] choose() {
        List<Integer> used = IntStream.range(0, BINS)
                .filter(bin -> uses[bin] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(bin -> -uses[bin]))
                .toList();
        int[] colours =
                used.stream().limit(COLOURS).mapToInt(bin -> leader[bin]).toArray();
        for (int bin : used) {
            indexOf[bin] = (byte) nearest(colours, leader[bin]);
        }
        return Arrays.copyOf(colours, COLOURS);
    }

    private static int nearest(int[] colours, int wanted) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int index = 0; index < colours.length && least > 0; index++) {
            int red = (colours[index] >> 16) - (wanted >> 16);
            int green = ((colours[index] >> 8) & 0xff) - ((wanted >> 8) & 0xff);
            int blue = (colours[index] & 0xff) - (wanted & 0xff);
            int distance = 3 * red * red + 4 * green * green + 2 * blue * blue;
            if (distance < least) {
                least = distance;
                best = index;
            }
        }
        return best;
    }
}
