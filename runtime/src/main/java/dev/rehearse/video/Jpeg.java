package dev.rehearse.video;

import dev.rehearse.image.ImageEncoding;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads the browser's frames. One instance belongs to one thread. */
final class Jpeg {
    private final ImageReader reader =
            ImageIO.getImageReadersByFormatName("jpeg").next();

    private interface Reading<T> {
        T read() throws IOException;
    }

    Dimension size(byte[] jpeg) throws IOException {
        return from(jpeg, () -> new Dimension(reader.getWidth(0), reader.getHeight(0)));
    }

    /** Y, Cb and Cr of each pixel in turn, as they are stored. */
    Raster samples(byte[] jpeg) throws IOException {
        return from(jpeg, () -> reader.readRaster(0, null));
    }

    /** Blue, green and red of each pixel in turn. */
    BufferedImage image(byte[] jpeg) throws IOException {
        return from(jpeg, () -> reader.read(0));
    }

    static byte[] bytesOf(Raster raster) {
        return ((DataBufferByte) raster.getDataBuffer()).getData();
    }

    /** A frame of another size, such as a pop-up's, in the middle of the canvas and as large as fits. */
    byte[] fitted(byte[] jpeg, Dimension canvas) throws IOException {
        BufferedImage frame = image(jpeg);
        double scale = Math.min(canvas.getWidth() / frame.getWidth(), canvas.getHeight() / frame.getHeight());
        int width = (int) Math.round(frame.getWidth() * scale);
        int height = (int) Math.round(frame.getHeight() * scale);
        BufferedImage whole = new BufferedImage(canvas.width, canvas.height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = whole.createGraphics();
        pen.setColor(Color.DARK_GRAY);
        pen.fillRect(0, 0, canvas.width, canvas.height);
        pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.drawImage(frame, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height, null);
        pen.dispose();
        return encode(whole);
    }

    static byte[] encode(BufferedImage image) {
        return ImageEncoding.jpeg(image, 95);
    }

    private <T> T from(byte[] jpeg, Reading<T> reading) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(jpeg))) {
            reader.setInput(in);
            return reading.read();
        }
    }
}
