package dev.rehearse.video;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Writes a looping GIF through the JDK. Each frame holds only the rectangle that changed, with its own palette. */
final class GifEncoder implements Encoder {
    private static final String METADATA = "javax_imageio_gif_image_1.0";
    private static final int LONGEST_DELAY = 0xffff;

    private final int fps;
    private final Jpeg jpeg = new Jpeg();
    private final Palette palette = new Palette();
    private byte[] shown = new byte[0];

    GifEncoder(int fps) {
        this.fps = fps;
    }

    @Override
    public void encode(Source source, Path file) throws IOException, InterruptedException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            source.play((frame, ticks) -> write(writer, frame, ticks));
            writer.endWriteSequence();
        } catch (IIOException e) {
            throw e.getCause() instanceof IOException cause ? cause : e;
        } finally {
            writer.dispose();
        }
    }

    private void write(ImageWriter writer, Frame frame, long ticks) throws IOException {
        BufferedImage image = jpeg.image(frame.jpeg());
        // Both ends are rounded from the start of the video, so that rounding never adds up.
        long delay = hundredths(frame.tick() + ticks) - hundredths(frame.tick());
        for (; delay > 0; delay -= LONGEST_DELAY) {
            boolean first = shown.length == 0;
            Rectangle area = changedIn(image);
            BufferedImage part = palette.reduce(image, area);
            IIOMetadata metadata =
                    writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(part), null);
            metadata.setFromTree(METADATA, describe(area, Math.min(delay, LONGEST_DELAY), first));
            writer.writeToSequence(new IIOImage(part, null, metadata), null);
        }
    }

    private long hundredths(long tick) {
        return Math.round(tick * 100.0 / fps);
    }

    private Rectangle changedIn(BufferedImage image) {
        byte[] was = shown;
        shown = Jpeg.bytesOf(image.getRaster());
        if (was.length == 0) {
            return image.getRaster().getBounds();
        }
        Rectangle area = null;
        int stride = 3 * image.getWidth();
        for (int y = 0; y < image.getHeight(); y++) {
            int start = y * stride;
            int first = Arrays.mismatch(shown, start, start + stride, was, start, start + stride);
            if (first >= 0) {
                int last = stride - 1;
                while (shown[start + last] == was[start + last]) {
                    last--;
                }
                Rectangle line = new Rectangle(first / 3, y, last / 3 - first / 3 + 1, 1);
                area = area == null ? line : area.union(line);
            }
        }
        return area == null ? new Rectangle(0, 0, 1, 1) : area;
    }

    private static IIOMetadataNode describe(Rectangle area, long delay, boolean first) {
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        add(
                root,
                "ImageDescriptor",
                Map.of(
                        "imageLeftPosition",
                        area.x,
                        "imageTopPosition",
                        area.y,
                        "imageWidth",
                        area.width,
                        "imageHeight",
                        area.height,
                        "interlaceFlag",
                        false));
        add(
                root,
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "doNotDispose",
                        "userInputFlag",
                        false,
                        "transparentColorFlag",
                        false,
                        "transparentColorIndex",
                        0,
                        "delayTime",
                        delay));
        if (first) {
            IIOMetadataNode extensions = add(root, "ApplicationExtensions", Map.of());
            add(extensions, "ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                    .setUserObject(new byte[] {1, 0, 0});
        }
        return root;
    }

    private static IIOMetadataNode add(IIOMetadataNode parent, String name, Map<String, Object> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach((key, value) -> node.setAttribute(key, value.toString()));
        parent.appendChild(node);
        return node;
    }
}
