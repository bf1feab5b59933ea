package dev.rehearse.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Pixels as ARGB, not premultiplied. A row that repeats the one above it shares its array, which keeps the blank
 * stretches of a long page out of memory.
 */
public final class Picture {
    /** Even noise at the limit of pixels fits, at four bytes each. */
    public static final long MOST_BYTES = 4 * Limits.IMAGE_PIXELS + (1 << 20);

    private final int[][] rows;

    Picture(int[][] rows) {
        this.rows = rows;
    }

    /** Reads a PNG or JPEG, or throws an {@link InputException} that names the file. */
    public static Picture read(Path file) {
        return decode(bytesOf(file), file.toString());
    }

    /** A picture's file as it is stored. */
    public static byte[] bytesOf(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(
                        file + " is larger than " + (MOST_BYTES >> 20) + " MB, the limit for a picture.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read: " + Causes.of(e));
        }
    }

    /** @param name what a message calls the picture */
    public static Picture decode(byte[] bytes, String name) {
        try {
            return Png.isPng(bytes) ? PngDecoder.decode(Png.of(bytes), name) : decodeUnusual(bytes, name);
        } catch (IOException e) {
            throw new InputException(name + " is not a picture that can be read: " + Causes.of(e)
                    + ". Restore it, or delete it so that it is taken again.");
        } catch (OutOfMemoryError e) {
            throw new InputException(name + " does not fit in memory. Crop it, or give Java more with -Xmx.");
        }
    }

    /** Decodes two pictures at once. */
    public static List<Picture> both(Supplier<Picture> first, Supplier<Picture> second) {
        CompletableFuture<Picture> other = Threads.supply("decoder", second);
        return List.of(first.get(), Threads.join(other));
    }

    /** Refuses a size past the limit, before any memory is spent on it. */
    public static void checkSize(String name, long width, long height) {
        if (width * height > Limits.IMAGE_PIXELS) {
            throw new InputException(name + " is " + width + "×" + height + " pixels, and the limit is "
                    + Limits.IMAGE_PIXELS / 1_000_000 + " million. Crop it, or use a smaller scale.");
        }
    }

    /** What browsers never write as a screenshot is left to the JDK, which reads every variant, only slowly. */
    static Picture decodeUnusual(byte[] bytes, String name) throws IOException {
        try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                boolean pointer = new String(bytes, 0, Math.min(bytes.length, 40), UTF_8).contains("git-lfs");
                throw new IOException(
                        pointer ? "it is a Git LFS pointer (run git lfs pull)" : "it is not a PNG or JPEG");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                checkSize(name, reader.getWidth(0), reader.getHeight(0));
                return of(reader.read(0));
            } finally {
                reader.dispose();
            }
        }
    }

    public static Picture of(BufferedImage image) {
        int width = image.getWidth();
        int[][] rows = new int[image.getHeight()][];
        // The JDK takes grey samples for linear light and would brighten them; browsers show them as they are.
        boolean grey = image.getColorModel().getNumColorComponents() == 1;
        for (int y = 0; y < rows.length; y++) {
            rows[y] = image.getRGB(0, y, width, 1, null, 0, width);
            for (int x = 0; grey && x < width; x++) {
                int level = image.getRaster().getSample(x, y, 0)
                        >> (image.getSampleModel().getSampleSize(0) - 8);
                rows[y][x] = (rows[y][x] & 0xff000000) | level * 0x010101;
            }
        }
        return new Picture(rows);
    }

    /** What lies inside a box, without transparency. */
    public BufferedImage part(Box box) {
        Box inside = box.overlap(bounds());
        BufferedImage part = new BufferedImage(inside.width(), inside.height(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < inside.height(); y++) {
            part.setRGB(0, y, inside.width(), 1, rows[inside.y() + y], inside.x(), inside.width());
        }
        return part;
    }

    public int width() {
        return rows[0].length;
    }

    public int height() {
        return rows.length;
    }

    public Box bounds() {
        return new Box(0, 0, width(), height());
    }

    public int pixel(int x, int y) {
        return rows[y][x];
    }

    /** Not to be changed. */
    int[] row(int y) {
        return rows[y];
    }

    /** Such as 1280×720. */
    public String size() {
        return width() + "×" + height();
    }
}
