package dev.rehearse.recorder;

import com.microsoft.playwright.ScreencastFrame;
import dev.rehearse.image.Box;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.ImageEncoding;
import dev.rehearse.image.Picture;
import dev.rehearse.recorder.capture.PageView;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Cuts a step's draft picture out of a frame, with its element outlined and its secrets covered. */
final class FrameCut {
    private static final Color COVER = new Color(0xc5cad3);
    private static final Color OUTLINE = new Color(0xe5484d);

    private FrameCut() {}

    /**
     * Empty if the element is not in the frame.
     *
     * @param document where the element's document is in the tab; nothing outside it is shown, since nothing is known of that
     * @param covered in the document's own coordinates, like the view
     */
    static Optional<byte[]> of(ScreencastFrame frame, Box document, PageView view, int padding, List<Box> covered) {
        Picture whole = Picture.decode(frame.data(), "The browser's frame");
        double scale = (double) whole.width() / frame.viewportWidth();
        UnaryOperator<Box> inPicture =
                box -> box.moved(document.x(), document.y()).scaled(scale);
        Box area = inPicture
                .apply(view.framed().box().grown(padding))
                .overlap(document.scaled(scale))
                .overlap(whole.bounds());
        if (area.isEmpty()) {
            return Optional.empty();
        }
        BufferedImage part = whole.part(area);
        Graphics2D drawing = part.createGraphics();
        drawing.translate(-area.x(), -area.y());
        drawing.setColor(COVER);
        covered.stream()
                .map(box -> inPicture.apply(box.grown(2)))
                .forEach(box -> drawing.fillRect(box.x(), box.y(), box.width(), box.height()));
        Box outline = inPicture.apply(view.element().box().grown(4));
        drawing.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        drawing.setColor(OUTLINE);
        drawing.setStroke(new BasicStroke(3));
        drawing.drawRoundRect(outline.x(), outline.y(), outline.width(), outline.height(), 8, 8);
        drawing.dispose();
        return Optional.of(DraftPicture.marked(ImageEncoding.png(part)));
    }

    /** The texts that hold a secret, or all of them if one runs across several. */
    static List<Box> secretsIn(PageView view, UnaryOperator<String> hide) {
        Predicate<String> holdsSecret = text -> !hide.apply(text).equals(text);
        boolean spread = holdsSecret.test(
                view.texts().stream().map(shown -> hide.apply(shown.text())).collect(Collectors.joining()));
        return view.texts().stream()
                .filter(shown -> spread || holdsSecret.test(shown.text()))
                .map(shown -> shown.place().box())
                .toList();
    }
}
