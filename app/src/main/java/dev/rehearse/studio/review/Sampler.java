package dev.rehearse.studio.review;

import dev.rehearse.image.Picture;
import dev.rehearse.studio.review.ComparisonViewModel.Lens;

/**
 * Draws the part of a picture that a pane shows. A whole long page would be too large for a texture, and this costs
 * only as much as the pane is large.
 */
final class Sampler {
    private static final int MOST_SAMPLES = 3;

    private Sampler() {}

    /** Pixels as ARGB, transparent outside the picture. Near, they are squares; far, the mean of what they cover. */
    static int[] draw(Picture picture, Lens lens, int width, int height) {
        int samples =
                lens.zoom() >= 2 || lens.zoom() == 1 ? 1 : (int) Math.min(MOST_SAMPLES, Math.ceil(1 / lens.zoom()) + 1);
        int[] columns = places(lens.left(), lens.zoom(), width, samples, picture.width());
        int[] rows = places(lens.top(), lens.zoom(), height, samples, picture.height());
        int[] pixels = new int[width * height];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width && rows[y * samples] >= 0; x++) {
                if (columns[x * samples] >= 0) {
                    pixels[y * width + x] = mean(picture, columns, x * samples, rows, y * samples, samples);
                }
            }
        }
        return pixels;
    }

    /** For each pixel of the pane in turn, where its samples lie in the picture; -1 outside it. */
    private static int[] places(double start, double zoom, int count, int samples, int length) {
        int[] places = new int[count * samples];
        for (int i = 0; i < places.length; i++) {
            double middle = start + (Math.floorDiv(i, samples) + 0.5) / zoom;
            double place = start + (i + 0.5) / samples / zoom;
            places[i] = middle < 0 || middle >= length ? -1 : (int) Math.max(0, Math.min(length - 1, place));
        }
        return places;
    }

    private static int mean(Picture picture, int[] columns, int column, int[] rows, int row, int samples) {
        int redAndBlue = 0;
        int alphaAndGreen = 0;
        for (int y = row; y < row + samples; y++) {
            for (int x = column; x < column + samples; x++) {
                int pixel = picture.pixel(columns[x], rows[y]);
                redAndBlue += pixel & 0xff00ff;
                alphaAndGreen += (pixel >>> 8) & 0xff00ff;
            }
        }
        int count = samples * samples;
        return ((alphaAndGreen >>> 16) / count) << 24
                | ((redAndBlue >>> 16) / count) << 16
                | ((alphaAndGreen & 0xffff) / count) << 8
                | ((redAndBlue & 0xffff) / count);
    }
}
